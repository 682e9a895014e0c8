// The document's blocks, drawn on the page.

function shape(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const captioned = ({ caption, note }, ...content) =>
  element("figure", {}, element("figcaption", {}, caption), ...content, element("p", { className: "hint" }, note));

function tableBlock(given) {
  const cell = (text, at, tag, properties) => {
    const [first, second] = text.split("\n");
    return element(tag, { className: at < given.texts ? "words" : "", ...properties }, first, second ? element("small", {}, second) : "");
  };
  const lines = given.rows.map(({ cells, style }) =>
    element("tr", { className: style }, ...cells.map((text, at) => (at ? cell(text, at, "td") : cell(text, at, "th", { scope: "row", colSpan: style === "group" ? given.head.length : 1 })))),
  );
  const head = element("thead", {}, element("tr", {}, ...given.head.map((text, at) => cell(text, at, "th", { scope: "col" }))));
  return captioned(given, element("div", { className: "scroll", tabIndex: 0 }, element("table", {}, head, element("tbody", {}, ...lines))));
}

function chartBlock(chart) {
  const [width, height, top, bottom, left] = [520, 300, 12, 28, 46];
  const values = chart.series.flatMap((each) => each.values.map(Number));
  const reach = Math.max(0, ...values) - Math.min(0, ...values) || 1;
  const step = [1, 2, 5, 10].map((each) => each * 10 ** Math.floor(Math.log10(reach / 5))).find((each) => reach / each <= 6);
  const [least, most] = [Math.floor(Math.min(0, ...values) / step), Math.ceil(Math.max(0, ...values) / step)];
  const y = (value) => top + ((most - value / step) / (most - least || 1)) * (height - top - bottom);
  const slot = (width - left) / chart.years.length;
  const bar = Math.min(60, (0.78 * slot) / chart.series.length);
  const middle = (at) => left + slot * (at + 0.5);
  const grid = Array.from({ length: most - least + 1 }, (_, at) => (least + at) * step).flatMap((value) => [
    shape("path", { d: `M${left},${y(value)}H${width}`, class: value ? "grid" : "axis" }),
    shape("text", { x: left - 6, y: y(value) + 4, "text-anchor": "end" }, exact(value)),
  ]);
  const bars = chart.series.flatMap(({ name, values }, order) =>
    values.map(Number).map((value, at) => {
      const box = { x: middle(at) + bar * (order - chart.series.length / 2), y: y(Math.max(0, value)), width: bar, height: Math.abs(y(value) - y(0)) };
      return shape("rect", { ...box, fill: `#${seriesColor(order)}` }, shape("title", {}, `${name}, ${chart.years[at]}: ${jobsInWords(value)}`));
    }),
  );
  const every = Math.ceil(chart.years.length / 8);
  const years = chart.years.flatMap((year, at) => (at % every ? [] : [shape("text", { x: middle(at), y: height - 6, "text-anchor": "middle" }, year)]));
  const keys = chart.series.map(({ name }, at) => element("li", {}, element("i", { style: `background: #${seriesColor(at)}` }), name));
  const picture = shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": chart.caption, class: "bars" }, ...grid, ...bars, ...years);
  return captioned(chart, element("ul", { className: "legend" }, ...keys), picture);
}

function mapBlock(map) {
  const land = map.land.map((each) => shape("path", { d: each.rings.map((ring) => `M${ring}Z`).join(""), fill: `#${landColor(each)}`, class: "land" }));
  const marks = map.marks.flatMap((each) => {
    const lines = [...each.label.split("\n"), each.figure].map((words, at) => shape("tspan", { x: each.label_x, y: each.label_y + map.line * (at + 0.8) }, words));
    return [
      shape("path", { d: `M${each.x},${each.y}L${each.leader_x},${each.leader_y}`, class: "axis" }),
      shape("circle", { cx: each.x, cy: each.y, r: each.radius, fill: `#${LOOK[each.loss ? "loss" : "gain"]}` }),
      shape("text", { "data-region": each.region }, ...lines),
    ];
  });
  const rule = shape("path", { d: `M0,${map.frame}H${map.width}`, class: "axis" });
  return captioned(map, shape("svg", { viewBox: `0 0 ${map.width} ${map.height}`, role: "img", "aria-label": map.caption, class: "map" }, ...land, rule, ...marks));
}

function drawnBlock({ table, chart, map, bullet, lead = "", text }) {
  if (table || chart || map) return table ? tableBlock(table) : chart ? chartBlock(chart) : mapBlock(map);
  return bullet ? element("p", { className: "bullet" }, bullet) : element("p", {}, element("b", {}, lead), text);
}

/** Fills each element that names a piece. */
function drawPieces(pieces) {
  for (const holder of document.querySelectorAll("[data-piece]")) {
    if (pieces[holder.dataset.piece]) holder.replaceChildren(...pieces[holder.dataset.piece].map(drawnBlock));
  }
}

function drawHeadlines(content, findings) {
  const cards = content.across(({ name, mean }, at) => {
    const figureOf = (measure, show, words) => {
      const result = mean(content.home, measure);
      const range = element("small", {}, `${words} ${content.when}\nrange ${between(result, show)}`);
      return result.baseline ? element("p", { className: measure }, element("b", {}, show(result.total)), range) : "";
    };
    const figures = [
      figureOf("employment", (value) => rounded(value, ESTIMATE, 0, true), "jobs"),
      figureOf("household_income", (value) => dollars(value, ESTIMATE, true), "household income"),
    ];
    const parts = [element("h3", {}, name), ...figures, element("p", { className: "hint" }, findings[at].text)];
    return element("article", { className: "card", style: `border-top: 4px solid #${seriesColor(at)}` }, ...parts);
  });
  byId("headlines").replaceChildren(...cards);
}
