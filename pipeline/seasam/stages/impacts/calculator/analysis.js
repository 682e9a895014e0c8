// Alternatives against no action, year by year: seasam.impacts.alternatives.
const AMOUNTS = [...BY_ROUND, "total", "low", "high"];
const REVENUES = { ex_vessel: "fishing", wholesale: "processing" };
const PLACES = [...REGION_NAMES.keys(), ALL_REGIONS];
const MOST_KEPT = 300;
const solved = new Map();

/** The model's rows, and `totals.get(region)[measure]`. A keystroke changes few cases, so the others are kept. */
function solveParts(parts, deflator) {
  const key = JSON.stringify([parts, deflator]);
  if (solved.size > MOST_KEPT) solved.clear();
  if (!solved.has(key)) {
    const result = runModel(parts, deflator);
    const totalsOf = (region) => {
      const once = region === ALL_REGIONS;
      const rows = once ? result.rows : pick(result.rows, { region });
      const total = (measure) => {
        if (!REVENUES[measure]) return addUp(pick(rows, { measure }), once);
        const sums = addUp(pick(rows, { measure: "output", kind: REVENUES[measure] }));
        return { ...sums, low: sums.total, high: sums.total };
      };
      return Object.fromEntries(Object.keys(MEASURE_NAMES).map((measure) => [measure, total(measure)]));
    };
    solved.set(key, { ...result, totals: new Map(PLACES.map((region) => [region, totalsOf(region)])) });
  }
  return solved.get(key);
}

/** All that would go without a region's harvesting and processing. */
function contributionOf(region, deflator) {
  const seafood = [...TARGETS.values()].filter((each) => each.region === region && Object.values(REVENUES).includes(each.kind) && each.version !== "gear");
  const parts = seafood.map(({ label, baseline }) => ({ label, amount: baseline * deflator, volume: baseline * deflator }));
  return parts.length ? solveParts(parts, deflator) : null;
}

/** An alternative less no action, where both give levels. */
function against(noAction, alternative, years, deflator) {
  const stated = noAction.entries.flat().map(({ name }) => name);
  return alternative.entries.map((entries, at) => {
    const refuse = ({ name }, has, lacks) => {
      throw new Refusal(say("no_action_unmatched", { no_action: noAction.name, year: yearName(years[at]), name, has: has.name, lacks: lacks.name }));
    };
    const left = [...noAction.entries[at]];
    const net = entries.map((entry) => {
      const { amount, unit, price } = entry.change;
      const same = left.findIndex(({ name, change }) => name === entry.name && change.unit === unit && change.price === price);
      if (same < 0 && stated.includes(entry.name)) refuse(entry, alternative, noAction);
      return { ...entry.change, amount: amount - (same < 0 ? 0 : left.splice(same, 1)[0].change.amount) };
    });
    if (left.length) refuse(left[0], noAction, alternative);
    return net.map((change) => entryOf(change, deflator));
  });
}

/** The first region that was named alone; or the project's own, if it is touched; or the one that changes most. */
function communityOf(entries) {
  const alone = entries.find(({ rows }) => rows.length === 1);
  if (alone) return alone.rows[0].region;
  const parts = entries.flatMap((entry) => [...entry.parts, ...entry.linked]).map((part) => ({ ...TARGETS.get(part.label), size: Math.abs(part.amount) }));
  const touched = unique(parts.map(({ region }) => region));
  if (touched.length && !touched.includes(DATA.home)) return largest(touched, (region) => sumOf(pick(parts, { region }), "size"));
  return REGION_NAMES.has(DATA.home) ? DATA.home : PLACES[0];
}

/** `given` lists { name, changes }, with a list of changes for each of the `years`. */
function compare(given, { years, dollarYear, deflator, rates, community }) {
  const placed = (name, at, action) => {
    try {
      return action();
    } catch (error) {
      if (error instanceof Refusal && given.length * years.length > 1) error.message = `${name}, ${yearName(years[at])}: ${error.message}`;
      throw error;
    }
  };
  const all = given.map(({ name, changes }) => ({
    name,
    entries: changes.map((each, at) => placed(name, at, () => each.map((change) => entryOf(change, deflator)))),
  }));
  const [noAction] = all.filter(({ name }) => new RegExp(RULES.noAction, "i").test(name)).sort((a, b) => a.name.length - b.name.length);
  if (noAction && all.length === 1) throw new Refusal(say("only_no_action"));
  const levels = noAction?.entries.flat().some(({ change }) => change.amount);
  const [questions, notes] = [[], levels ? [say("netted", { no_action: noAction.name })] : []];
  const alternatives = all.filter((each) => each !== noAction).map((alternative) => {
    const { name } = alternative;
    const entries = levels ? against(noAction, alternative, years, deflator) : alternative.entries;
    const results = entries.map((each, at) => {
      const result = placed(name, at, () => solveParts(each.flatMap((entry) => [...entry.parts, ...entry.linked]), deflator));
      questions.push(...questionsOn(each, deflator, Boolean(noAction)));
      notes.push(...notesOn(each, result.idle));
      return result;
    });
    const idle = years.filter((_, at) => !entries[at].length);
    if (idle.length) notes.push(say("missing_years", { alternative: name, years: spans(idle) }));
    const yearly = (region, measure) => results.map(({ totals }) => totals.get(region)[measure]);
    const weighted = (region, measure, weight) =>
      Object.fromEntries(["baseline", ...AMOUNTS].map((column) => [column, sum(yearly(region, measure).map((each, at) => each[column] * weight(at)))]));
    const mean = (region, measure) => {
      const sums = weighted(region, measure, () => 1 / years.length);
      return { ...sums, percent: percentOf(sums.total, sums.baseline) };
    };
    const present = (region, measure, rate) => ({ ...weighted(region, measure, (at) => (1 + rate / 100) ** -at), baseline: NaN });
    return { name, entries, results, yearly, mean, present };
  });
  community ||= communityOf(alternatives.flatMap(({ entries }) => entries.flat()));
  return { alternatives, years, dollarYear, deflator, rates, community, questions: unique(questions), notes: unique(notes) };
}
