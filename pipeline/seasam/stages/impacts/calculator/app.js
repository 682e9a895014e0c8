// Wires the form to the model and the results.
const shown = { rows: null, table: 0, tableWasChosen: false };

function say(className, ...content) {
  byId("messages").append(element("p", { className }, ...content));
}

function advise(plant) {
  const amount = Number(plant.amount.toPrecision(8));
  const add = element("button", {}, `Add ${formatMoney(amount)}`);
  add.onclick = () => {
    const row = addRow({ ...plant, amount });
    update();
    fieldsOf(row).amount.focus();
  };
  const text = `${describe(plant)} stays as it is, though the harvest that it handles changes. Change it in proportion?`;
  say("advice", element("span", {}, text), add);
}

function drawResults() {
  [...byId("tabs").children].forEach((tab, at) => {
    tab.ariaSelected = at === shown.table;
    tab.tabIndex = at === shown.table ? 0 : -1;
  });
  byId("panel").setAttribute("aria-labelledby", `tab-${shown.table}`);
  const year = byId("year").value;
  fitDigits(shown.rows);
  drawHeadlines(shown.rows);
  drawChart(shown.rows, byId("measure").value, byId("split").value);
  drawTable(shown.rows, shown.table, year === OWN_DEFLATOR ? `at a deflator of ${readDeflator()}` : `in ${year} dollars`);
}

/** Runs `action`. If it refuses, says why and takes the results away, so that none is read as its answer. */
function guarded(action) {
  byId("messages").replaceChildren();
  try {
    action();
  } catch (error) {
    byId("impacts").hidden = byId("tables").hidden = byId("download").disabled = true;
    if (!(error instanceof Refusal)) throw error;
    say("problem", error.message);
  }
}

function calculate() {
  const fragment = scenarioFragment();
  byId("link").value = location.href.split("#")[0] + fragment;
  try {
    history.replaceState(null, "", fragment);
  } catch {
    // Some viewers forbid this. The link under "Share by link" still works.
  }
  const deflator = readDeflator();
  const shocks = readShocks(deflator);
  const { rows, missing } = runModel(shocks, deflator);
  shown.rows = rows;
  if (!shown.tableWasChosen) shown.table = shocks.length ? 1 : 0;
  drawResults();
  missing.forEach(advise);
  byId("impacts").hidden = !shocks.length;
  byId("tables").hidden = byId("download").disabled = false;
}

const update = () => guarded(calculate);

function follow(link) {
  guarded(() => {
    const remark = loadLink(link);
    calculate();
    if (remark) say("advice", remark);
  });
}

function wireScenario() {
  const years = DATA.deflators.map(([year]) => new Option(year, year));
  byId("year").append(...years, new Option("Other", OWN_DEFLATOR));
  byId("year").onchange = () => {
    setPrices(byId("year").value, byId("deflator").value);
    update();
  };
  byId("deflator").oninput = () => {
    byId("year").value = OWN_DEFLATOR;
    update();
  };
  byId("shocks").oninput = ({ target }) => {
    const row = target.closest("li");
    const { type, amount, unit } = fieldsOf(row);
    if (["type", "account"].includes(target.name)) row.dataset[target.name] = target.value;
    if (["region", "type"].includes(target.name)) refreshRow(row);
    if (type.value === "charter" && unit.value === "percent") [amount.value, unit.value] = ["", "millions"];
    if (target === amount && type.value !== "charter" && amount.value.endsWith("%")) {
      [amount.value, unit.value] = [amount.value.slice(0, -1), "percent"];
    }
    update();
  };
  byId("shocks").onclick = ({ target }) => {
    if (target.name !== "remove") return;
    target.closest("li").remove();
    if (!shockRows().length) addRow();
    update();
    byId("add").focus();
  };
  byId("add").onclick = () => {
    fieldsOf(addRow()).region.focus();
    update();
  };
  byId("clear").onclick = () => follow("#");
  byId("example")?.addEventListener("click", () => {
    setShocks(DATA.example.filter((each) => isOffered(TARGETS.get(labelOf(each)))));
    setPrices(String(DATA.baseYear));
    update();
  });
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
  byId("download").onclick = () => {
    const href = URL.createObjectURL(new Blob(["\ufeff", csvText(shown.rows)], { type: "text/csv" }));
    element("a", { href, download: "impacts.csv" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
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
  byId("measure").onchange = byId("split").onchange = drawResults;
  const choose = (table) => {
    Object.assign(shown, { table, tableWasChosen: true });
    drawResults();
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
}

wireScenario();
wireSharing();
wireResults();
loadLink("#");
follow(location.hash);
