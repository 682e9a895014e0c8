// The form of alternatives, years and prices, and the link that stands for it.
const GROUPS = {
  species: "Catch by species",
  gear: "Catch by gear",
  processing: "Processing alone",
  relief: "Households",
  angler: "Private anglers' spending",
  charter: "Charter businesses' spending",
};
const UNITS = { tonnes: "tonnes", pounds: "pounds", millions: "$ million", percent: "percent" };
const SUFFIXES = { "%": "percent", t: "tonnes", mt: "tonnes", lb: "pounds" };
const [OWN_DEFLATOR, ANYWHERE, SEVERAL] = ["own", "*", "+"];
const MOST_COLUMNS = 30;
const byId = (id) => document.getElementById(id);

/** A browser would end a line between a minus and a dollar sign, and a loss would read as a gain. */
const unbroken = (text) => text.replace(/([−+])\$/g, "$1\u2060$$");

/** Strings among the children become text, never markup. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.map((each) => (typeof each === "string" ? unbroken(each) : each)));
  return made;
}

/** NaN unless the text is one plain number. A comma may only separate thousands. */
function parseNumber(text) {
  const bare = text.replace(/[\s$]/g, "").replace(/[−–]/, "-").replace(/^\((.*)\)$/, "-$1");
  const plain = /^[+-]?(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d*)?(e[+-]?\d+)?$/i.test(bare) && /\d/.test(bare);
  const value = plain ? Number(bare.replaceAll(",", "")) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

function fillSelect(select, options, wanted) {
  select.replaceChildren(...options);
  if ([...select.options].some(({ value }) => value === wanted)) select.value = wanted;
}

const OFFERED = [...TARGETS.values()].filter(({ kind }) => kind !== "industry");
const groupOf = ({ kind, version }) => (kind === "fishing" ? version.replace("either", "species") : kind);
const offers = (account) => pick(OFFERED, { account });
const fieldsOf = (item) => Object.fromEntries([...item.querySelectorAll("[name]")].map((field) => [field.name, field]));
const cards = () => [...byId("alternatives").children];
const itemsOf = (card) => [...card.querySelector("ol").children];
const yearCount = () => Number(byId("years").value);
const amountsOf = (item) => [...item.querySelectorAll("[name=amount]")].slice(0, yearCount());
const ticked = (item) => [...item.querySelectorAll(".several :checked")].map(({ value }) => value);

/** Offers only the regions and units that fit what the row changes. The last region chosen comes back where it fits. */
function refreshRow(item) {
  const { account, region, unit } = fieldsOf(item);
  const here = offers(account.value);
  const [isCatch, before, several] = [here[0].kind === "fishing", unit.value, ticked(item)];
  const more = isCatch && here.length > 1 ? [new Option("Wherever it is landed", ANYWHERE), new Option("Several regions…", SEVERAL)] : [];
  const wanted = [item.dataset.region, DATA.home].find((code) => pick(here, { region: code }).length || more.some(({ value }) => value === code));
  fillSelect(region, [...here.map((each) => new Option(REGION_NAMES.get(each.region), each.region)), ...more], wanted);
  const box = (each) => element("input", { type: "checkbox", value: each.region, checked: several.includes(each.region) });
  item.querySelector(".several").replaceChildren(...here.map((each) => element("label", {}, box(each), REGION_NAMES.get(each.region))));
  const units = isCatch ? Object.keys(UNITS) : isOf("spending", here[0]) ? ["millions"] : ["millions", "percent"];
  fillSelect(unit, units.map((each) => new Option(UNITS[each], each)), before);
  // A number must not pass from one unit to another unasked.
  if (unit.value !== before) for (const field of item.querySelectorAll("[name=amount]")) field.value = "";
}

/** One field a year. Those beyond the last year are hidden and kept, in case the years come back. */
function fitYears(item, years) {
  const holder = item.querySelector(".amounts");
  while (holder.children.length < years.length) {
    holder.append(element("label", {}, element("span"), element("input", { name: "amount", autocomplete: "off" })));
  }
  [...holder.children].forEach((label, at) => {
    label.hidden = at >= years.length;
    if (!label.hidden) label.firstChild.textContent = years.length > 1 ? capitalized(yearName(years[at])) : "Change";
  });
}

function addRow(card, given = {}) {
  const item = byId("change").content.firstElementChild.cloneNode(true);
  const fields = fieldsOf(item);
  const landed = OFFERED.filter((each) => groupOf(each) === "species");
  const usual = largest(landed, ({ region, baseline }) => (region === DATA.home ? baseline : 0));
  const options = (group) =>
    unique(OFFERED.filter((each) => groupOf(each) === group).map(({ account }) => account))
      .map((account) => new Option(offers(account)[0].name, account))
      .sort((a, b) => (group === "angler" ? 0 : a.text.localeCompare(b.text, "en")));
  const groups = Object.entries(GROUPS).map(([group, label]) => element("optgroup", { label }, ...options(group)));
  fillSelect(fields.account, groups.filter((each) => each.children.length), given.account ?? usual.account);
  const last = itemsOf(card).at(-1);
  item.dataset.region = given.regions ? (given.regions.length === 1 ? given.regions[0] : SEVERAL) : given.account ? ANYWHERE : last?.dataset.region;
  refreshRow(item);
  for (const box of item.querySelectorAll(".several input")) box.checked = Boolean(given.regions?.includes(box.value));
  fields.unit.value = given.unit ?? fields.unit.value;
  fields.price.value = given.price ?? "";
  fields.processing.checked = given.processing ?? true;
  fitYears(item, Array.from({ length: yearCount() }, (_, at) => at + 1));
  amountsOf(item).forEach((field, at) => (field.value = given.amounts?.[at] ?? ""));
  card.querySelector("ol").append(item);
  return item;
}

function addCard({ name, rows = [] } = {}) {
  const card = byId("alternative").content.firstElementChild.cloneNode(true);
  const taken = cards().map((each) => fieldsOf(each).title.value);
  let number = taken.length + 1;
  while (taken.includes(`Alternative ${number}`)) number++;
  fieldsOf(card).title.value = name ?? `Alternative ${number}`;
  for (const each of rows.length ? rows : [{}]) addRow(card, each);
  byId("alternatives").append(card);
  return card;
}

/** A row as it was typed. */
function typedRow(item) {
  const { account, region, unit, price, processing } = fieldsOf(item);
  const regions = region.value === ANYWHERE ? null : region.value === SEVERAL ? ticked(item) : [region.value];
  const amounts = amountsOf(item).map(({ value }) => value.trim());
  return { account: account.value, regions, unit: unit.value, amounts, price: price.value.trim(), processing: processing.checked };
}

const typedCard = (card) => ({ name: fieldsOf(card).title.value.trim(), rows: itemsOf(card).map(typedRow) });

function setPrices(year, deflator) {
  byId("year").value = year;
  byId("deflator").value = year === OWN_DEFLATOR ? deflator : new Map(DATA.deflators).get(Number(year)).toFixed(4);
}

function requireField(id, fits, message) {
  byId(id).ariaInvalid = !fits;
  if (!fits) throw new Refusal(message);
}

function readSettings() {
  const dollarYear = Number(byId("year").value) || null;
  const deflator = dollarYear ? new Map(DATA.deflators).get(dollarYear) : parseNumber(byId("deflator").value);
  requireField("deflator", deflator > 0, `The deflator must be a number above 0. For ${BASE_YEAR} it is 1.`);
  const first = byId("first").value.trim() || "1";
  requireField("first", /^\d{1,4}$/.test(first), "Write the first year like 2027, or leave it empty.");
  const rates = unique(byId("rates").value.split(/,\s+|[;\s%]+/).filter(Boolean).map(parseNumber));
  const fits = rates.length && rates.every((rate) => rate === 0 || (rate >= 0.2 && rate <= 100));
  byId("rates").closest("label").hidden = yearCount() === 1;
  requireField("rates", fits || yearCount() === 1, "Write discount rates in percent, like 3, 7.");
  const years = Array.from({ length: yearCount() }, (_, at) => Number(first) + at);
  return { years, dollarYear, deflator, rates, community: byId("community").value };
}

/** Dollars a pound, from "0.45", "0.45/lb" or "990/t". */
function parsePrice(text) {
  const [number, per = "lb", ...rest] = text.split("/").map((part) => part.trim().toLowerCase());
  return rest.length ? NaN : parseNumber(number) / RULES.pounds[SUFFIXES[per]];
}

function baselineLine(typed, { dollarYear, deflator }) {
  const rows = targetsOf(typed);
  const [value, pounds] = [deflator * sumOf(rows, "baseline"), sumOf(rows, "pounds")];
  const weight = typed.unit === "pounds" ? `${rounded(pounds, FACT)} pounds` : tonnes(pounds);
  const landed = pounds ? `${weight} at $${rounded((1e6 * value) / pounds, FACT, 3)} a pound, worth ` : "";
  return value ? `In ${BASE_YEAR}: ${landed}${dollars(value, FACT)}${deflator === 1 ? "" : ` in ${pricesOf({ dollarYear, deflator })}`}.` : "";
}

/** A row's change in each year, or null. An empty field repeats the year before, but relief is paid once. */
function readRow(item, settings, problems) {
  const { years, deflator } = settings;
  fitYears(item, years);
  const [typed, fields] = [typedRow(item), fieldsOf(item)];
  const { kind, name } = offers(typed.account)[0];
  const priced = kind === "fishing" && typed.unit !== "millions";
  const price = priced && typed.price ? parsePrice(typed.price) : null;
  const [rows, none] = [targetsOf(typed), typed.regions?.length === 0];
  const complain = (field, wrong, message) => {
    field.ariaInvalid = wrong;
    if (wrong) problems.push(`${name}: ${message}`);
  };
  fields.price.closest("label").hidden = !priced;
  fields.price.placeholder = rounded((1e6 * deflator * sumOf(rows, "baseline")) / sumOf(rows, "pounds"), FACT, 3);
  fields.processing.closest("label").hidden = kind !== "fishing";
  fields.remove.ariaLabel = `Remove ${name}`;
  item.querySelector(".several").hidden = fields.region.value !== SEVERAL;
  item.querySelector("output").textContent = baselineLine(typed, settings);
  complain(fields.price, price !== null && !(price > 0), `“${typed.price}” is not a price. Write it like 0.45, or 990/t.`);
  complain(fields.region, none, "tick at least one region.");
  let carried = "";
  return amountsOf(item).map((field, at) => {
    field.placeholder = carried;
    const text = typed.amounts[at] || carried;
    carried = kind === "relief" ? "" : text;
    complain(field, Boolean(typed.amounts[at]) && Number.isNaN(parseNumber(text)), `“${text}” is not a number. Write it like −12.5.`);
    const { account, regions, unit, processing } = typed;
    return text ? { account, regions, amount: parseNumber(text), unit, price, processing: processing && kind === "fishing" } : null;
  });
}

/** The alternatives that have an amount, with their changes by year. Each row is told its baseline, or marked as wrong. */
function readAlternatives(settings) {
  const problems = [];
  const read = cards().map((card) => {
    const rows = itemsOf(card).map((item) => readRow(item, settings, problems));
    return { name: typedCard(card).name, changes: settings.years.map((_, at) => rows.map((each) => each[at]).filter(Boolean)) };
  });
  const given = read.filter(({ changes }) => changes.flat().length);
  if (unique(given.map(({ name }) => name.toLowerCase()).filter(Boolean)).length < given.length) problems.push("Give each alternative a name of its own.");
  if (problems.length) throw new Refusal(problems.join(" "));
  return given;
}

const SETTINGS = { first: "", years: "1", rates: RULES.rates.join(", "), community: "" };

function scenarioFragment() {
  const parts = new URLSearchParams({ plan: JSON.stringify(cards().map(typedCard)) });
  for (const [id, usual] of Object.entries(SETTINGS)) if (byId(id).value !== usual) parts.set(id, byId(id).value);
  if (byId("year").value === OWN_DEFLATOR) parts.set("deflator", byId("deflator").value);
  else parts.set("year", byId("year").value);
  parts.set("edition", document.body.dataset.edition);
  return `#${parts}`;
}

const lacking = (what) => new Refusal(`The link asks for “${what}”, which this calculator does not have.`);

/** The alternatives of a link. Earlier pages wrote a `shock` for each row, which no processing followed. */
function planOf(parts) {
  const rows = parts.getAll("shock").map((text) => {
    const [, region, account, amount, percent] = text.match(/^(.*?):(.*)=(.*?)(%?)$/s) ?? [];
    if (!pick(OFFERED, { region, account }).length) throw lacking(text);
    return { account, regions: [region], unit: percent ? "percent" : "millions", amounts: [amount], processing: false };
  });
  try {
    const plan = parts.has("plan") ? JSON.parse(parts.get("plan")) : [{ rows }];
    for (const { account, regions, unit } of plan.flatMap((each) => each.rows)) {
      const [{ kind } = {}] = offers(account);
      if (!kind || !(regions ?? []).every((region) => pick(OFFERED, { region, account }).length)) throw lacking(`${regions ?? ""}:${account}`);
      if (isOf("spending", { kind }) && unit !== "millions") throw new Refusal(`${account}: spending has no baseline. Give it in millions of dollars.`);
      if (!Object.hasOwn(UNITS, unit) || (kind !== "fishing" && (isWeight(unit) || regions?.length !== 1))) throw lacking(`${account} in ${unit}`);
    }
    return plan;
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal("The link is damaged. Ask for it again, and paste all of it.");
  }
}

function setPlan(plan) {
  byId("alternatives").replaceChildren();
  for (const each of plan.length ? plan : [{}]) addCard(each);
}

/** Fills the form from a link, and returns any remark on it. A link that cannot be followed whole changes nothing. */
function loadLink(link) {
  const parts = new URLSearchParams(link.slice(link.indexOf("#") + 1).trim());
  const plan = planOf(parts);
  const isOption = (id, wanted) => [...byId(id).options].some(({ value }) => value === wanted);
  const year = parts.has("deflator") ? OWN_DEFLATOR : (parts.get("year") ?? String(BASE_YEAR));
  if (!isOption("year", year)) throw new Refusal(`The link asks for dollars of “${year}”, for which this calculator has no deflator.`);
  for (const id of ["years", "community"]) if (parts.has(id) && !isOption(id, parts.get(id))) throw lacking(`${id} ${parts.get(id)}`);
  for (const [id, usual] of Object.entries(SETTINGS)) byId(id).value = parts.get(id) ?? usual;
  setPlan(plan);
  setPrices(year, parts.get("deflator"));
  const sameData = (parts.get("edition") ?? document.body.dataset.edition) === document.body.dataset.edition;
  return sameData ? "" : "This link was made with another edition of the data, so its sender may see other numbers.";
}
