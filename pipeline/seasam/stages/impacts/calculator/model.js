// The adjusted demand-driven model, as in seasam.impacts. Tests hold the two to the same numbers.
const BY_ROUND = ["direct", "indirect", "induced"];
const BY_REGION = ["own_region", "spillover", "feedback"];
const CHANGES = [...BY_ROUND, ...BY_REGION, "total"];
const MOST_ROUNDS = 100000;
const REGION_NAMES = new Map(DATA.regions);
const ALL_REGIONS = "All regions";
const ACCOUNT_NAMES = new Map(DATA.names);

const labelOf = ({ region, account }) => `${region}:${account}`;
const plainName = (account) => ACCOUNT_NAMES.get(account) ?? account;
const describe = ({ region, account }) => `${plainName(account)} in ${REGION_NAMES.get(region) ?? region}`;
const isOf = (group, account) => DATA.kinds[group].includes(account.kind);
const percentOf = (change, baseline) => (change === 0 ? 0 : (100 * change) / baseline);
const noChange = () => Object.fromEntries(CHANGES.map((name) => [name, 0]));

/** A table that came as columns. */
const rowsOf = (columns) =>
  Object.values(columns)[0].map((_, at) => Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, cells[at] ?? NaN])));
const labeled = (columns) => rowsOf(columns).map((row) => ({ ...row, label: labelOf(row) }));

const ACCOUNTS = Object.fromEntries(Object.entries(DATA.versions).map(([version, { accounts }]) => [version, labeled(accounts)]));
const SPENDING = rowsOf(DATA.spending);
/** Everything that can change, by label, in the base year's dollars. */
const TARGETS = new Map(labeled(DATA.targets).map((each) => [each.label, { ...each, pounds: (1e6 * each.baseline) / each.price }]));

/** Adds up the rounds of spending through the cells that `keeps(receiver, payer)` allows. */
function solve(version, demand, keeps) {
  const { rows, columns, values, sentHome } = DATA.versions[version];
  const accounts = ACCOUNTS[version];
  const cells = [...rows.keys()].filter((cell) => keeps(accounts[rows[cell]], accounts[columns[cell]]));
  let round = Float64Array.from(accounts, ({ label }) => demand.get(label) ?? 0);
  const result = round.slice();
  const negligible = 1e-18 * sum(round.map(Math.abs));
  for (let count = 0; count < MOST_ROUNDS; count++) {
    const next = new Float64Array(accounts.length);
    for (const cell of cells) next[rows[cell]] += values[cell] * round[columns[cell]];
    next.forEach((amount, at) => (result[at] += amount));
    if (sum(next.map(Math.abs)) <= negligible) {
      // Pay that is sent home counts in its home's value added too.
      const earned = result.slice();
      for (const [home, work, share] of sentHome) {
        if (keeps(accounts[home], accounts[work])) result[home] += share * earned[work];
      }
      return result;
    }
    round = next;
  }
  throw new Refusal("The rounds of spending do not die away. Check that the amounts are in millions of dollars.");
}

function addEffects(changes, version, adjusted, demand) {
  const closed = (receiver) => !(adjusted && isOf("seafoodCommodities", receiver));
  const open = (receiver, payer) => closed(receiver) && !isOf("institutions", payer);
  const first = (receiver, payer) =>
    open(receiver, payer) && !(isOf("commodities", receiver) && isOf("industries", payer));
  const accounts = ACCOUNTS[version];
  const shocked = accounts.filter(({ label }) => demand.has(label));
  for (const region of new Set(shocked.map((each) => each.region))) {
    const ours = new Map(shocked.filter((each) => each.region === region).map(({ label }) => [label, demand.get(label)]));
    const alone = (receiver) => closed(receiver) && receiver.region === region;
    const [direct, unspent, total, own] = [first, open, closed, alone].map((keeps) => solve(version, ours, keeps));
    accounts.forEach((account, at) => {
      const change = changes.get(account.label);
      if (!change) return;
      change.direct += direct[at];
      change.indirect += unspent[at] - direct[at];
      change.induced += total[at] - unspent[at];
      change.own_region += own[at];
      change[account.region === region ? "feedback" : "spillover"] += total[at] - own[at];
      change.total += total[at];
    });
  }
}

function refuseDeepCut(name, amount, baseline) {
  if (-amount > baseline * (1 + DATA.rounding)) {
    const [cut, whole] = [-amount, baseline].map((each) => each.toLocaleString("en-US", { maximumSignificantDigits: 6 }));
    throw new Refusal(`${name}: a cut of $${cut} million is larger than the baseline of $${whole} million.`);
  }
}

