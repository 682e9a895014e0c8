// The CSV files that the page saves.

function csvFile(columns, rows) {
  const field = (cell = "") => {
    if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
    // The apostrophe stops a spreadsheet from running a label as a formula.
    const inert = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  const lines = [columns, ...rows.map((each) => columns.map((name) => field(each[name])))];
  return new Blob(["\ufeff", ...lines.map((cells) => `${cells}\n`)], { type: "text/csv" });
}

/** What each row of a file says of its region and its dollars. */
const context = ({ dollarYear, deflator }, { region, measure }) => ({
  region_name: REGION_NAMES.get(region) ?? ALL_REGIONS,
  unit: measure === "employment" ? "jobs" : "$ million",
  dollar_year: dollarYear || (deflator === 1 ? BASE_YEAR : NaN),
  deflator,
});

function changeRecords({ change, parts, linked }, deflator) {
  return [...parts, ...linked].map((part) => {
    const { region, account, name, baseline, pounds, price } = TARGETS.get(part.label);
    const weight = (pounds * part.volume) / (baseline * deflator);
    return {
      ...{ record: "change", region, account, name, baseline: baseline * deflator, total: part.amount },
      ...(linked.includes(part) ? { entered_unit: "follows the catch" } : { entered: change.amount, entered_unit: change.unit }),
      baseline_tonnes: pounds / RULES.pounds.tonnes,
      tonnes: weight / RULES.pounds.tonnes,
      price: weight ? (1e6 * part.amount) / weight : price * deflator,
    };
  });
}

/** The file of `seasam impact -o FILE.csv`. */
function analysisFile(comparison) {
  const { alternatives, years, rates, deflator } = comparison;
  const measures = Object.keys(MEASURE_NAMES);
  const across = (records) => alternatives.flatMap((each) => records(each).map((record) => ({ alternative: each.name, ...record })));
  const results = (record, wanted, result) =>
    PLACES.flatMap((region) => wanted.map((measure) => ({ record, region, measure, name: MEASURE_NAMES[measure], ...result(region, measure) })));
  const money = measures.filter((measure) => measure !== "employment");
  const records = [
    ...across(({ entries }) => years.flatMap((year, at) => entries[at].flatMap((entry) => changeRecords(entry, deflator)).map((each) => ({ year, ...each })))),
    ...across(({ yearly }) => years.flatMap((year, at) => results("year", measures, (...key) => ({ year, ...yearly(...key)[at] })))),
  ];
  if (years.length > 1) {
    records.push(...across(({ mean }) => results("average", measures, mean)));
    for (const rate of rates) records.push(...across(({ present }) => results("present_value", money, (...key) => ({ discount_rate: rate, ...present(...key, rate) }))));
  }
  return csvFile(RULES.recordColumns, records.map((each) => ({ ...each, ...context(comparison, each) })));
}

/** One year of one alternative by account. Totals are columns, so that the rows still add up. */
function accountsFile(comparison, { name, entries, results }, at) {
  const { rows, totals } = results[at];
  const changes = entries[at].map((entry) => `${entry.name}: ${entered(entry.change)}${entry.linked.length ? ", with processing" : ""}`).join("; ");
  const more = (each) => ({
    ...{ alternative: name, year: comparison.years[at], changes, name: plainName(each.account), ...context(comparison, each) },
    region_total: totals.get(each.region)[each.measure].total,
    all_regions_total: totals.get(ALL_REGIONS)[each.measure].total,
  });
  const columns = ["region", "measure", "account", "baseline", ...BY_ROUND, "total", "percent", ...BY_REGION, ...Object.keys(more(rows[0]))];
  return csvFile(columns, rows.map((each) => ({ ...each, ...more(each) })));
}

/** The file that `seasam impact --alternatives` reads. */
function alternativesFile(given, years) {
  const rows = given.flatMap(({ name, changes }) =>
    years.flatMap((year, at) =>
      changes[at].map(({ account, regions, amount, unit, price, processing }) => ({
        ...{ alternative: name, year, region: regions?.join("+"), species: account, amount, unit },
        ...{ price: price ? `${price}/lb` : "", processing: processing ? "yes" : "no" },
      })),
    ),
  );
  return csvFile(Object.keys(rows[0]), rows);
}
