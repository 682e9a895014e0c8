import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seasam.errors import SeasamError
from seasam.impacts import MixedModel, Shock
from seasam.impacts.leontief import Leontief
from seasam.stages.impacts.stored import load_impact_model

EXAMPLE = [Shock("AWCA", "H-Pollock", -12.58), Shock("AWCA", "P-Pollock", -27.46)]
SEAFOOD = ["fishing", "processing", "raw_fish", "seafood"]


@pytest.fixture(scope="module")
def model(default_run):
    return load_impact_model(default_run)


def with_pass_through_accounts(sam, accounts):
    """The SAM with a second account, named with a "+", for each commodity's exports and for pay that is sent home."""
    kind, region = (accounts[each].reindex(sam.index).fillna("") for each in ("kind", "region"))
    goods, pay = kind.isin(["commodity", "raw_fish", "seafood"]), kind.str.contains("labor|proprietor")
    ashore, added = region.isin(region[kind == "household"]), []
    for label in sam.index[goods | pay]:
        home = region == region[label]
        if goods[label]:
            exporting = ~home & (goods | kind.isin(["foreign", "domestic"]))
            added += [(label, "+", exporting, kind.isin(["industry", "fishing", "processing"]))]
        else:
            added += [(label, "+", pay & ~home & ashore, home & (kind == "household"))]
            added += [(label, "++", pay & ~home & ~ashore, (home & ~pay) | (region == ""))]
    labels = [*sam.index, *(label + mark for label, mark, *_ in added)]
    cells, at, count = np.pad(sam.to_numpy(), (0, len(added))), sam.index.get_loc, len(sam)
    for new, (label, _, payers, receivers) in enumerate(added, count):
        paid, spent = cells[at(label), :count] * payers.to_numpy(), cells[:count, at(label)] * receivers.to_numpy()
        if paid.sum() > 0 and spent.sum() > 0:
            moved = min(paid.sum(), spent.sum())
            cells[new, :count], cells[:count, new] = paid * moved / paid.sum(), spent * moved / spent.sum()
            cells[at(label)] -= cells[new]
            cells[:, at(label)] -= cells[:, new]
    cells[abs(cells) < 1e-11] = 0
    return pd.DataFrame(cells, labels, labels), accounts.loc[pd.Index(labels).str.rstrip("+")].set_axis(labels)


@pytest.fixture(scope="module")
def published(default_run):
    """Each version's coefficients, accounts and totals, from the files that users receive."""
    folder, versions = default_run / "outputs/mrsam", {}
    for version, listed in pd.read_csv(folder / "accounts.csv", index_col="label").groupby("version"):
        sam, accounts = with_pass_through_accounts(pd.read_csv(folder / f"{version}.csv", index_col=0), listed)
        accounts = accounts.dropna(subset="region")
        versions[version] = ((sam / sam.sum()).loc[accounts.index, accounts.index].fillna(0), accounts, sam.sum())
    return versions


def column(impacts, name="total", measure=None):
    table = impacts.table
    rows = table[table["measure"] == measure] if measure else table[table["measure"] != "employment"]
    return pd.Series(rows[name].to_numpy(), rows["region"] + ":" + rows["account"])


def solved(a, demand):
    wanted = pd.Series(demand, dtype=float).reindex(a.index, fill_value=0)
    return pd.Series(np.linalg.solve(np.eye(len(a)) - a, wanted), a.index)


def assert_same(ours, expected):
    expected = expected.groupby(lambda label: label.rstrip("+")).sum()
    np.testing.assert_allclose(ours, expected.reindex(ours.index, fill_value=0), atol=1e-9)


def test_the_memorandums_example(model):
    impacts = model.run(EXAMPLE)
    seafood = impacts.table.query("kind in @SEAFOOD and total != 0")
    assert seafood[["region", "account"]].drop_duplicates().to_numpy().tolist() == [
        ["AWCA", "H-Pollock"],
        ["AWCA", "P-Pollock"],
    ]
    assert seafood["total"].tolist()[:2] == [-12.58, -27.46]
    # The memorandum's jobs are those of a tenth; it prints that tenth's dollars rounded.
    assert seafood["total"].tolist()[2:] == pytest.approx([-41.69, -197.92], abs=0.015)
    tenth = model.run([Shock("AWCA", each.account, -10, percent=True) for each in EXAMPLE])
    assert column(tenth, measure="employment")[["AWCA:H-Pollock", "AWCA:P-Pollock"]].round(2).tolist() == [
        -41.69,
        -197.92,
    ]
    assert not impacts.missing_processing


