// Wires the form to the model and the results.
const shown = { given: [], comparison: null, content: null, baseline: null, table: 0, tableWasChosen: false };

function tell(className, ...content) {
  byId("messages").append(element("p", { className }, ...content));
}

const shownAlternative = () => shown.comparison.alternatives.find(({ name }) => name === byId("shown").value);

function drawDetail() {
  const rows = shown.comparison ? shownAlternative().results[byId("shown-year").value].rows : shown.baseline.rows;
  [...byId("tabs").children].forEach((tab, at) => {
    tab.ariaSelected = at === shown.table;
    tab.tabIndex = at === shown.table ? 0 : -1;
  });
  byId("panel").setAttribute("aria-labelledby", `tab-${shown.table}`);
  drawBars(rows, byId("measure").value, byId("split").value);
  drawTable(rows, shown.table, `in ${pricesOf(shown.comparison ?? shown.baseline)}`);
  if (shown.comparison) drawPieces({ map: [shown.content.map(shownAlternative())] });
}

/** Runs `action`. If it refuses, says why and takes the results away, so that none is read as its answer. */
function guarded(action) {
  byId("messages").replaceChildren();
  try {
    action();
  } catch (error) {
    showResults(false);
    byId("tables").hidden = byId("contribution").hidden = true;
    if (!(error instanceof Refusal)) throw error;
    tell("problem", error.message);
  }
}

function showResults(are) {
  for (const each of document.querySelectorAll(".result")) each.hidden = !are;
  for (const each of document.querySelectorAll(".export")) each.disabled = !are;
}

/** Says under each row what its first amount comes to. */
function explainRows(settings) {
  for (const item of cards().flatMap(itemsOf)) {
    const changes = readRow(item, settings, []);
    const at = changes.findIndex(Boolean);
    if (at < 0) continue;
    const { kind, share, amount, linked } = entryOf(changes[at], settings.deflator);
    const money = (millions) => dollars(millions, FACT, true);
    const plants = linked.length ? `, and ${money(sumOf(linked, "amount"))} of processing` : "";
    const when = settings.years.length > 1 ? ` in ${yearName(settings.years[at])}` : "";
    const told = ` The amount${when} is ${rounded(100 * share, FACT, 2, true)}%: ${money(amount)}${kind === "fishing" ? " ex-vessel" : ""}${plants}.`;
    if (!Number.isNaN(share)) item.querySelector("output").append(unbroken(told));
  }
}

function drawComparison(comparison) {
  const content = (shown.content = new Content(comparison));
  const pieces = content.pieces();
  const options = (select, texts, values = texts) => {
    fillSelect(select, texts.map((text, at) => new Option(text, values[at])), select.value);
    select.closest("label").hidden = texts.length < 2;
  };
  options(byId("shown"), content.names);
  options(byId("shown-year"), comparison.years.map(yearName), [...comparison.years.keys()]);
  byId("impacts-title").textContent = pieces.title[0].title;
  byId("scope").textContent = pieces.title[1].subtitle;
  byId("detail-of").textContent = content.names.length > 1 ? "of the alternative chosen above" : "";
  byId("over-time").hidden = comparison.years.length === 1;
  drawHeadlines(content, pieces.findings);
  drawPieces(pieces);
  for (const question of comparison.questions) tell("advice", question);
}

function calculate() {
  const fragment = scenarioFragment();
  byId("link").value = location.href.split("#")[0] + fragment;
  try {
    history.replaceState(null, "", fragment);
  } catch {
    // Some viewers forbid this. The link under "Share by link" still works.
  }
  const settings = readSettings();
  shown.given = readAlternatives(settings);
  shown.comparison = shown.given.length ? compare(shown.given, settings) : null;
  if (!shown.tableWasChosen) shown.table = shown.comparison ? 1 : 0;
  if (shown.comparison) {
    explainRows(settings);
    drawComparison(shown.comparison);
  } else {
    shown.baseline = { ...settings, ...solveParts([], settings.deflator) };
    drawPieces({ contribution: contribution(settings.community || communityOf([]), settings.deflator) });
  }
  drawDetail();
  showResults(Boolean(shown.comparison));
  byId("tables").hidden = byId("contribution").hidden = false;
}

const update = () => guarded(calculate);

function follow(link) {
  guarded(() => {
    const remark = loadLink(link);
    calculate();
    if (remark) tell("advice", remark);
  });
}

/** A unit typed after an amount sets the row's unit, unless other years already have amounts in another. */
function takeUnit(item, field) {
  const { unit } = fieldsOf(item);
  const [, number, suffix] = field.value.match(/^(.*\d)\s*(%|m?t|lb)$/i) ?? [];
  const wanted = SUFFIXES[suffix?.toLowerCase()];
  const free = wanted === unit.value || amountsOf(item).every((other) => other === field || !other.value);
  if (free && [...unit.options].some(({ value }) => value === wanted)) [field.value, unit.value] = [number, wanted];
}

const ACTIONS = {
  add: (card) => fieldsOf(addRow(card)).account.focus(),
  remove(card, item) {
    item.remove();
    if (!itemsOf(card).length) addRow(card);
    fieldsOf(card).add.focus();
  },
  discard(card) {
    card.remove();
    if (!cards().length) addCard();
    byId("add").focus();
  },
};

