import numpy as np
import pytest

from seasam.recompute import evaluate
from seasam.stages.cge.replay import Replay
from support import build, edit


@pytest.fixture(scope="module")
def replay(default_run):
    return Replay.load(default_run)


def test_every_ledger_formula_gives_its_value(stage):
    lineage = stage("ledger")["lineage"].set_index("ref")
    value = lineage["value"].to_dict()
    for name in ("catalog", "accounts", "tickets"):
        value |= stage(name)["lineage"].set_index("ref")["value"].to_dict()
    again = [evaluate(node.formula, [value[ref] for ref in node.inputs]) for node in lineage.itertuples()]
    np.testing.assert_allclose(np.array(again, float), lineage["value"], rtol=1e-12, atol=1e-11)


def test_only_arithmetic_is_ever_evaluated():
    assert evaluate("min($1, 2) * sum($*)", [3, 4]) == 14
    assert evaluate("print($1)", [3]) is None


@pytest.mark.parametrize(
    ("source", "label", "old", "value"),
    [
        ("assumptions", "labor_share, KIB", "^(labor_share,KIB,,)0.48", 0.43),
        ("assumptions", "flegg_delta, KIB", r"^(flegg_delta,KIB,,)[\d.]+", 0.22),
        ("control_totals", "KIB, output, H-Pollock", "^(KIB,output,H-Pollock,fishing,Pollock,)34.23", 36),
        ("control_totals", "KIB, value_added, INDT", "^(KIB,value_added,INDT,tax,,)37.36", 39),
    ],
)
def test_a_replay_gives_the_sam_of_a_real_rebuild(replay, project, source, label, old, value):
    (row,) = replay.inputs.query("source == @source and label == @label").itertuples()
    replayed = replay.run({row.ref: np.array([row.value, value])})
    edit(project, f"raw/{source}.csv", old, rf"\g<1>{value}")
    edit(project, "config/config.yaml", r"(?s)^mrsam:.*?(?=^\w|\Z)|\Z", "")
    rebuilt = build(project, "calibration", rerun=["standin_accounts", "standin_tickets"])
    nodes = [
        rebuilt[stage]["lineage"].query("ref.str.match('sam:|parameter:')") for stage in ("balanced", "calibration")
    ]
    for refs, real in ((each["ref"], each["value"].to_numpy()) for each in nodes):
        before, after = np.array([replayed[ref] for ref in refs]).T
        assert abs(after - real).max() <= 1e-3 * abs(real - before).max() + 1e-9


def test_every_draw_balances(replay):
    inputs = replay.inputs.query("grade in ['assumed', 'fitted']")
    random = np.random.default_rng(1)
    values = replay.run({row.ref: row.value * random.uniform(0.8, 1.2, 50) for row in inputs.itertuples()})
    gaps = {}
    for ref, (receiver, payer) in replay.sam_cells.items():
        gaps[receiver], gaps[payer] = gaps.get(receiver, 0) + values[ref], gaps.get(payer, 0) - values[ref]
        if receiver == payer:
            gaps[receiver] += values[ref]
    assert abs(np.array(list(gaps.values()))).max() < 1e-9
    assert values["sam:Labor,Trawl fishing"].std() > 1