def test_the_replication_table_has_table_8(model, default_run):
    rows = pd.read_csv(default_run / "outputs/replication.csv").set_index("figure").filter(like="Table 8", axis=0)
    assert len(rows) == len(pd.read_csv(default_run / "raw/impacts/published_impacts.csv"))
    assert set(rows.filter(like="FISH", axis=0)["role"]) == {"input"}
    others = model.run(EXAMPLE).table.query("measure == 'output' and kind == 'industry'")
    for region, ours in [
        ("all regions", others),
        *others.query("region in ['AWCA', 'RAK', 'WOC', 'RUS']").groupby("region"),
    ]:
        row = rows.loc[f"Table 8 output: NON-SEAFOOD TOTAL in {region}"]
        assert (row["role"], row["agrees"]) == ("predicted", "yes")
        assert row["computed"] == pytest.approx(ours["total"].sum())
        assert row["computed"] == pytest.approx(float(row["published"]), rel=0.15 if region == "all regions" else 0.25)


@pytest.mark.parametrize(
    ("version", "outputs"),
    [
        ("species", {"AWCA:H-Pollock": -12.58, "AWCA:P-Pollock": -27.46, "WOC:SHOREPROC": 3}),
        ("gear", {"KIB:Trawl": -5, "KIB:SHOREPROC": -12, "AT-SEA:CP harvesting": 2}),
    ],
)
def test_it_is_the_mixed_model_with_all_seafood_output_given(model, published, version, outputs):
    a, accounts, _ = published[version]
    ours = column(model.run([Shock(*label.split(":"), amount) for label, amount in outputs.items()]))
    assert_same(ours, MixedModel(a, accounts.index[accounts["kind"].isin(SEAFOOD)]).solve(outputs)["output"])
    # With only the shocked industries given, the other fisheries would respond.
    assert (ours - MixedModel(a, outputs).solve(outputs)["output"]).abs().max() > 0.01


def test_each_split_is_its_definition(model, published):
    a, accounts, _ = published["species"]
    a = a.mul(~accounts["kind"].isin(["raw_fish", "seafood"]), axis=0)
    shocks = {"AWCA": {"AWCA:P-Pollock": -27.46}, "KIB": {"KIB:H-Salmon": 4.0}}
    impacts = model.run([Shock("AWCA", "P-Pollock", -27.46), Shock("KIB", "H-Salmon", 4)])
    both = shocks["AWCA"] | shocks["KIB"]
    assert_same(column(impacts, "direct", "output"), pd.Series(both))
    assert column(impacts, "direct")["KIB:INDT"] == pytest.approx(4 * a.at["KIB:INDT", "KIB:H-Salmon"])
    unspent = a * ~accounts["kind"].isin(["household", "state_government"])
    assert_same(column(impacts, "direct") + column(impacts, "indirect"), solved(unspent, both))
    own, feedback, spillover = (pd.Series(0.0, a.index) for _ in range(3))
    for region, demand in shocks.items():
        inside, total = accounts["region"] == region, solved(a, demand)
        own[inside] = solved(a.loc[inside, inside], demand)
        feedback[inside] = (total - own)[inside]
        spillover[~inside] += total[~inside]
    for name, expected in {"own_region": own, "feedback": feedback, "spillover": spillover}.items():
        assert_same(column(impacts, name), expected)


def test_value_added_in_all_regions_is_what_industries_pay(model, published):
    a, accounts, _ = published["species"]
    impacts = model.run(EXAMPLE)
    factors = impacts.table.query("measure == 'value_added'")["kind"].unique()
    output = column(impacts, measure="output")
    paid = a.loc[accounts["kind"].isin(factors), output.index].sum() @ output
    summary = impacts.summary.query("measure == 'value_added'").set_index("region")["total"]
    assert summary["All regions"] == pytest.approx(paid)
    assert summary.drop("All regions").sum() < paid - 1


def test_charter_spending_is_final_demand_in_the_unadjusted_model(model, published):
    impacts = model.run([Shock("KIB", "Vessel fuel", 2), Shock("KIB", "Labor earnings", 1)])
    margins = {"KIB:Transportation-C": 0.0251, "KIB:Wholesale Trade-C": 0.1525, "KIB:Retail Trade-C": 0.0019}
    fuel = pd.Series(margins | {"KIB:Other Manufacturing-C": 1 - sum(margins.values())})
    assert_same(column(impacts), solved(published["species"][0], {**(2 * fuel), "KIB:LAB OTHER": 1}))
    assert column(impacts)["KIB:P-Salmon"] > 0
    assert not column(model.run([Shock("KIB", "Permits (new investment)", 2)])).any()
    assert model.charter["category"].nunique() == 34


