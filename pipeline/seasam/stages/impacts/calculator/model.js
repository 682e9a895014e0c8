// The adjusted demand-driven model, as in seasam.impacts. Tests hold the two to the same numbers.
"use strict";

const DATA = JSON.parse(document.getElementById("data").textContent);
const BY_ROUND = ["direct", "indirect", "induced"];
const BY_REGION = ["own_region", "spillover", "feedback"];
const CHANGES = [...BY_ROUND, ...BY_REGION, "total"];
const MOST_ROUNDS = 100000;
const REGION_NAMES = new Map(DATA.regions);
const ACCOUNT_NAMES = new Map(DATA.names);

/** Something that the user can put right. */
class Refusal extends Error {}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const labelOf = ({ region, account }) => `${region}:${account}`;
const plainName = (account) => ACCOUNT_NAMES.get(account) ?? account;
const describe = ({ region, account }) => `${plainName(account)} in ${REGION_NAMES.get(region) ?? region}`;
const isOf = (group, account) => DATA.kinds[group].includes(account.kind);
const percentOf = (change, baseline) => (change === 0 ? 0 : (100 * change) / baseline);
const noChange = () => Object.fromEntries(CHANGES.map((name) => [name, 0]));

const ACCOUNTS = Object.fromEntries(
  Object.entries(DATA.versions).map(([version, { accounts }]) => [
    version,
    accounts.region.map((_, at) => {
      const account = Object.fromEntries(Object.entries(accounts).map(([name, cells]) => [name, cells[at]]));
      return { ...account, label: labelOf(account) };
    }),
  ]),
);

/** Everything that can be shocked, by label. */
const TARGETS = new Map();
for (const version of ["species", "gear"]) {
  for (const each of ACCOUNTS[version].filter((account) => isOf("industries", account) && account.baseline !== 0)) {
    TARGETS.set(each.label, { ...each, version: TARGETS.has(each.label) ? "either" : version });
  }
}
for (const { region } of ACCOUNTS.species.filter(({ kind }) => kind === "household")) {
  for (const { category: account } of DATA.charter) {
    const label = labelOf({ region, account });
    TARGETS.set(label, { label, region, account, kind: "charter", version: "species", baseline: NaN });
  }
}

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

/** Shocks in dollars, with repeats added up. */
function resolve(shocks, deflator) {
  const chosen = new Map();
  for (const shock of shocks) {
    const target = TARGETS.get(labelOf(shock));
    const entry = chosen.get(target.label) ?? { ...target, baseline: target.baseline * deflator, amount: 0 };
    entry.amount += shock.percent ? (shock.amount / 100) * entry.baseline : shock.amount;
    chosen.set(target.label, entry);
  }
  const all = [...chosen.values()];
  for (const each of all) refuseDeepCut(describe(each), each.amount, each.baseline);
  for (const { region, kind } of all.filter((each) => ["fishing", "processing"].includes(each.kind))) {
    const alike = (each) => each.region === region && each.kind === kind;
    const whole = deflator * sum(ACCOUNTS.species.filter(alike).map((each) => each.baseline));
    refuseDeepCut(describe({ region, account: `All ${kind}` }), sum(all.filter(alike).map((each) => each.amount)), whole);
  }
  return all;
}

function missingProcessing(shocks) {
  const amounts = new Map();
  for (const each of shocks.filter(({ kind, amount }) => kind === "fishing" && amount !== 0)) {
    const covers = (plant) =>
      plant.kind === "processing" &&
      (plant.label === each.processor || (plant.region === each.region && plant.version !== each.version));
    if (!shocks.some(covers)) {
      amounts.set(each.processor, (amounts.get(each.processor) ?? 0) + each.amount * each.wholesale_ratio);
    }
  }
  return [...amounts].filter(([, amount]) => amount).map(([label, amount]) => ({ ...TARGETS.get(label), amount }));
}

function charterDemand(spending) {
  const demand = new Map();
  for (const { region, account: category, amount } of spending) {
    for (const { account, share } of DATA.charter.filter((each) => each.category === category)) {
      const label = labelOf({ region, account });
      demand.set(label, (demand.get(label) ?? 0) + amount * share);
    }
  }
  return demand;
}

/** The rows of `seasam impact`, and the processing shocks that seem to be missing. */
function runModel(given, deflator) {
  const shocks = resolve(given, deflator);
  const byGear = shocks.filter(({ version }) => version === "gear");
  const view = byGear.length && !shocks.some(({ version }) => version === "species") ? "gear" : "species";
  const added = view === "gear" ? [] : byGear.map(({ label }) => ({ ...TARGETS.get(label), repeats: true }));
  const accounts = [...ACCOUNTS[view], ...added];
  const changes = new Map(accounts.map(({ label }) => [label, noChange()]));
  for (const version of ["species", "gear"]) {
    const ours = shocks.filter((each) => each.kind !== "charter" && each.version.replace("either", view) === version);
    addEffects(changes, version, true, new Map(ours.map(({ label, amount }) => [label, amount])));
  }
  addEffects(changes, "species", false, charterDemand(shocks.filter(({ kind }) => kind === "charter")));

  const rows = [];
  for (const region of REGION_NAMES.keys()) {
    for (const [measure, kinds] of Object.entries(DATA.measures)) {
      for (const each of accounts.filter((account) => account.region === region && kinds.includes(account.kind))) {
        const dollars = each.baseline * deflator;
        const [baseline, scale] = measure === "employment" ? [each.jobs, dollars && each.jobs / dollars] : [dollars, 1];
        const row = { ...each, measure, baseline: each.repeats ? NaN : baseline };
        for (const name of CHANGES) row[name] = changes.get(each.label)[name] * scale + 0;
        rows.push({ ...row, percent: percentOf(row.total, baseline) });
      }
    }
  }
  return { rows, missing: missingProcessing(shocks) };
}

/** Some rows added up. Across regions, `once` leaves out the income that one passes to another. */
function addUp(rows, once = false) {
  const sums = {};
  for (const name of ["baseline", ...CHANGES]) sums[name] = sum(rows.map((row) => (row[name] || 0) * (once ? row.kept : 1)));
  return { ...sums, percent: percentOf(sums.total, sums.baseline) };
}
