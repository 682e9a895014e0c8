// A change as it was entered, checked and questioned: seasam.impacts.catch and remarks.
// A change is { account, regions, amount, unit, price, processing }. With no regions, it is wherever the account is.

const isWeight = (unit) => unit in RULES.pounds;
const targetsOf = ({ account, regions }) =>
  [...TARGETS.values()].filter((each) => each.account === account && (!regions || regions.includes(each.region)));

/** The change as a share of the baseline, which is the same in each region. */
function shareOf({ amount, unit, price }, name, value, pounds) {
  if (unit === "millions" && price) throw new Refusal(say("price_of_dollars", { name }));
  if (unit === "percent" && price && Number.isNaN(pounds)) throw new Refusal(say("price_of_percent", { name }));
  if (!isWeight(unit)) return amount / (unit === "percent" ? 100 : value);
  const weight = amount * RULES.pounds[unit];
  if (Number.isNaN(pounds) && !price) throw new Refusal(say("no_weight", { name }));
  if (Number.isNaN(pounds)) return (weight * price) / 1e6 / value;
  if (-weight > pounds * (1 + DATA.rounding)) {
    const whole = `${exact(Math.floor(pounds / RULES.pounds[unit]))} ${unit}`;
    throw new Refusal(say("cut_by_weight", { name, cut: `${exact(-amount)} ${unit}`, whole }));
  }
  return weight / pounds;
}

function entryOf(change, deflator) {
  const rows = targetsOf(change);
  const { kind } = rows[0];
  const name = `${rows[0].name} ${change.regions ? `in ${series(rows.map(({ region }) => REGION_NAMES.get(region)))}` : RULES.everywhere}`;
  const [baseline, pounds] = [deflator * sumOf(rows, "baseline"), sumOf(rows, "pounds")];
  const spending = isOf("spending", rows[0]);
  if (spending && change.unit !== "millions") throw new Refusal(`${name}: spending has no baseline. Give it in millions of dollars.`);
  const share = shareOf(change, name, baseline, pounds);
  const parts = rows.map((row) => {
    const volume = spending ? change.amount : share * row.baseline * deflator;
    return { label: row.label, volume, amount: change.price && pounds ? (volume * change.price) / (row.price * deflator) : volume };
  });
  const linked = rows.flatMap(({ processor, wholesale_ratio: ratio }, at) =>
    change.processing && processor && ratio > 0 ? [{ label: processor, amount: parts[at].amount * ratio, volume: parts[at].volume * ratio }] : [],
  );
  return { change, kind, name, rows, baseline, pounds, share, parts, linked, amount: sumOf(parts, "amount") };
}

function* questionsOn(entries, deflator, areChanges) {
  const limits = RULES.thresholds;
  const linked = entries.flatMap((entry) => entry.linked.map(({ label }) => label));
  for (const { change, kind, name, rows, baseline, pounds, share, amount } of entries) {
    if (share > limits.rise) {
      yield say("many_times", { name, times: rounded(share), hint: say(change.unit === "millions" ? "in_millions" : "check_unit") });
    } else if (share > limits.level && isWeight(change.unit) && pounds > 0 && !areChanges) {
      yield say("perhaps_a_level", { name, amount: tonnes(share * pounds), whole: tonnes(pounds) });
    }
    const income = deflator * sumOf(pick(ACCOUNTS.species, { region: rows[0].region, kind: "household" }), "baseline");
    if (isOf("spending", rows[0]) && Math.abs(amount) / income > limits.spending) {
      yield say("large_spending", { name, share: rounded((100 * Math.abs(amount)) / income) });
    }
    const base = (1e6 * baseline) / pounds;
    if (change.price && Math.max(change.price / base, base / change.price) > limits.price) {
      yield say("odd_price", { name, price: rounded(change.price, FACT, 3), base: rounded(base, FACT, 3) });
    }
    if (kind === "processing" && amount && linked.includes(rows[0].label)) yield say("processing_twice", { name });
  }
}

function* notesOn(entries, idle) {
  for (const { change, kind, name, rows, pounds, linked } of entries) {
    if (rows.length > 1) {
      const shares = rows.map((row) => `${REGION_NAMES.get(row.region)} ${rounded((100 * row.baseline) / sumOf(rows, "baseline"), ESTIMATE, 0)}%`);
      yield say("spread", { name, shares: series(shares) });
    }
    for (const row of rows.filter(({ borrowed }) => borrowed && isWeight(change.unit))) {
      yield say("borrowed_price", { name: `${row.name} in ${REGION_NAMES.get(row.region)}` });
    }
    if (kind === "fishing" && !rows.some((row) => row.wholesale_ratio > 0)) yield say("unprocessed", { name });
    else if (kind === "fishing" && !linked.length && rows.some((row) => idle.has(row.processor))) yield say("unlinked", { name });
    if (change.price && pounds) yield say("own_price");
    if (isOf("spending", rows[0])) yield say(kind);
    if (rows[0].account === RULES.anglerTrips) yield say("angler_trips");
  }
}