function wireAlternatives() {
  const list = byId("alternatives");
  list.oninput = ({ target }) => {
    const item = target.closest("li");
    if (target.name === "region") item.dataset.region = target.value;
    if (target.name === "account") refreshRow(item);
    if (target.name === "amount") takeUnit(item, target);
    update();
  };
  list.onclick = ({ target }) => {
    if (!Object.hasOwn(ACTIONS, target.name ?? "")) return;
    ACTIONS[target.name](target.closest("section"), target.closest("li"));
    update();
  };
  // A row or column of a spreadsheet fills the years from here on.
  list.onpaste = (event) => {
    const cells = event.clipboardData.getData("text").trim().split(/\t|\r?\n/);
    if (event.target.name !== "amount" || cells.length < 2) return;
    event.preventDefault();
    const item = event.target.closest("li");
    const start = amountsOf(item).indexOf(event.target);
    byId("years").value = Math.min(MOST_COLUMNS, Math.max(yearCount(), start + cells.length));
    update();
    amountsOf(item).slice(start, start + cells.length).forEach((field, at) => (field.value = cells[at]));
    update();
  };
  // A new alternative starts with the rows of the last, since most differ only in their amounts.
  byId("add").onclick = () => {
    const rows = typedCard(cards().at(-1)).rows.map((each) => ({ ...each, amounts: [] }));
    fieldsOf(addCard({ rows })).title.focus();
    update();
  };
  byId("clear").onclick = () => follow("#");
  byId("example")?.addEventListener("click", () => {
    loadLink("#");
    setPlan([{ name: "The example", rows: DATA.example.map((each) => ({ ...each, regions: [each.region], unit: "millions", amounts: [each.amount] })) }]);
    update();
  });
}

function wireSettings() {
  byId("year").append(...DATA.deflators.map(([year]) => new Option(year, year)), new Option("Other", OWN_DEFLATOR));
  byId("years").append(...Array.from({ length: MOST_COLUMNS }, (_, at) => new Option(at + 1, at + 1)));
  byId("community").append(new Option("The first one named", ""), ...DATA.regions.map(([code, name]) => new Option(name, code)));
  byId("settings").oninput = ({ target }) => {
    if (target.id === "year") setPrices(target.value, byId("deflator").value);
    if (target.id === "deflator") byId("year").value = OWN_DEFLATOR;
    update();
  };
}

function save(download, file) {
  const href = URL.createObjectURL(file);
  element("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function wireSharing() {
  byId("share").onclick = () => {
    byId("sharing").hidden = !byId("sharing").hidden;
    byId("share").ariaExpanded = !byId("sharing").hidden;
    byId("link").focus();
    byId("link").select();
  };
  byId("copy").onclick = async () => {
    byId("link").select();
    const copied = await navigator.clipboard?.writeText(byId("link").value).then(() => true, () => false);
    const next = "Someone who has their own copy of this file can paste it here.";
    byId("link-hint").textContent = `${copied ? "Copied." : "Press Ctrl+C or ⌘C to copy it."} ${next}`;
  };
  byId("open").onclick = () => {
    if (byId("link").value.includes("#")) follow(byId("link").value);
    else byId("link-hint").textContent = "That link holds no scenario. Paste all of it, with the part after #.";
  };
  byId("link").onkeydown = ({ key }) => {
    if (key === "Enter") byId("open").click();
  };
  byId("word").onclick = () => save("impacts.docx", wordFile(outlined(shown.content.pieces())));
  byId("csv").onclick = () => save("impacts.csv", analysisFile(shown.comparison));
  byId("download").onclick = () => save("impacts by account.csv", accountsFile(shown.comparison, shownAlternative(), byId("shown-year").value));
  byId("save").onclick = () => save("alternatives.csv", alternativesFile(shown.given, shown.comparison.years));
  // The address holds the scenario, so this link must not replace it.
  byId("to-terms").onclick = (event) => {
    event.preventDefault();
    byId("terms").focus();
  };
  window.onhashchange = () => follow(location.hash);
}

function wireResults() {
  byId("measure").append(...Object.entries(MEASURES).map(([measure, name]) => new Option(name, measure)));
  byId("measure").value = "employment";
  for (const id of ["measure", "split", "shown", "shown-year"]) byId(id).onchange = drawDetail;
  const choose = (table) => {
    Object.assign(shown, { table, tableWasChosen: true });
    drawDetail();
    byId("panel").scrollTo(0, 0);
    byId(`tab-${table}`).focus();
  };
  byId("tabs").append(...TABLES.map(([name], at) => element("button", { id: `tab-${at}`, role: "tab", onclick: () => choose(at) }, name)));
  byId("tabs").onkeydown = (event) => {
    const next = { ArrowLeft: shown.table - 1, ArrowRight: shown.table + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    choose((next + TABLES.length) % TABLES.length);
  };
  drawPieces(DATA.about);
}

wireSettings();
wireAlternatives();
wireSharing();
wireResults();
loadLink("#");
follow(location.hash);