/** The accounts that change, with repeats added up. */
function resolve(parts, deflator) {
  const chosen = new Map();
  for (const { label, amount, volume } of parts) {
    const target = TARGETS.get(label);
    const entry = chosen.get(label) ?? { ...target, baseline: target.baseline * deflator, amount: 0, volume: 0 };
    chosen.set(label, { ...entry, amount: entry.amount + amount, volume: entry.volume + volume });
  }
  const all = [...chosen.values()];
  for (const each of all) refuseDeepCut(describe(each), each.volume, each.baseline);
  for (const { region, kind } of all.filter((each) => ["fishing", "processing"].includes(each.kind))) {
    const alike = (each) => each.region === region && each.kind === kind;
    const whole = deflator * sumOf(ACCOUNTS.species.filter(alike), "baseline");
    refuseDeepCut(describe({ region, account: `All ${kind}` }), sumOf(all.filter(alike), "volume"), whole);
  }
  return all;
}

/** The labels of the plants that stay as they are while their harvest changes. */
function idlePlants(shocks) {
  const covers = (each, plant) =>
    plant.kind === "processing" && (plant.label === each.processor || (plant.region === each.region && plant.version !== each.version));
  const alone = shocks.filter((each) => each.kind === "fishing" && each.amount * each.wholesale_ratio && !shocks.some((plant) => covers(each, plant)));
  return new Set(alone.map(({ processor }) => processor));
}

function demandOf(spending) {
  const demand = new Map();
  for (const { region, account, amount } of spending) {
    for (const { receiver, share } of SPENDING.filter((each) => each.region === region && each.category === account)) {
      demand.set(receiver, (demand.get(receiver) ?? 0) + amount * share);
    }
  }
  return demand;
}

/** Plants' purchases of fish, as far as the harvest changes with them. */
function resoldOf(shocks) {
  const landed = sumOf(pick(shocks, { kind: "fishing" }), "amount");
  const bought = sum(pick(shocks, { kind: "processing" }).map((each) => each.amount * each.fish_bill));
  return landed * bought > 0 ? Math.sign(landed) * Math.min(Math.abs(landed), Math.abs(bought)) : 0;
}

/** The rows of `seasam impact --format csv`. */
function runModel(parts, deflator) {
  const shocks = resolve(parts, deflator);
  const byGear = shocks.filter(({ version }) => version === "gear");
  const view = byGear.length && !shocks.some(({ version }) => version === "species") ? "gear" : "species";
  const added = view === "gear" ? [] : byGear.map(({ label }) => ({ ...pick(ACCOUNTS.gear, { label })[0], repeats: true }));
  const accounts = [...ACCOUNTS[view], ...added];
  const changes = new Map(accounts.map(({ label }) => [label, noChange()]));
  for (const version of ["species", "gear"]) {
    const ours = shocks.filter((each) => !isOf("spending", each) && each.version.replace("either", view) === version);
    addEffects(changes, version, true, new Map(ours.map(({ label, amount }) => [label, amount])));
  }
  for (const kind of DATA.kinds.spending) addEffects(changes, "species", kind !== "charter", demandOf(pick(shocks, { kind })));

  const given = new Map(shocks.map((each) => [each.label, each]));
  const relief = demandOf(pick(shocks, { kind: "relief" }));
  const rows = [];
  for (const region of REGION_NAMES.keys()) {
    for (const [measure, kinds] of Object.entries(DATA.measures)) {
      for (const each of accounts.filter((account) => account.region === region && kinds.includes(account.kind))) {
        const { amount, volume } = given.get(each.label) ?? { amount: relief.get(each.label) ?? 0, volume: 0 };
        const [dollars, jobs] = [each.baseline * deflator, measure === "employment"];
        const [baseline, scale] = jobs ? [each.jobs, dollars && each.jobs / dollars] : [dollars, 1];
        const row = { ...each, measure, baseline: each.repeats ? NaN : baseline };
        for (const name of CHANGES) {
          const repricing = jobs && ["direct", "own_region", "total"].includes(name) ? amount - volume : 0;
          row[name] = (changes.get(each.label)[name] - repricing) * scale + 0;
        }
        row.estimated = Math.abs(row.direct - (jobs ? 0 : amount));
        row.secondary = Math.abs(row.total - row.direct);
        rows.push({ ...row, percent: percentOf(row.total, baseline) });
      }
    }
  }
  return { rows, idle: idlePlants(shocks), resold: resoldOf(shocks) };
}

/** Some rows added up, with their range. Across regions, `once` leaves out the income that one passes to another. */
function addUp(rows, once = false) {
  const total = (name) => sum(rows.map((row) => (row[name] || 0) * (once ? row.kept : 1)));
  const sums = Object.fromEntries(["baseline", ...CHANGES].map((name) => [name, total(name)]));
  const margin = DATA.ranges.direct * total("estimated") + DATA.ranges[once ? "secondary" : "secondary_in_region"] * total("secondary");
  return { ...sums, percent: percentOf(sums.total, sums.baseline), low: sums.total - margin, high: sums.total + margin };
}
