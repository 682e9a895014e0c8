import io
import shutil
from urllib.parse import urlencode

import openpyxl
import pandas as pd
import pytest

from seasam.impacts import ImpactModel, Shock
from seasam.stages.impacts.calculator import calculator_page
from seasam.stages.impacts.shocks import parse_shock
from seasam.stages.impacts.stored import load_impact_model
from seasam.stages.impacts.tables import write_workbook
from support import seasam


@pytest.fixture(scope="module")
def model(default_run):
    return load_impact_model(default_run)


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


def follow(page, address, *shocks, **prices):
    page.goto("about:blank")
    page.goto(f"{address}#{urlencode({'shock': shocks, **prices}, doseq=True)}")


def downloaded(page):
    with page.expect_download() as download:
        page.click("#download")
    return pd.read_csv(download.value.path(), encoding="utf-8-sig")


def shown(page, label):
    """The figures of the first line of the open table with this label."""
    cells = page.locator("#panel tr", has=page.get_by_role("rowheader", name=label, exact=True)).first.locator("td")
    return [float(text.replace("−", "-").replace(",", "") or "nan") for text in cells.all_inner_texts()]


def assert_same(ours, theirs):
    pd.testing.assert_frame_equal(ours, theirs, check_dtype=False, rtol=1e-10, atol=1e-10)


def test_the_example_gives_the_command_lines_numbers(page, default_run):
    shocks = ["--shock", "AWCA:H-Pollock=-12.58", "--shock", "AWCA:P-Pollock=-27.46"]
    printed = pd.read_csv(io.StringIO(seasam("impact", *shocks, "--format", "csv", cwd=default_run).stdout))
    page.click("#example")
    assert_same(downloaded(page)[printed.columns], printed)
    sums = printed.query("region == 'AWCA'").groupby("measure", sort=False)["total"].sum()
    assert shown(page, "Aleutians West Census Area (AWCA)") == pytest.approx(sums.tolist(), abs=0.051)
    assert page.locator("#chart b").nth(1).inner_text() == f"−{-sums['employment']:.1f}"
    for name, figure in {"A. Baseline": 125.78, "D. Change in detail": -12.58, "E. Percent in detail": -10.002}.items():
        page.get_by_role("tab", name=name).click()
        assert shown(page, "Pollock harvest")[1] == figure


@pytest.mark.parametrize(
    ("shocks", "prices"),
    [
        (["KIB:Trawl=-20%", "WOC:SHOREPROC=30", "AT-SEA:CP harvesting=3"], {"year": 2023}),
        (
            ["KIB:Trawl=-2", "KIB:H-Pcod=-1", "KIB:H-Pcod=-5%", "RAK:Vessel fuel=2", "DCA:Labor earnings=-1"],
            {"deflator": 1.4},
        ),
    ],
)
def test_a_link_gives_pythons_numbers(page, address, model, shocks, prices):
    follow(page, address, *shocks, **prices)
    impacts, ours = model.run(map(parse_shock, shocks), **prices), downloaded(page)
    assert_same(ours, impacts.table[ours.columns])
    everywhere = impacts.summary.query("region == 'All regions'")["total"].tolist()
    assert shown(page, "All regions") == pytest.approx(everywhere, abs=0.051)
    assert page.locator(".advice").count() == len(impacts.missing_processing) > 0


def test_a_scenario_by_keyboard_alone_and_shared(page, address, model):
    def tab_to(selector):
        for _ in range(30):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    for field, keys in {
        "#year": "2020",
        "[name=region]": "Kod",
        "[name=account]": "Sal",
        "[name=amount]": "-10%",
    }.items():
        tab_to(field)
        page.keyboard.type(keys)
    tab_to(".advice button")
    page.keyboard.press("Enter")
    assert not page.locator(".advice").count()
    tab_to("#share")
    page.keyboard.press("Space")
    tab_to("[role=tab]")
    page.keyboard.press("ArrowRight")
    assert page.locator("caption").inner_text() == "Table C. Percent change by region, in 2020 dollars"
    expected = model.run([Shock("KIB", each, -10, percent=True) for each in ("H-Salmon", "P-Salmon")], year=2020)
    percents = expected.summary.query("region == 'KIB'")["percent"].tolist()
    assert shown(page, "Kodiak Island Borough (KIB)") == pytest.approx(percents, abs=0.00051)

    link, sent = page.input_value("#link"), downloaded(page)
    page.click("#clear")
    assert page.is_hidden("#impacts")
    page.fill("#link", link.replace(address, "file:///another/folder/app.html"))
    page.keyboard.press("Enter")
    assert_same(downloaded(page), sent)


@pytest.mark.parametrize(
    ("shocks", "prices", "message"),
    [
        (["AWCA:H-Pollock=-126"], {}, "larger than the baseline of $125.78 million"),
        (["BBB:H-Salmon=-100", "BBB:Salmon Gillnet=-100"], {}, "All fishing in Bristol Bay"),
        (["AWCA:H-Pollock=-12,58"], {}, "is not a number"),
        (["AWCA:H-Pollock=-1", "AWCA:<b>=1"], {}, "“AWCA:<b>=1”, which this calculator does not have"),
        (["KIB:Vessel fuel=5%"], {}, "no baseline"),
        (["AWCA:H-Pollock=-1"], {"deflator": 0}, "above 0"),
        (["AWCA:H-Pollock=-1"], {"year": 1990}, "no deflator"),
    ],
)
def test_a_refusal_leaves_no_results_on_show(page, address, shocks, prices, message):
    follow(page, address, *shocks, **prices)
    assert message in page.inner_text(".problem")
    assert (page.is_hidden("#impacts"), page.is_hidden("#tables"), page.is_disabled("#download")) == (True,) * 3


def test_a_link_from_other_data_says_so(page, address):
    follow(page, address, "AWCA:P-Pollock=-1", edition="0")
    assert "another edition of the data" in page.inner_text(".advice")


def test_labels_stay_text(page, stage, model, tmp_path):
    odd = {"Utilities": "=1+1", "Construction": "</script><b>bold</b>"}
    accounts = stage("mrsam")["accounts"].replace({"account": odd})
    labels = (accounts["region"] + ":" + accounts["account"]).str.removeprefix(":")
    renamed = dict(zip(accounts["label"], labels, strict=True))
    sams = {version: sam.rename(index=renamed, columns=renamed) for version, sam in model.sams.items()}
    model = ImpactModel(sams, accounts.assign(label=labels), model.charter, model.deflators)
    impacts = model.run([Shock("KIB", "P-Salmon", -1)])
    regions = {region: f"<b>{region}</b>" for region in impacts.table["region"]}
    text = calculator_page(model, regions=regions, names={}, example=impacts.shocks, base_year=2014, standins=False)
    (tmp_path / "app.html").write_text(text, encoding="utf-8")
    page.goto((tmp_path / "app.html").as_uri())
    assert all(shown(page, label) for label in odd.values())
    page.click("#example")
    assert "<b>KIB</b>" in page.inner_text("#chart")
    assert "'=1+1" in set(downloaded(page)["account"])

    write_workbook(impacts, tmp_path / "out.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "out.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
