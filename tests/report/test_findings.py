import re
from dataclasses import replace

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seasam.audit.trace import Lineage
from seasam.cge import Scenario, solve
from seasam.report.names import Names
from seasam.report.page import TRACED_STAGES, Run
from seasam.report.page.assumptions import solve_without
from seasam.report.page.cautions import cautions
from seasam.report.page.findings import findings
from seasam.report.page.policy import METHOD, policy
from seasam.report.words import more_or_fewer, movement, rough_span
from seasam.stages.cge.charts import finding
from seasam.stages.cge.grid import AS_IN_THE_PAPER

CATCH_SHARES = {"fleets": {"trawl": {"regime": "rationalized", "catchability": "+20%"}}}
STAYERS = "stayer_welfare_change"


@pytest.fixture(scope="module")
def run(stage, kodiak):
    stages = {name: stage(name) for name in TRACED_STAGES if name != "stock_link"}
    checks = pd.DataFrame({"rule": ["Accounts balance"], "status": ["passed"]})
    replication = pd.DataFrame(columns=["paper", "role", "agrees", "kind"])
    return Run("KIB", "Kodiak", 2014, stages, replication, checks, [], [], [], kodiak, Names())


def asking(run, changes, models=range(1, 9)):
    """The run, had this been its only scenario."""
    scenario = Scenario(**changes)
    solved = solve(run.economy, {"asked": scenario}, models)
    tables = {name: getattr(solved, name)() for name in ("fleets", "welfare", "notes")}
    listed = pd.DataFrame({"scenario": ["asked"], "changes": [scenario.model_dump_json(exclude_defaults=True)]})
    tables |= {"results": solved.results("trawl"), "scenarios": listed}
    return replace(run, stages=run.stages | {"results": tables})


def said(run):
    return " ".join(" ".join(each) for each in findings(run, solve_without(run)))


def test_the_findings_are_not_by_the_paper_s_method_where_the_run_has_the_usual_one(run):
    assert set(AS_IN_THE_PAPER) <= set(METHOD)
    assert (run.first_scenario, run.scenario) == ("baseline", "catch_shares")


def test_the_decisive_assumption_is_found_by_solving_without_it(run, kodiak):
    without = solve(kodiak, {"it": Scenario(fleets={"trawl": {"regime": "rationalized"}})}).results("trawl")[STAYERS]
    decisive = solve_without(run).decisive
    assert "catching efficiency" in decisive.doubt.assumed
    assert decisive.outcomes[STAYERS].tolist() == pytest.approx(without.tolist())
    assert decisive.reversed == ((without > 0) != (run.outcomes[STAYERS] > 0).to_numpy()).sum() > 0


@pytest.mark.parametrize(
    ("changes", "models", "expected", "absent"),
    [
        ({}, [1, 8], "Residents are no better or worse off.", "jobs|rent"),
        ({"transfers": 6}, [4], r"Residents who stay gain \$\d+ a year each\..*larger federal payments", "every model"),
        ({"fleets": {"trawl": {"catch_limit": "-100%"}}}, [4, 8], "loses 354 of its 354 jobs", "efficien|no limit"),
        ({"fleets": {"trawl": {"catch_limit": "-20%", "limit_as": "quota"}}}, range(1, 9), "falls by 20%", "owning"),
        ({"fleets": {"non_trawl": {"stock": "-20%"}}}, range(1, 9), "The non-trawl fleet loses", "The trawl"),
        ({"fleets": {"trawl": {"catchability": "+0.01%"}}}, [3], "as many jobs as before", "assumed 0"),
        (CATCH_SHARES | AS_IN_THE_PAPER, range(1, 9), "must become 13 to 36% more efficient", "baseline"),
    ],
)
def test_any_question_gets_its_own_words(run, changes, models, expected, absent):
    text = said(asking(run, changes, models))
    assert re.search(expected, text), text
    assert not re.search(rf"{absent}|nan|–|<| ,|\.\.", text), text


@given(st.data())
def test_the_headline_says_gain_only_if_a_model_does(run, data):
    values = data.draw(st.lists(st.sampled_from([-300, -0.2, 0, 0.2, 45]), min_size=8, max_size=8))
    changed = replace(run)
    vars(changed)["outcomes"] = run.outcomes.assign(**{STAYERS: values, "fleet_jobs_change": values[::-1]})
    headline = findings(changed, solve_without(changed))[0].headline.partition(", but the region")[0]
    assert ("gain" in headline, "lose" in headline) == (max(values) > 0, min(values) < 0)


def test_a_gain_for_those_who_stay_does_not_hide_the_region_s_loss(run):
    changed = replace(run)
    vars(changed)["outcomes"] = run.outcomes.assign(**{STAYERS: 20.0, "welfare_change": [1] * 4 + [-3] * 4})
    residents = findings(changed, solve_without(changed))[0]
    assert residents.headline.endswith(
        "gain $20 a year each, in every model, but the region as a whole loses in 4 of them."
    )
    assert "Where workers can leave or arrive, those who stay gain while the region loses" in residents.more