def test_the_deflator_moves_baselines_percentages_and_jobs_but_not_dollars(model):
    base, later = model.run(EXAMPLE), model.run(EXAMPLE, year=2025)
    deflator = 128.979 / 96.421
    assert later.deflator == pytest.approx(deflator)
    assert column(later).equals(column(base))
    assert_same(column(later, "baseline") / deflator / 1e3, column(base, "baseline") / 1e3)
    assert_same(column(later, "percent") * deflator, column(base, "percent"))
    assert_same(column(later, "total", "employment") * deflator, column(base, "total", "employment"))
    assert column(later, "baseline", "employment").equals(column(base, "baseline", "employment"))
    pd.testing.assert_frame_equal(model.run(EXAMPLE, deflator=deflator).table, later.table)


def test_species_and_gear_shocks_together_count_the_baseline_once(model):
    both = model.run([Shock("KIB", "H-Pcod", -1), Shock("KIB", "Trawl", -10, percent=True)])
    harvest = both.table.query("region == 'KIB' and measure == 'output' and kind == 'fishing'").set_index("account")
    assert harvest["baseline"].sum() == pytest.approx(141.95)
    assert harvest.loc[["H-Pcod", "Trawl"], "percent"].tolist() == pytest.approx([-100 / 22.22, -10])


@settings(max_examples=8)
@given(st.data())
def test_impacts_add_up_over_shocks_and_over_effects(model, data):
    targets = model.targets()
    chosen = data.draw(st.lists(st.sampled_from(targets.index.tolist()), min_size=2, max_size=3))
    shocks = [Shock(*label.split(":"), data.draw(st.floats(0, 50))) for label in chosen]
    together, first, rest = (model.run(each).summary for each in (shocks, shocks[:1], shocks[1:]))
    np.testing.assert_allclose(together["total"], first["total"] + rest["total"], atol=1e-8)
    for parts in (["direct", "indirect", "induced"], ["own_region", "spillover", "feedback"]):
        np.testing.assert_allclose(together[parts].sum(axis=1), together["total"], atol=1e-8)


def test_no_shock_changes_nothing_and_a_closure_takes_everything(model):
    assert not model.run([]).table[["total", "percent"]].to_numpy().any()
    closed = model.run([Shock("AWCA", "H-Pollock", -125.78)])
    assert column(closed, "percent")["AWCA:H-Pollock"] == pytest.approx(-100)


def test_later_scenarios_factorize_nothing(model, monkeypatch):
    model.run(EXAMPLE)
    monkeypatch.setattr(Leontief, "__init__", None)
    assert column(model.run([Shock("AWCA", "H-Pcod", -1)], year=2020))["AWCA:H-Pcod"] == -1


@pytest.mark.parametrize(
    ("shock", "processor", "amount"),
    [
        (Shock("AWCA", "H-Pollock", -12.578), "P-Pollock", -27.458),
        (Shock("RAK", "OTHHARV", 10, percent=True), "SHOREPROC", 111.143),
        (Shock("AT-SEA", "Mothership catchers", -1), "Mothership processing", -747.84 / 237.8),
        (Shock("BBB", "Salmon Gillnet", -1), "SHOREPROC", -252.17 / 135.12),
    ],
)
def test_a_lone_harvest_shock_gets_the_proportional_processing_shock(model, shock, processor, amount):
    (advice,) = model.run([shock]).missing_processing
    assert (advice.region, advice.account, advice.amount) == (shock.region, processor, pytest.approx(amount))
    assert not model.run([shock, advice]).missing_processing


@pytest.mark.parametrize(
    ("shocks", "options", "message"),
    [
        ([Shock("AWAC", "H-Pollock", -1)], {}, "no region 'AWAC'. Did you mean 'AWCA'"),
        ([Shock("AWCA", "H-Polock", -1)], {}, "Did you mean 'H-Pollock'"),
        ([Shock("AWCA", "H-Pollock", -126)], {}, "larger than its baseline of 125.78"),
        ([Shock("AWCA", "H-Pollock", -70)] * 2, {}, "The cut of 140"),
        ([Shock("AWCA", "H-Pollock", -101, percent=True)], {"year": 2025}, "larger than its baseline"),
        ([Shock("BBB", "H-Salmon", -100), Shock("BBB", "Salmon Gillnet", -100)], {}, "all fishing in BBB"),
        ([Shock("BBB", "H-Pollock", 1)], {}, "no output in the base year.*'AWCA'"),
        ([Shock("KIB", "Vessel fuel", -5, percent=True)], {}, "no baseline"),
        ([Shock("AT-SEA", "Vessel fuel", 1)], {}, "AT-SEA has no industry or charter category"),
        ([Shock("KIB", "Trawl", math.nan)], {}, "not a number"),
        (EXAMPLE, {"year": 2013}, "only for 2014 to 2025"),
        (EXAMPLE, {"deflator": 0}, "must be above 0"),
        (EXAMPLE, {"year": 2016, "deflator": 1.1}, "not both"),
    ],
)
def test_refusals(model, shocks, options, message):
    with pytest.raises(SeasamError, match=message):
        model.run(shocks, **options)
