// Blocks as a Word file, from the templates of seasam.stages.impacts.document.word.
const LOOK = DATA.word.look;
const ESCAPES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;" };

function filled(template, values) {
  return template.replace(/\{\{#(\w+)\}\}(.*?)\{\{\/\1\}\}|\{\{(\w+)\}\}/gs, (_, section, inner, name) => {
    if (name) return String(values[name]).replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, "").replace(/[&<>"']/g, (each) => ESCAPES[each]);
    const given = values[section];
    const items = Array.isArray(given) ? given : given ? [typeof given === "object" ? given : {}] : [];
    return items.map((item) => filled(inner, { ...values, ...item })).join("");
  });
}

function wordTable(given) {
  const { head, texts } = given;
  const body = given.rows.filter(({ style }) => style !== "group");
  const longest = head.map((title, at) => {
    const lines = [...title.split(/\s+/), ...body.flatMap(({ cells }) => cells[at].split("\n"))];
    return Math.min(texts === head.length ? 70 : 42, 3 + Math.max(6, ...lines.map((each) => [...each].length)));
  });
  const widths = longest.map((each) => Math.floor((LOOK.page * each) / sum(longest)));
  const rows = [row(head, "head"), ...given.rows].map(({ cells, style }, line, all) => ({
    cells: cells.map((text, at) => ({
      first: text.split("\n")[0],
      second: text.split("\n").slice(1).join("\n"),
      width: style === "group" ? sum(widths) : widths[at],
      span: style === "group" ? head.length : 1,
      align: at < texts ? "left" : "right",
    })),
    header: style === "head",
    shaded: style === "group",
    bold: Boolean(style),
    keep: ["head", "group"].includes(style) || (texts < head.length && !(all.length > 16 && all[line + 1]?.style === "group")),
  }));
  return { ...given, widths: widths.map((width) => ({ width })), rows };
}

const seriesColor = (at) => LOOK.series[at % LOOK.series.length];
const landColor = ({ home, region }) => LOOK[home ? "home" : region ? "fishing" : "land"];

function wordChart(chart) {
  const points = (values) => values.map((value, at) => ({ at, value }));
  const values = chart.series.flatMap((each) => each.values.map(Number));
  return {
    ...chart,
    no_gain: Math.min(...values) < 0 && Math.max(...values) <= 0,
    no_loss: Math.min(...values) >= 0,
    series: chart.series.map(({ name, values }, at) => ({ at, name, color: seriesColor(at), points: points(values) })),
    years: points(chart.years),
    count: chart.years.length,
  };
}

function wordMap(map) {
  const { emu } = LOOK;
  const ringOf = (text) => {
    const [first, ...points] = text.split(" ").map((point) => point.split(",")).map(([x, y]) => ({ x, y }));
    return { ...first, points };
  };
  const marks = map.marks.map((each, id) => ({
    ...each,
    id,
    color: LOOK[each.loss ? "loss" : "gain"],
    left: emu * (each.x - each.radius),
    top: emu * (each.y - each.radius),
    size: emu * 2 * each.radius,
    label_left: emu * each.label_x - Math.floor((emu * (each.label_width + 20)) / 2),
    label_top: emu * each.label_y,
    label_cx: emu * (each.label_width + 20),
    label_cy: emu * map.line * (each.label.split("\n").length + 1),
    lines: each.label.split("\n").map((words) => ({ words })),
  }));
  const land = map.land.map((each, id) => ({ id, color: landColor(each), rings: each.rings.map(ringOf) }));
  return { ...map, cx: emu * map.width, cy: emu * map.height, frame_cy: emu * map.frame, land, marks };
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** A zip archive of [name, text] pairs, not compressed. */
function zipped(files) {
  const bytesOf = (value, size) => Array.from({ length: size }, (_, at) => (value >>> (8 * at)) & 255);
  const [short, long] = [(value) => bytesOf(value, 2), (value) => bytesOf(value, 4)];
  const FIRST_OF_1980 = 33;
  const [chunks, directory] = [[], []];
  let offset = 0;
  for (const [name, content] of files.map((pair) => pair.map((text) => new TextEncoder().encode(text)))) {
    const crc = ~content.reduce((value, byte) => CRC_TABLE[(value ^ byte) & 255] ^ (value >>> 8), -1);
    const described = [...[20, 0, 0, 0, FIRST_OF_1980].flatMap(short), ...[crc, content.length, content.length].flatMap(long), ...[name.length, 0].flatMap(short)];
    const header = Uint8Array.from([...long(0x04034b50), ...described, ...name]);
    directory.push(...long(0x02014b50), ...short(20), ...described, ...[0, 0, 0].flatMap(short), ...[0, offset].flatMap(long), ...name);
    chunks.push(header, content);
    offset += header.length + content.length;
  }
  const end = [...long(0x06054b50), ...[0, 0, files.length, files.length].flatMap(short), ...[directory.length, offset].flatMap(long), ...short(0)];
  return [...chunks, Uint8Array.from([...directory, ...end])];
}

function wordFile(given) {
  const counts = { table: 0, figure: 0 };
  const blocks = given.map((block) => {
    const [kind, layOut] = Object.entries({ table: wordTable, chart: wordChart, map: wordMap }).find(([name]) => name in block) ?? [];
    return kind ? { [kind]: { ...layOut(block[kind]), number: ++counts[kind === "table" ? kind : "figure"] } } : block;
  });
  const graph = blocks.find(({ chart }) => chart)?.chart;
  const parts = Object.entries(DATA.word.templates).map(([name, template]) => [name, filled(template, { blocks, graph })]);
  return new Blob(zipped(parts.filter(([, text]) => text)), { type: "application/vnd.openxmlformats-officedocument.wordprocessingml.document" });
}
