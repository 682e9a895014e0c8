// The form of shocks and prices, and the link that stands for it.
const TYPES = { species: "Species", gear: "Gear", charter: "Charter" };
const GROUPS = { fishing: "Harvest (ex-vessel value)", processing: "Processing (first wholesale value)" };
const OWN_DEFLATOR = "own";
const byId = (id) => document.getElementById(id);

/** Strings among the children become text, never markup. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function formatNumber(value, digits) {
  if (!Number.isFinite(value)) return "";
  const text = Math.abs(value).toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

const formatMoney = (millions) => `${formatNumber(millions, Math.abs(millions) < 1 ? 3 : 2).replace(/\d/, "$$$&")} million`;

/** NaN unless the text is one plain number. A comma may only separate thousands. */
function parseNumber(text) {
  const bare = text.replace(/[\s$]/g, "").replace(/[−–]/, "-");
  const plain = /^[+-]?(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d*)?(e[+-]?\d+)?$/i.test(bare) && /\d/.test(bare);
  const value = plain ? Number(bare.replaceAll(",", "")) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

function fillSelect(select, options, wanted) {
  select.replaceChildren(...options);
  if ([...select.options].some(({ value }) => value === wanted)) select.value = wanted;
}

const typeOf = (target) => (target.kind === "charter" ? "charter" : target.version.replace("either", "species"));
const isOffered = (target) => target.kind !== "industry";
const fieldsOf = (row) => Object.fromEntries([...row.querySelectorAll("[name]")].map((field) => [field.name, field]));
const shockRows = () => [...byId("shocks").children];

/** Offers only what exists in the row's region. The user's last choices come back wherever they exist. */
function refreshRow(row) {
  const { region, type, account, unit } = fieldsOf(row);
  const here = [...TARGETS.values()].filter((each) => each.region === region.value && isOffered(each));
  const types = Object.keys(TYPES).filter((name) => here.some((each) => typeOf(each) === name));
  fillSelect(type, types.map((name) => new Option(TYPES[name], name)), row.dataset.type);
  const options = (kind) =>
    here.filter((each) => typeOf(each) === type.value && each.kind === kind).map((each) => new Option(plainName(each.account), each.account));
  const groups = Object.entries(GROUPS).map(([kind, label]) => element("optgroup", { label }, ...options(kind)));
  fillSelect(account, type.value === "charter" ? options("charter") : groups, row.dataset.account);
  unit.options[1].disabled = type.value === "charter";
}

function addRow({ region, account, amount = "", percent = false } = {}) {
  const row = byId("shock").content.firstElementChild.cloneNode(true);
  const fields = fieldsOf(row);
  const last = shockRows().at(-1);
  const ashore = ACCOUNTS.species.find(({ kind }) => kind === "household").region;
  const regions = DATA.regions.map(([code, name]) => new Option(name, code));
  fillSelect(fields.region, regions, region ?? (last ? fieldsOf(last).region.value : ashore));
  const target = TARGETS.get(labelOf({ region, account }));
  Object.assign(row.dataset, { account, type: target ? typeOf(target) : last && fieldsOf(last).type.value });
  refreshRow(row);
  fields.amount.value = amount;
  fields.unit.value = percent ? "percent" : "millions";
  byId("shocks").append(row);
  return row;
}

function setPrices(year, deflator) {
  byId("year").value = year;
  byId("deflator").value = year === OWN_DEFLATOR ? deflator : new Map(DATA.deflators).get(Number(year)).toFixed(4);
}

function readDeflator() {
  const year = byId("year").value;
  const deflator = year === OWN_DEFLATOR ? parseNumber(byId("deflator").value) : new Map(DATA.deflators).get(Number(year));
  byId("deflator").ariaInvalid = !(deflator > 0);
  if (!(deflator > 0)) throw new Refusal(`The deflator must be a number above 0. For ${DATA.baseYear} it is 1.`);
  return deflator;
}

/** A row as it was typed. A percent sign after the amount counts as the unit. */
function typedShock(row) {
  const { region, account, amount, unit } = fieldsOf(row);
  const text = amount.value.trim();
  const percent = unit.value === "percent" || text.endsWith("%");
  return { region: region.value, account: account.value, text: text.replace(/%$/, ""), percent };
}

/** The shocks of the rows that have an amount. Each row is told its baseline, or marked as wrong. */
function readShocks(deflator) {
  const [shocks, problems] = [[], []];
  for (const row of shockRows()) {
    const typed = typedShock(row);
    const amount = parseNumber(typed.text);
    const baseline = TARGETS.get(labelOf(typed)).baseline * deflator;
    const lines = Number.isNaN(baseline) ? [] : [`Baseline ${formatMoney(baseline)}`];
    const before = problems.length;
    if (typed.text && Number.isNaN(amount)) {
      problems.push(`${describe(typed)}: “${typed.text}” is not a number. Write it like −12.5.`);
    } else if (typed.text && typed.percent && !lines.length) {
      problems.push(`${describe(typed)}: charter spending has no baseline. Give it in millions of dollars.`);
    } else if (typed.text) {
      shocks.push({ ...typed, amount });
      const dollars = formatMoney((amount / 100) * baseline);
      if (lines.length) lines.push(`Change ${typed.percent ? dollars : `${formatNumber((100 * amount) / baseline, 1)}%`}`);
    }
    row.querySelector("output").textContent = lines.join("\n");
    fieldsOf(row).amount.ariaInvalid = problems.length > before;
    fieldsOf(row).remove.ariaLabel = `Remove ${describe(typed)}`;
  }
  if (problems.length) throw new Refusal(problems.join(" "));
  return shocks;
}

function scenarioFragment() {
  const shocks = shockRows().map(typedShock).filter(({ text }) => text);
  const parts = new URLSearchParams(shocks.map((each) => ["shock", `${labelOf(each)}=${each.text}${each.percent ? "%" : ""}`]));
  if (byId("year").value === OWN_DEFLATOR) parts.set("deflator", byId("deflator").value);
  else parts.set("year", byId("year").value);
  parts.set("edition", document.body.dataset.edition);
  return `#${parts}`;
}

/** Fills the form from a link, and returns any remark on it. A link that cannot be followed whole changes nothing. */
function loadLink(link) {
  const parts = new URLSearchParams(link.slice(link.indexOf("#") + 1).trim());
  const shocks = parts.getAll("shock").map((text) => {
    const [, label, amount, percent] = text.match(/^(.*)=(.*?)(%?)$/s) ?? [];
    const target = TARGETS.get(label);
    if (!target || !isOffered(target)) throw new Refusal(`The link asks for “${text}”, which this calculator does not have.`);
    return { ...target, amount, percent: Boolean(percent) };
  });
  const year = parts.has("deflator") ? OWN_DEFLATOR : (parts.get("year") ?? String(DATA.baseYear));
  if (![...byId("year").options].some(({ value }) => value === year)) {
    throw new Refusal(`The link asks for dollars of “${year}”, for which this calculator has no deflator.`);
  }
  setShocks(shocks);
  setPrices(year, parts.get("deflator"));
  const sameData = (parts.get("edition") ?? document.body.dataset.edition) === document.body.dataset.edition;
  return sameData ? "" : "This link was made with another edition of the data, so its sender may see other numbers.";
}

function setShocks(shocks) {
  byId("shocks").replaceChildren();
  for (const shock of shocks.length ? shocks : [{}]) addRow(shock);
}
