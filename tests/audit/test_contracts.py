import re

import pandas as pd
import pytest
import yaml

from seasam.audit.contracts import accepted_by_stage, require_passed, run_contract
from seasam.audit.oddities import Accepted
from seasam.errors import SeasamError
from seasam.strict import parse

RULE = {
    "name": "small",
    "table": "gaps",
    "expect": "column_values_to_be_between",
    "arguments": {"column": "gap", "max_value": 1e-9},
}


@pytest.mark.parametrize(
    ("gap", "changes", "status", "shown"),
    [
        (0.99e-9, {}, "passed", ""),
        (1.01e-9, {}, "failed", "account=b, gap=1.01e-09"),
        (float("nan"), {}, "failed", "gap is missing"),
        (1, {"where": "account == 'a'"}, "passed", ""),
        (0, {"where": "account == 'z'"}, "could not run", "no rows to check"),
        (0, {"table": "gap"}, "could not run", "Did you mean 'gaps'"),
        (0, {"arguments": {"column": "gape", "max_value": 1}}, "could not run", "Did you mean 'gap'"),
        (0, {"expect": "the_unexpected"}, "could not run", "no type 'the_unexpected'"),
        (0, {"arguments": {"column": "account", "max_value": 1}}, "could not run", "Correct the rule"),
        (0, {"expect": "table_row_count_to_equal", "arguments": {"value": 3}}, "failed", "found 2"),
    ],
)
def test_a_rule_passes_fails_or_could_not_run(tmp_path, gap, changes, status, shown):
    (tmp_path / "contract.yaml").write_text(yaml.safe_dump({"rules": [RULE | changes]}))
    (outcome,) = run_contract(
        tmp_path / "contract.yaml", {"gaps": pd.DataFrame({"account": ["a", "b"], "gap": [0, gap]})}
    )
    assert outcome.status == status
    assert shown in outcome.message()


@pytest.fixture
def odd(tmp_path):
    rules = [RULE | {"oddity": "gap", "labels": ["account"]}, RULE | {"name": "exact", "where": "account == 'a'"}]
    (tmp_path / "contract.yaml").write_text(yaml.safe_dump({"rules": rules}))
    return tmp_path / "contract.yaml"


GAPS = {"gaps": pd.DataFrame({"account": ["a", "O'Brien: b", "02"], "gap": [0, 1, 1]})}


@pytest.mark.parametrize(
    ("wheres", "status", "shown"),
    [
        ([], "failed", "2 of 3 rows"),
        ([{}], "accepted", "It really is so"),
        ([{"account": "02"}], "failed", "1 of 2 rows"),
        ([{"account": "02"}, {"account": "O'Brien: b"}], "accepted", "It really is so"),
        ([{"acount": "02"}], "could not run", "at accept.*Did you mean 'account'"),
    ],
)
def test_an_oddity_is_accepted_only_for_the_rows_that_are_named(odd, wheres, status, shown):
    accepted = [Accepted(oddity="gap", where=where, reason="It really is so") for where in wheres]
    outcome, _ = run_contract(odd, GAPS, accepted)
    assert outcome.status == status
    assert re.search(shown, outcome.message())


def test_the_lines_that_a_failure_offers_work_once_they_have_a_reason(odd):
    accepted = []
    for _ in range(2):
        offered = run_contract(odd, GAPS, accepted)[0].message().partition("config.yaml:")[2]
        with pytest.raises(SeasamError, match="reason"):
            parse(Accepted, yaml.safe_load(offered)["accept"][0], "config")
        accepted.append(Accepted(**yaml.safe_load(offered.replace("WHY", "We looked it up"))["accept"][0]))
    require_passed(run_contract(odd, GAPS, accepted))


def test_a_rule_that_is_no_oddity_cannot_be_accepted(odd):
    tables = {"gaps": GAPS["gaps"].assign(gap=1)}
    outcomes = run_contract(odd, tables, [Accepted(oddity="gap", reason="It really is so")])
    assert [each.status for each in outcomes] == ["accepted", "failed"]
    with pytest.raises(SeasamError, match=r"the oddity 'gaps'\. Did you mean 'gap'"):
        accepted_by_stage({"ledger": str(odd)}, [Accepted(oddity="gaps", reason="It really is so")])
