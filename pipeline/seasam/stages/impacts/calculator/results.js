// One alternative in one year, in detail: the bars by region and the memorandum's tables.
const MEASURES = Object.fromEntries(Object.keys(DATA.measures).map((measure) => [measure, MEASURE_NAMES[measure]]));
const EFFECTS = {
  direct: "Direct",
  indirect: "Indirect",
  induced: "Induced",
  own_region: "Own region",
  spillover: "Spillover",
  feedback: "Feedback",
  total: "Total",
};
const SUBTOTALS = { fishing: "Total harvesting", processing: "Total processing", industry: "Total non-seafood" };
const ONCE = "Value added that one region passes to another is in both regions' figures, and counts once in the total.";
const unitOf = (measure) => (measure === "employment" ? "jobs" : "$\u00a0million");

/** Detail gets three digits, so that what was entered can be recognized. Jobs are whole. */
function figure(value, measure, column = "total") {
  if (!Number.isFinite(value)) return "";
  if (column === "percent") return rounded(value, ESTIMATE, 3, true);
  return rounded(value, FACT, measure === "employment" ? 0 : 3, column !== "baseline");
}

function drawBars(rows, measure, split) {
  const parts = { round: BY_ROUND, region: BY_REGION, percent: ["percent"] }[split];
  const shown = split === "percent" ? "percent" : "total";
  const bars = DATA.regions.map(([region, name]) => ({ name, ...addUp(pick(rows, { region, measure })) }));
  const reach = (side) => Math.max(0, ...bars.map((bar) => sum(parts.map((part) => Math.max(0, side * bar[part])))));
  const [below, above] = [reach(-1), reach(1)];
  const percentOfWidth = (value) => `${(100 * value) / (below + above || 1)}%`;
  const lines = bars.map((bar) => {
    const track = element("span", { className: "track", role: "img" });
    const ends = { falls: below, rises: below };
    const told = parts.map((part) => `${EFFECTS[part] ?? "Percent"} ${figure(bar[part], measure, shown)}`);
    parts.forEach((part, at) => {
      const piece = element("i", { className: `part${at}`, title: told[at] });
      const start = bar[part] < 0 ? (ends.falls += bar[part]) : (ends.rises += bar[part]) - bar[part];
      Object.assign(piece.style, { left: percentOfWidth(start), width: percentOfWidth(Math.abs(bar[part])) });
      track.append(piece);
    });
    const zero = element("i", { className: "zero" });
    zero.style.left = percentOfWidth(below);
    track.append(zero);
    track.ariaLabel = told.join(", ");
    return element("div", {}, element("span", {}, bar.name), track, element("b", {}, figure(bar[shown], measure, shown)));
  });
  const keys = parts.map((part, at) => element("li", {}, element("i", { className: `part${at}` }), EFFECTS[part] ?? "Percent of the region's baseline"));
  byId("chart-title").textContent = `Change in ${MEASURES[measure].toLowerCase()} by region, in ${shown === "percent" ? "percent" : unitOf(measure)}`.replace(", in jobs", "");
  byId("legend").replaceChildren(...keys);
  byId("chart").replaceChildren(...lines);
}

function line(name, cells, className = "") {
  const drawn = cells.map((text) => element("td", { className: /[1-9]/.test(text) ? "" : "nil" }, text));
  return element("tr", { className }, element("th", { scope: "row" }, name), ...drawn);
}

const heading = (name, note = "", title = "") => element("th", { scope: "col", title }, name, element("small", {}, note));
const groupLine = (name, columns) => element("tr", { className: "group" }, element("th", { colSpan: columns + 1 }, name));

/** One line for each region and one for all. `cells(rows, once)` gives the figures of a line. */
function regionLines(rows, cells) {
  const lines = DATA.regions.map(([region, name]) => line(`${name} (${region})`, cells(pick(rows, { region }), false)));
  return [...lines, line("All regions", cells(rows, true), "sum")];
}

function byRegion(rows, column) {
  const measures = Object.keys(MEASURES);
  const cells = (ours, once) =>
    measures.map((measure) => figure(addUp(pick(ours, { measure }), once)[column], measure, column));
  const headings = measures.map((measure) => heading(MEASURES[measure], column === "percent" ? "percent" : unitOf(measure)));
  return { headings: [heading("Region"), ...headings], lines: regionLines(rows, cells), note: ONCE };
}

function byEffect(rows) {
  const lines = Object.entries(MEASURES).flatMap(([measure, name]) => [
    groupLine(`${name} (${unitOf(measure)})`, CHANGES.length),
    ...regionLines(pick(rows, { measure }), (ours, once) =>
      CHANGES.map((effect) => figure(addUp(ours, once)[effect], measure)),
    ),
  ]);
  const note = `Direct, indirect and induced add up to the total. So do own region, spillover and feedback. ${ONCE}`;
  return { headings: [heading("Region"), ...CHANGES.map((effect) => heading(EFFECTS[effect]))], lines, note };
}

function byAccount(rows, column) {
  const lines = [];
  for (const [measure, kinds] of Object.entries(DATA.measures)) {
    const ours = pick(rows, { measure });
    const across = (chosen, isSum) =>
      DATA.regions.map(([region]) => {
        const here = pick(chosen, { region });
        return figure((isSum && here.length ? addUp(here) : here[0])?.[column], measure, column);
      });
    lines.push(groupLine(`${MEASURES[measure]} (${column === "percent" ? "percent" : unitOf(measure)})`, DATA.regions.length));
    for (const kind of kinds) {
      const ofKind = pick(ours, { kind });
      for (const account of new Set(ofKind.map((row) => row.account))) {
        const cells = across(pick(ofKind, { account }), false);
        if (cells.some((text) => /[1-9]/.test(text))) lines.push(line(plainName(account), cells));
      }
      if (SUBTOTALS[kind]) lines.push(line(SUBTOTALS[kind], across(ofKind, true), "sum"));
    }
    if (new Set(ours.map((row) => row.account)).size > 1) {
      lines.push(line(`Total ${MEASURES[measure].toLowerCase()}`, across(ours, true), "sum"));
    }
  }
  const repeats = rows.some((row) => row.repeats) ? " A gear's baseline is already in the species' rows." : "";
  const note = `${DATA.regions.map(([code, name]) => `${code}: ${name}`).join(" · ")}. Rows of zeros are left out.${repeats}`;
  return { headings: [heading("Account"), ...DATA.regions.map(([code, name]) => heading(code, "", name))], lines, note };
}

const TABLES = [
  ["A. Baseline", "Table A. The economy before the change", (rows) => byAccount(rows, "baseline")],
  ["B. Change", "Table B. Change by region", (rows) => byRegion(rows, "total")],
  ["C. Percent", "Table C. Percent change by region", (rows) => byRegion(rows, "percent")],
  ["D. Change in detail", "Table D. Change by industry and kind of income", (rows) => byAccount(rows, "total")],
  ["E. Percent in detail", "Table E. Percent change by industry and kind of income", (rows) => byAccount(rows, "percent")],
  ["Effects", "Change by round of spending and by place", byEffect],
];

function drawTable(rows, at, prices) {
  const [, title, build] = TABLES[at];
  const { headings, lines, note } = build(rows);
  const parts = [
    element("caption", {}, `${title}, ${prices}`),
    element("thead", {}, element("tr", {}, ...headings)),
    element("tbody", {}, ...lines),
  ];
  byId("panel").replaceChildren(element("table", {}, ...parts));
  byId("table-note").textContent = note;
}
