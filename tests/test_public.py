import importlib
import inspect
import pickle

import pandas as pd
import pytest

import seasam
from seasam.impacts import io_model

MODULES = ["seasam", *(f"seasam.{name}" for name in ("cge", "balancing", "impacts", "audit", "stocks", "world"))]
PUBLIC = {name: getattr(module, name) for module in map(importlib.import_module, MODULES) for name in module.__all__}
FUNCTIONS = sorted(name for name, item in PUBLIC.items() if inspect.isfunction(item))


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("wrong", [object(), "no such thing", [[1, "a"]]])
def test_the_wrong_thing_raises_our_error(name, wrong, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    places = [each for each in inspect.signature(PUBLIC[name]).parameters.values() if each.kind < each.KEYWORD_ONLY]
    with pytest.raises(seasam.SeasamError):
        PUBLIC[name](*[wrong] * max(1, len(places)))


def test_the_error_names_the_call_and_is_still_of_its_old_kind():
    with pytest.raises(ValueError, match=r"Scenario: unknown key 'fleet'\. Did you mean 'fleets'") as caught:
        seasam.Scenario(fleet={})
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), seasam.SeasamError)
    with pytest.raises(seasam.SeasamError, match=r"balance_sam\('sam.csv'\) failed.*sam: pd.DataFrame"):
        seasam.balance_sam("sam.csv")
    model = io_model(pd.DataFrame([[1.0]], ["a"], ["a"]), {"a": 2})
    with pytest.raises(seasam.SeasamError, match=r"FixedPriceModel\.impact"):
        model.impact({"a": "much"})


def test_a_function_is_one_object_wherever_it_is_imported():
    assert seasam.solve is PUBLIC["solve"] is pickle.loads(pickle.dumps(seasam.solve))


def test_objects_print_short(kodiak, default_run):
    scenario = seasam.Scenario(fleets={"trawl": {"catchability": "+20%"}})
    solved = seasam.solve(kodiak, {"a": scenario}, models=[1])
    models = seasam.calibrate(kodiak), seasam.load_impact_model(default_run), PUBLIC["Lineage"].load(default_run)
    for each in (kodiak, scenario, solved, seasam.balance_sam(kodiak.sam), *models):
        assert repr(each).startswith(type(each).__name__)
        assert max(len(repr(each)), len(str(each))) <= 300