def test_cautions_follow_the_run_s_grades_and_gaps(run):
    lineage, figures = Lineage.from_stages(run.stages), run.stages["catalog"]["figures"]
    used = figures[figures["ref"].isin([node.ref for node in lineage.behind("model:calibrated")])]

    def text(run, used):
        return " ".join(" ".join(each) for each in cautions(run, lineage, used))

    assert all(each in text(run, used) for each in ("West Coast vessel", "33% of the catch's value", "(2006)"))
    assert not re.search("West Coast|assumed|fitted|stand-ins|gaps", text(run, used.assign(grade="licensed")))

    tickets = run.stages["tickets"]
    elsewhere = pd.DataFrame([{"fate": "port in no region", "row_count": 9, "dollars": 50e6}])
    gaps = {
        "fates": pd.concat([tickets["fates"], elsewhere]),
        "confidentiality": tickets["confidentiality"].assign(thin=True),
    }
    fleets = pd.DataFrame({"fleet": ["trawl"], "under_catch_shares": [True]})
    stages = run.stages | {"tickets": tickets | gaps, "place": {"fleets": fleets}}
    flawed = text(replace(run, stages=stages, contracts=run.contracts.assign(status="accepted")), used)
    assert flawed.startswith("Not for publication.")
    assert all(each in flawed for each in ("$50.0 million", "“Accounts balance”", "0 of 1 checks", "shares already"))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            CATCH_SHARES | AS_IN_THE_PAPER,
            "catch shares for the trawl fleet, with a 20% rise in its catching efficiency",
        ),
        ({"fleets": {"pot": {"catch_limit": "-80%", "limit_as": "quota"}}}, "an 80% cut in the pot fleet's quota"),
        ({"fleets": {"pot": {"catch_limit": 0.0}}}, "an end to the pot fleet's fishing"),
        ({"export_prices": {"Fish-C": "-5%"}}, "a 5% fall in export prices of Fish"),
        ({"migration_elasticity": 2.0}, "the setting “migration elasticity 2.0”"),
        ({}, "no change"),
    ],
)
def test_a_policy_in_words(changes, words):
    assert policy(changes) == words


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ([-20, -30, -61], "falls by 20 to 61% in every model"),
        (
            [7.4, -12, -19, -15],
            "falls by 12 to 19% in 3 of 4 models, and rises by 7.4% where each fleet keeps its capital",
        ),
        ([1, 1, 1, -2, 1, 1, 1, 1], "rises by 1.0% in 7 of 8 models, and falls by 2.0% in the other one"),
        ([0, 0, 0, 0, 3, 3, 3, 3], "rises by 3.0% where workers can leave or arrive"),
        ([0, 1e-12], "does not change"),
    ],
)
def test_a_movement_in_words(changes, words):
    assert movement(pd.Series(changes, range(1, len(changes) + 1)), "%") == words


def test_ranges_are_no_finer_than_they_are_known():
    assert rough_span([-357.8, 465.5], "$", sign=True) == "−$360 to +$470"
    assert rough_span([13.26, 17.39], "$ million") == "$13 to $17 million"
    counts = ([-56.3, -45], [-0.2, 13], [-164, 119], [0.1, 0.9], [-0.1, 0.1])
    assert [more_or_fewer(pd.Series(each), "jobs") for each in counts] == [
        "45 to 56 fewer jobs",
        "up to 13 more jobs",
        "between 164 fewer and 119 more jobs",
        "up to 1 more job",
        "as many jobs as before",
    ]


@pytest.mark.parametrize(
    ("rows", "measure", "title"),
    [
        ([[-20, -21], [-60, -61]], "effort_pct", "Fishing effort falls by 20 to 61%; the choice of model matters most"),
        ([[-1, 4], [1, 5]], "welfare_change", "Households gain in 3 of 4 cases; the choice of scenario matters most"),
        ([[0, 0], [0, 0]], "harvest_pct", "The catch does not change"),
        ([[13.2, 17.4]], "rent", "The fleet's rent is $13 to $17 million"),
    ],
)
def test_a_figure_s_title_states_its_finding(rows, measure, title):
    assert finding(pd.DataFrame(rows), measure) == title


def test_codes_become_names_and_files_stay_as_they_are():
    names = Names({"H-Pcod": "Pacific cod harvest", "LAB FISH": "Fishery labor income"}, {"KIB": "Kodiak"})
    assert names("KIB, output, H-Pcod") == "Kodiak, output, Pacific cod harvest"
    assert names("Trawl/Pcod fishing-C pays LAB FISH in KIB") == (
        "Trawl/Pacific cod fishing (product) pays Fishery labor income in Kodiak"
    )
    assert (
        names("interim/standin_accounts/KIB.gms, raw/our_costs.csv")
        == "interim/standin_accounts/KIB.gms, raw/our_costs.csv"
    )
    assert names.of_input("residency: resident_labor, KIB, fishing") == "Residents' share of pay, this region, fishing"
