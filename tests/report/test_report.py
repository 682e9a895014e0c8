import re
import shutil
import subprocess

import pandas as pd
import pytest

from seasam.report.page.flow import flows
from support import build, edit

REPORT = "outputs/report/index.html"


def opened(browser, project, width=1280):
    page, trouble = browser.new_page(viewport={"width": width, "height": 900}), []
    page.on("pageerror", trouble.append)
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or trouble.append(request.url))
    page.goto((project / REPORT).as_uri())
    return page, trouble


def numbers(texts):
    return [float(text.replace("−", "-").replace(",", "")) for text in texts]


@pytest.fixture(scope="module")
def page(browser, default_run):
    page, trouble = opened(browser, default_run)
    yield page
    assert trouble == []


def main_case(project, table):
    return pd.read_csv(project / f"outputs/cge/scenarios/{table}.csv").query("scenario == 'catch_shares'")


def test_the_findings_come_first_and_are_the_run_s(page, default_run):
    assert page.locator("section").first.get_attribute("id") == "findings"
    # Table 7: 466.53 of 1,551.53, and 6,098.63 of 13,664.45.
    assert page.locator(".sizes dd").all_inner_texts()[1:3] == ["30%", "6,100 of 13,700"]
    residents, jobs, assumption, rent = page.locator(".findings h3").all_inner_texts()
    gains = (main_case(default_run, "results")["stayer_welfare_change"] > 0).sum()
    lost = -main_case(default_run, "fleets").query("fleet == 'trawl'")["jobs_change"]
    assert re.match(rf"Residents who stay .* in {max(gains, 8 - gains)} of 8 models", residents)
    assert jobs == f"The trawl fleet loses {lost.min():.0f} to {lost.max():.0f} of its 354 jobs, in every model."
    assert "turns on the assumed 20% rise in the trawl fleet's catching efficiency" in assumption
    assert rent.startswith("The trawl fleet's rent would be")
    cautions = page.locator("#cautions").inner_text()
    assert all(each in cautions for each in ("West Coast", "Bering Sea pollock", "No fish tickets", "3 were fitted"))


def test_the_summary_has_no_jargon_and_the_page_no_codes(page):
    summary = " ".join(page.locator("#findings, #basis").all_inner_texts()).lower()
    assert not re.findall(r"baseline|closure|rationaliz|welfare|elasticit|\w_\w", summary)
    text = " ".join(page.locator("#economy, #balancing, #grades").all_text_contents())
    assert not re.findall(r"\b(?:[HP]-[A-Z]\w+|LAB FISH|INDT|OPI|Pcod|\w+-C)\b", text)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
def test_the_summary_prints_on_two_pages(page, tmp_path):
    page.pdf(path=tmp_path / "report.pdf", format="Letter")
    printed = subprocess.run(["pdftotext", tmp_path / "report.pdf", "-"], capture_output=True, text=True, check=True)
    first, second, third, *rest = (" ".join(each.split()) for each in printed.stdout.split("\f"))
    assert "more efficient" in first
    assert second.startswith("The change from 2014")
    assert "Checks are not proof" in second
    assert third.startswith("Appendices")
    assert len(rest) < 18


def test_the_results_and_figures_are_all_there(page, default_run):
    replicated = pd.read_csv(default_run / "outputs/cge/results.csv").query("scenario == 'baseline'")
    for table, results in (("headline", main_case(default_run, "results")), ("replicated", replicated)):
        shown = numbers(page.locator(f"#{table} [data-ref$=',rent']").all_text_contents())
        assert shown == results["rent"].round(1).tolist()
    assert page.locator("#results img").evaluate_all("all => all.filter(each => each.naturalWidth > 0).length") == 17
    captions = page.locator("#results figcaption").all_text_contents()
    assert len(captions) == 17
    assert all(re.search(r"\d.* Figure D\.\d+\. .* Each group is one model", each) for each in captions)
    assert sum(numbers(page.locator("#grade-shares td:last-child").all_inner_texts())) == pytest.approx(100, abs=0.3)
    assert page.locator("#impacts-by-region tbody tr").count() == 11


def test_a_count_of_jobs_opens_with_its_scenario(page):
    page.click("[data-ref='result:catch_shares,3,jobs_change,Trawl fishing']")
    page.locator("#trace-tree summary", has_text="regime, trawl: rationalized").wait_for()
    assert "Base-year jobs in Trawl fishing" in page.locator("#trace-tree").inner_text()
    page.keyboard.press("Escape")


def test_every_cell_of_the_heat_map_has_its_value_behind_it(page, default_run):
    cells = pd.read_csv(default_run / "outputs/sam/sam.csv", index_col=0).stack()
    script = "all => Object.fromEntries(all.map(({dataset: {ref}}) => [ref, data.nodes[data.roots[ref]][1]]))"
    expected = {f"sam:{row},{column}": value for (row, column), value in cells[cells != 0].items()}
    assert page.locator(".heat button").evaluate_all(script) == pytest.approx(expected)


def test_a_cell_opens_by_keyboard_down_to_its_source(page):
    page.locator(".heat button").first.focus()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    tree = page.locator("#trace-tree")
    assert " pays " in tree.locator("summary").first.inner_text()
    while not tree.locator(".origin").count():
        tree.locator("details:not([open]) > summary").first.click()
        page.wait_for_timeout(30)
    assert re.search(
        r"raw/control_totals\.csv, line \d+.*NMFS-AFSC-444.*Table 7 · https://\S+\s+SHA-256 \w{64}",
        tree.locator(".origin").inner_text(),
    )
    page.keyboard.press("Escape")
    assert not tree.is_visible()


def test_it_fits_a_phone(browser, default_run):
    page, _ = opened(browser, default_run, width=390)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    overflowing = "all => all.filter(each => each.getBoundingClientRect().right > 390).length"
    assert page.locator("#basis td, #headline td").evaluate_all(overflowing) == 0


def test_users_text_stays_text(browser, project):
    hostile = "</script><b>O'Brien</b> & {{ 1 + 1 }}"
    edit(project, "config/maps/regions.csv", "Kodiak Island Borough", hostile)
    catalog = project / "interim/catalog"
    figures = pd.read_parquet(catalog / "figures.parquet")
    figures.loc[figures["label"] == "discount_rate", "note"] = hostile
    figures.to_parquet(catalog / "figures.parquet")
    sources = pd.read_parquet(catalog / "sources.parquet")
    sources.loc[:1, ["citation", "url"]] = [[hostile, "javascript:void(0)"], [hostile, "doi:10.1000/182"]]
    sources.to_parquet(catalog / "sources.parquet")
    (project / REPORT).unlink()
    build(project, REPORT)
    page, trouble = opened(browser, project)
    page.click("[data-ref='parameter:trawl.q']")
    page.locator("#trace-tree summary", has_text="discount rate").click()
    assert hostile in page.locator(".origin").inner_text()
    links = page.locator("#sources a").evaluate_all("all => all.map(each => each.href)")
    assert links[0] == "https://doi.org/10.1000/182"
    assert all(link.startswith("http") for link in links)
    assert (page.locator("h1").inner_text(), page.locator("b").count(), trouble) == (hostile, 0, [])


def test_the_flow_picture_loses_no_money(stage):
    paid, passed = flows(stage("balanced")["cells"].query("region == 'KIB'"), stage("calibration")["accounts"])
    assert sum(value for (payer, _), value in paid.items() if payer == "Fishing") == pytest.approx(141.95)
    assert sum(paid.values()) == pytest.approx(sum(passed.values()))
