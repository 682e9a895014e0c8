import io
import json
import shutil
import zipfile
from urllib.parse import urlencode

import openpyxl
import pandas as pd
import pytest

from commands import command
from seasam import read_alternatives, write_analysis
from seasam.impacts import Catch, ImpactModel, Shock, compare_alternatives
from seasam.impacts.rounding import FACT, rounded
from seasam.stages.impacts.calculator import calculator_page
from seasam.stages.impacts.shocks import parse_shock
from seasam.stages.impacts.stored import load_background
from seasam.stages.impacts.tables import impact_sheets, write_workbook


@pytest.fixture(scope="module")
def address(default_run, tmp_path_factory):
    """The page on its own, as it would arrive by email."""
    return shutil.copy(default_run / "outputs/impacts/app.html", tmp_path_factory.mktemp("inbox") / "a.html").as_uri()


@pytest.fixture(scope="module")
def tab(browser):
    with browser.new_context(offline=True) as context:
        yield context.new_page()


@pytest.fixture
def page(tab, address):
    troubles = []
    listeners = {
        "pageerror": lambda error: troubles.append(error),
        "console": lambda message: troubles.append(message.text),
        "request": lambda request: request.url.startswith(("file:", "blob:")) or troubles.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    tab.goto(address)
    yield tab
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert not troubles


def follow(page, address, *shocks, **settings):
    page.goto("about:blank")
    page.goto(f"{address}#{urlencode({'shock': shocks, **settings}, doseq=True)}")


def saved(page, button):
    with page.expect_download() as download:
        page.click(button)
    return download.value.path()


def downloaded(page, button="#download"):
    return pd.read_csv(saved(page, button), encoding="utf-8-sig")


def shown(page, label):
    """The figures of the first line of the open table with this label."""
    cells = page.locator("#panel tr", has=page.get_by_role("rowheader", name=label, exact=True)).first.locator("td")
    return cells.all_inner_texts()


def assert_same(ours, theirs):
    pd.testing.assert_frame_equal(ours, theirs, check_dtype=False, rtol=1e-9, atol=1e-9)


def assert_shows(page, model, *changes, **prices):
    """The headline and every row of the file are Python's."""
    impacts = model.run(changes, **prices)
    columns = impacts.table.columns.drop("kind")
    assert_same(downloaded(page)[columns], impacts.table[columns])
    jobs = impacts.summary.query("region == @impacts.shocks.region[0] and measure == 'employment'")["total"].item()
    assert page.inner_text("#headlines .employment b") == rounded(jobs, decimals=0, signed=True)


def assert_same_files(page, model, project, folder, **options):
    """The alternatives that the page saves give Python the page's own document and CSV file."""
    plan = shutil.copy(saved(page, "#save"), folder / "plan.csv")
    comparison = compare_alternatives(model, read_alternatives(plan, model), **options)
    for name in ("a.docx", "a.csv"):
        write_analysis(comparison, folder / name, project)
    with zipfile.ZipFile(saved(page, "#word")) as ours, zipfile.ZipFile(folder / "a.docx") as theirs:
        assert ours.namelist() == theirs.namelist()
        for part in ours.namelist():
            assert ours.read(part).decode().split("<w:p>") == theirs.read(part).decode().split("<w:p>")
    assert_same(downloaded(page, "#csv"), pd.read_csv(folder / "a.csv"))
    return comparison


def test_the_example_is_one_linked_row_with_the_command_lines_numbers(page, default_run):
    run = command("impact", default_run, "--catch", "AWCA:Pollock=-12.58", "--format", "csv")
    printed = pd.read_csv(io.StringIO(run.stdout))
    page.click("#example")
    ours = downloaded(page)
    assert_same(ours[printed.columns], printed)
    assert set(ours["changes"]) == {"Pollock harvest in Aleutians West Census Area: −$12.58 million, with processing"}
    totals = ours.groupby(["region", "measure"])["total"].transform("sum")
    assert (ours["region_total"].tolist(), set(ours["dollar_year"])) == (pytest.approx(totals.tolist()), {2014})
    for name, figure in {"A. Baseline": "126", "D. Change in detail": "−12.6", "E. Percent in detail": "−10"}.items():
        page.get_by_role("tab", name=name).click()
        assert shown(page, "Pollock harvest")[1] == figure


def test_processing_follows_a_catch_through_a_sequence_of_edits(page, model):
    def cod(amount, unit="percent", region="KIB", **more):
        return Catch("Pcod", amount, unit, region, **more)

    page.select_option("[name=account]", "H-Pcod")
    page.fill("[name=amount]", "-80%")
    assert_shows(page, model, cod(-80))
    page.fill("[name=amount]", "-40")
    assert_shows(page, model, Shock("KIB", "H-Pcod", -40, True), Shock("KIB", "P-Pcod", -40, True))
    jobs = page.inner_text("#headlines .employment")
    page.select_option("#year", "2024")
    assert_shows(page, model, cod(-40), year=2024)
    assert page.inner_text("#headlines .employment") == jobs
    page.select_option("[name=region]", "AEB")
    page.fill("[name=amount]", "-4,000t")
    page.fill("[name=price]", "0.45")
    assert_shows(page, model, cod(-4000, "tonnes", "AEB", price=0.45), year=2024)
    assert "tonnes at $" in page.inner_text("output")
    # A price that is out of sight must not count.
    page.fill("[name=amount]", "-4")
    page.select_option("[name=unit]", "millions")
    page.uncheck("[name=processing]")
    assert_shows(page, model, cod(-4, "millions", "AEB", processing=False), year=2024)
    page.click("[name=add]")
    page.locator("[name=account]").last.select_option("P-Pcod")
    page.locator("[name=amount]").last.fill("-1")
    page.locator("[name=processing]").first.check()
    assert "both count" in page.inner_text(".advice")
    page.locator("[name=remove]").last.click()
    page.reload()
    assert_shows(page, model, cod(-4, "millions", "AEB"), year=2024)
    page.fill("[name=amount]", "-4000t")
    page.select_option("[name=account]", "Relief payments")
    assert (page.input_value("[name=amount]"), page.is_hidden("#impacts")) == ("", True)


@pytest.mark.slow
def test_alternatives_typed_over_five_years_give_pythons_document(page, model, default_run, tmp_path):
    page.fill("#first", "2027")
    page.select_option("#years", "5")
    page.select_option("#year", "2024")
    page.select_option("[name=account]", "H-Pcod")
    page.locator("[name=amount]").first.fill("-10000")
    page.click("#add")
    second = page.locator("#alternatives section").last
    second.locator("[name=title]").fill("Cut & <rebuild> {{title}}")
    for at, tonnes in {0: "-30000", 2: "0", 4: "6000"}.items():
        second.locator("[name=amount]").nth(at).fill(tonnes)
    second.locator("[name=add]").click()
    second.locator("[name=account]").last.select_option("Relief payments")
    second.locator("li").last.locator("[name=amount]").first.fill("5")
    page.click("#add")
    page.locator("[name=discard]").last.click()
    page.select_option("#years", "2")
    page.select_option("#years", "5")
    changes = assert_same_files(page, model, default_run, tmp_path, year=2024).changes
    assert changes["tonnes"].dropna().tolist() == pytest.approx([-10000] * 5 + [-30000, -30000, 0, 0, 6000])
    assert changes.query("account == 'Relief payments'")["year"].tolist() == [2027]
    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def line(account, regions, unit, *amounts, **more):
    return {"account": account, "regions": regions, "unit": unit, "amounts": list(map(str, amounts)), **more}


@pytest.mark.parametrize(
    ("plan", "settings", "options"),
    [
        (
            {
                "No action": [line("H-Pcod", ["KIB", "AEB"], "tonnes", 90000)],
                "Lower": [
                    line("H-Pcod", ["AEB", "KIB"], "tonnes", 80000, 95000),
                    line("Angler trips", ["KIB"], "millions", 90),
                ],
            },
            {"years": 2, "rates": "2", "deflator": 1.4},
            {"discount_rates": [2], "deflator": 1.4},
        ),
        pytest.param(
            {
                "Everywhere": [
                    line("H-Pollock", None, "pounds", -2e8, price="300/t"),
                    line("H-Kcrab", ["KIB"], "millions", 9),
                ],
                "Gear": [
                    line("Trawl", ["KIB"], "percent", -20, processing=False),
                    line("Vessel fuel", ["RAK"], "millions", 2),
                ],
                "Pooled": [line("OTHHARV", ["WOC"], "tonnes", -100, price="2")],
            },
            {"community": "AT-SEA"},
            {"community": "AT-SEA"},
            marks=pytest.mark.slow,
        ),
        pytest.param(
            {"Tiny": [line("H-Halibut", ["DCA"], "pounds", -900)]}, {"first": 2030}, {}, marks=pytest.mark.slow
        ),
    ],
)
def test_other_plans_give_pythons_document(page, address, model, default_run, tmp_path, plan, settings, options):
    follow(page, address, plan=json.dumps([{"name": name, "rows": rows} for name, rows in plan.items()]), **settings)
    comparison = assert_same_files(page, model, default_run, tmp_path, **options)
    assert page.locator(".advice").all_inner_texts() == comparison.questions


def test_a_link_of_the_first_release_gives_pythons_numbers(page, address, model):
    shocks = ["KIB:Trawl=-2", "KIB:H-Pcod=-1", "KIB:H-Pcod=-5%", "RAK:Vessel fuel=2", "WOC:SHOREPROC=30"]
    follow(page, address, *shocks, deflator=1.4)
    assert_shows(page, model, *map(parse_shock, shocks), deflator=1.4)
    assert "processing stays as it is" in page.inner_text("[data-piece=notes]")


def test_a_scenario_by_keyboard_alone_and_shared(page, address, model):
    def tab_to(selector):
        for _ in range(30):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    for field, keys in {"#year": "2020", "[name=region]": "Dil", "[name=amount]": "-10%"}.items():
        tab_to(field)
        page.keyboard.type(keys)
    tab_to("#share")
    page.keyboard.press("Space")
    tab_to("[role=tab]")
    page.keyboard.press("Home")
    assert page.locator("caption").inner_text() == "Table A. The economy before the change, in 2020 dollars"
    assert rounded(model.targets(year=2020).at["DCA:H-Salmon", "baseline"], FACT) in shown(page, "Salmon harvest")

    link = page.input_value("#link")
    page.click("#clear")
    assert page.is_hidden("#impacts")
    page.fill("#link", link.replace(address, "file:///another/folder/app.html"))
    page.keyboard.press("Enter")
    assert_shows(page, model, Catch("Salmon", -10, "percent", "DCA"), year=2020)


def test_a_pasted_row_of_a_spreadsheet_fills_the_years(page):
    page.locator("[name=amount]").evaluate(
        """field => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text", "-1,000\\t(2,000)\\t-3000\\r\\n");
          field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        }"""
    )
    assert downloaded(page, "#save")["amount"].tolist() == [-1000, -2000, -3000]


@pytest.mark.parametrize(
    ("shocks", "settings", "message"),
    [
        (["AWCA:H-Pollock=-126"], {}, "larger than the baseline of $125.78 million"),
        (["BBB:H-Salmon=-100", "BBB:Salmon Gillnet=-100"], {}, "All fishing in Bristol Bay"),
        (["AWCA:H-Pollock=-12,58"], {}, "is not a number"),
        (["AWCA:H-Pollock=-1", "AWCA:<b>=1"], {}, "“AWCA:<b>=1”, which this calculator does not have"),
        (["KIB:Vessel fuel=5%"], {}, "no baseline"),
        (["AWCA:H-Pollock=-1"], {"deflator": 0}, "above 0"),
        (["AWCA:H-Pollock=-1"], {"year": 1990}, "no deflator"),
        (["AWCA:H-Pollock=-1"], {"years": 3, "rates": "0.03"}, "in percent"),
        ([], {"plan": '[{"name": "Cut", "rows": [{"acc'}, "damaged"),
        ([], {"plan": json.dumps([{"rows": [line("H-Pcod", ["KIB"], "tonnes", -2e6)]}])}, "2,000,000 tonnes is more"),
    ],
)
def test_a_refusal_leaves_no_results_on_show(page, address, shocks, settings, message):
    follow(page, address, *shocks, **settings)
    assert message in page.inner_text(".problem")
    assert (page.is_hidden("#impacts"), page.is_hidden("#tables"), page.is_disabled("#word")) == (True,) * 3


def test_a_link_from_other_data_says_so(page, address):
    follow(page, address, "AWCA:P-Pollock=-1", edition="0")
    assert "another edition of the data" in page.inner_text(".advice")


def test_labels_stay_text(page, stage, model, default_run, tmp_path):
    odd = {"Utilities": "=1+1", "Construction": "</script><b>bold</b>"}
    accounts = stage("mrsam")["accounts"].replace({"account": odd})
    labels = (accounts["region"] + ":" + accounts["account"]).str.removeprefix(":")
    renamed = dict(zip(accounts["label"], labels, strict=True))
    sams = {version: sam.rename(index=renamed, columns=renamed) for version, sam in model.sams.items()}
    more = {"regions": {region: f"<b>{region}</b>" for region in model.regions}, "ranges": model.ranges}
    model = ImpactModel(sams, accounts.assign(label=labels), model.charter, model.deflators, **more)
    impacts = model.run([Shock("KIB", "P-Salmon", -1)])
    text = calculator_page(model, load_background(default_run), impacts.shocks)
    (tmp_path / "app.html").write_text(text, encoding="utf-8")
    page.goto((tmp_path / "app.html").as_uri())
    assert all(shown(page, label) for label in odd.values())
    page.click("#example")
    assert "<b>KIB</b>" in page.inner_text("#chart")
    assert "'=1+1" in set(downloaded(page)["account"])

    write_workbook(impact_sheets(impacts), tmp_path / "out.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "out.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
