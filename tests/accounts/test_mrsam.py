import numpy as np
import pandas as pd
import pytest

from seasam.audit.contracts import run_contract
from seasam.errors import SeasamError
from seasam.stages.mrsam.settings import MrsamSettings
from seasam.stages.mrsam.trade import fit_trade
from seasam.strict import parse
from seasam.tables import read_stored
from support import ROOT, _rules, build, edit

SHARED = ["Savings and investment", "Federal government", "Foreign trade", "Domestic trade"]
BOROUGHS = ["AWCA", "AEB", "LPB", "BBB", "DCA", "KIB"]


@pytest.fixture(scope="module")
def sams(default_run):
    folder = default_run / "outputs/mrsam"
    return {version: pd.read_csv(folder / f"{version}.csv", index_col=0) for version in ("gear", "species")}


@pytest.mark.parametrize(("version", "at_sea", "borough", "total"), [("gear", 34, 53, 466), ("species", 52, 68, 574)])
def test_the_accounts_are_the_memorandums_and_each_balances(sams, version, at_sea, borough, total):
    sam = sams[version]
    assert list(sam.index) == list(sam.columns)
    assert list(sam.index[total:]) == SHARED
    counts = sam.index[:total].str.split(":").str[0].value_counts().to_dict()
    assert counts == {"AT-SEA": at_sea, **dict.fromkeys(BOROUGHS, borough), "RAK": 38, "WOC": 38, "RUS": 38}
    np.testing.assert_allclose(sam.sum(axis=1), sam.sum(), rtol=1e-9, atol=0)


def test_table_7_is_held_to_its_printed_precision(sams, default_run):
    accounts = pd.read_csv(default_run / "outputs/mrsam/accounts.csv").query("version == 'species'")
    accounts["money"] = accounts["label"].map(sams["species"].sum())
    published = pd.read_csv(ROOT / "raw/control_totals.csv").query("kind != 'total'")
    for row in published.itertuples():
        ours = accounts[(accounts["region"] == row.region) & (accounts["kind"] == row.kind)]
        if row.kind in ("fishing", "processing"):
            ours = ours[ours["account"] == row.account]
        held = ours["jobs" if row.measure == "employment" else "money"].sum()
        assert held == pytest.approx(row.value, abs=0.005), row


@pytest.mark.parametrize("version", ["gear", "species"])
def test_kodiak_is_the_single_region_sam(sams, default_run, version):
    single = pd.read_csv(default_run / "outputs/sam/sam.csv", index_col=0)
    kinds = pd.read_csv(default_run / "outputs/mrsam/accounts.csv").query("version == @version").set_index("label")
    summed_as = pd.read_csv(ROOT / "config/maps/institutions.csv").set_index("account")["sam_account"]
    seafood = {"fishing": "fishing", "processing": "processing", "raw_fish": "fishing-C", "seafood": "processing-C"}

    def joint_group(label):
        region, account, kind = kinds.loc[label, ["region", "account", "kind"]]
        if label not in SHARED and region != "KIB":
            return "Rest of the world"
        return seafood.get(kind) or summed_as.get(account, account)

    def single_group(label):
        return label.split()[-1] if "rawl " in label else label

    def summed(sam, group):
        return sam.groupby(group).sum().T.groupby(group).sum().T

    ours, theirs = summed(sams[version], joint_group), summed(single, single_group)
    inside = theirs.index.difference([*SHARED, "Rest of the world"])
    np.testing.assert_allclose(ours.loc[inside, theirs.columns], theirs.loc[inside], atol=1e-9)
    np.testing.assert_allclose(ours.loc[theirs.index, inside], theirs[inside], atol=1e-9)


def test_a_species_costs_are_its_gears_prorated_by_ex_vessel_value(sams):
    gear, species = sams["gear"], sams["species"]
    gears = [
        "KIB:Trawl",
        "KIB:Hook and Line",
        "KIB:Groundfish Pot",
        "KIB:Salmon Gillnet",
        "KIB:Crabbers",
        "KIB:Other Gear",
    ]
    share_of_revenue = gear.loc[gears, "KIB:Pcod-C"] / gear.loc[gears].sum(axis=1)
    assert (share_of_revenue > 0).sum() > 1
    prorated = gear[gears] @ share_of_revenue.fillna(0)
    np.testing.assert_allclose(species["KIB:H-Pcod"].reindex(gear.index, fill_value=0), prorated, atol=1e-9)


def test_regions_trade_only_like_with_like_and_the_sea_keeps_nothing(sams):
    sam = sams["species"]
    cells = sam.drop(index=SHARED, columns=SHARED).stack()
    pairs = [(receiver.split(":"), payer.split(":")) for receiver, payer in cells[cells != 0].index]
    crossing = {(receiver[1], payer[1]) for receiver, payer in pairs if receiver[0] != payer[0]}
    assert all(receiver == payer for receiver, payer in crossing)
    assert {"LAB FISH", "PROPR FISH", "LAB OTHER", "Other Manufacturing-C"} <= {payer for _, payer in crossing}
    for account in ("LAB FISH", "PROPR FISH", "INDT", "Other Manufacturing-C"):
        paid = sam[f"AT-SEA:{account}"]
        assert paid.filter(like=f":{account}").sum() == pytest.approx(paid.sum())
    sold = sam.loc["AT-SEA:Seafood Processing-C"]
    assert set(sold.index[sold != 0]) == {"RUS:Seafood Processing-C", "Foreign trade"}


def test_every_added_number_follows_from_its_inputs(default_run):
    stages = (default_run / "interim").glob("*/lineage.parquet")
    value = pd.concat(pd.read_parquet(path, columns=["ref", "value"]) for path in stages).set_index("ref")["value"]
    value, ours = value.to_dict(), pd.read_parquet(default_run / "interim/mrsam/lineage.parquet")
    assert ours["ref"].is_unique
    assert "mrsam:gear:WOC:LAB FISH,AWCA:LAB FISH" in value
    for node in ours[~ours["formula"].str.contains("RAS scales")].itertuples():
        inputs = [value[ref] for ref in node.inputs]
        formula = node.formula.replace("$*", "inputs").replace("$", "x")
        again = eval(formula, {"inputs": inputs, **{f"x{at}": each for at, each in enumerate(inputs, 1)}})
        assert abs(again - node.value) <= 1e-11 * sum(map(abs, inputs)), node.ref


@pytest.mark.parametrize(
    ("table", "column", "spoiled"),
    [("gaps", "relative_gap", 2e-9), ("controls", "relative_gap", 2e-9), ("agreement", "largest_difference", 2e-6)],
)
def test_the_contract_catches_one_bad_row(stage, table, column, spoiled):
    tables = stage("mrsam")
    tables[table].loc[tables[table].index[-1], column] = spoiled
    failed = [each for each in run_contract(ROOT / "config/contracts/mrsam.yaml", tables) if each.status != "passed"]
    assert [(each.table, each.status) for each in failed] == [(table, "failed")]


def test_a_team_can_replace_the_trade_table_and_the_regions(project):
    edit(project, "config/config.yaml", r"  at_sea_region.*\n  fishing_regions.*", "  fishing_regions: [KIB]")
    edit(project, "raw/impacts/trade.csv", r"^LAB FISH,(RAK|RUS),KIB,.*\n", "")
    edit(project, "raw/impacts/trade.csv", r"^Utilities,WOC,KIB,[^,]*", "Utilities,WOC,KIB,0")
    build(project, "outputs/impacts/app.html", rerun=["mrsam"], contracts=True)
    sam = pd.read_csv(project / "outputs/mrsam/gear.csv", index_col=0)
    assert len(sam) == 53 + 3 * 38 + 4
    crew = sam["KIB:LAB FISH"].filter(like="LAB FISH")
    assert list(crew.index[crew != 0]) == ["WOC:LAB FISH"]
    # The memorandum's example is about a region that is gone.
    assert read_stored(project / "interim/impacts")["lineage"].empty
    assert "Load the example" not in (project / "outputs/impacts/app.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("section", ["", "mrsam:\n"])
def test_without_regions_the_rules_drop_out(project, section):
    edit(project, "config/config.yaml", r"^mrsam:\n(  .*\n)+", section)
    files = [str(path) for rule in _rules(project) for path in [*rule.input, *rule.output]]
    assert "outputs/sam/sam.csv" in files
    assert not [path for path in files if path.startswith(("outputs/mrsam", "interim/mrsam", "outputs/impacts/app"))]


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ({"fishing_regions": ["A"], "other_regions": ["A"]}, "'A' is listed twice"),
        ({"fishing_regions": ["A"]}, "each need"),
    ],
)
def test_settings_that_cannot_work_are_refused(section, message):
    with pytest.raises(SeasamError, match=message):
        parse(MrsamSettings, section, "config.yaml")


def fitted(*rows):
    """A port imports 30 of fuel and exports none. Near and Far have 40 and 20 to spare."""
    accounts = pd.DataFrame({"region": ["Port", "Near", "Far"], "form": ["fishing", "other", "other"]})
    markets = pd.DataFrame(
        [("Port", "imports", 30.0), ("Near", "exports", 40.0), ("Far", "exports", 20.0), ("Far", "imports", 30.0)],
        columns=["region", "side", "value"],
    )
    table = pd.DataFrame(rows, columns=["item", "origin", "destination", "value"])
    table = table.assign(file="trade.csv", line=table.index + 2, ref="row")
    accounts, markets = accounts.assign(item="Fuel", role="commodity"), markets.assign(item="Fuel", ref="sum")
    return fit_trade(table, markets, accounts, accounts["region"]).flows.set_index(["origin", "destination"])["value"]


def test_trade_meets_what_each_region_buys_and_sells():
    flows = fitted(("Fuel", "Near", "Port", 1), ("Fuel", "Far", "Port", 1), ("Fuel", "Near", "Far", 1))
    assert flows.to_dict() == pytest.approx({("Near", "Port"): 10, ("Far", "Port"): 20, ("Near", "Far"): 30})


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (("Fuel", "Near", "Port", 1), "trade.csv cannot place the trade in 'Fuel': no row has the destination 'Far'"),
        (("Fuel", "Naer", "Port", 1), "line 2: unknown origin 'Naer'. Did you mean 'Near'"),
        (("Feul", "Near", "Port", 1), "line 2: unknown item 'Feul'"),
        (("Fuel", "Near", "Port", -1), "line 2: a flow cannot be negative"),
    ],
)
def test_a_bad_trade_table_is_refused(row, message):
    with pytest.raises(SeasamError, match=message):
        fitted(row)


@pytest.mark.parametrize("factor", ["LAB FISH", "PROPR FISH"])
def test_only_what_is_earned_in_the_rest_of_alaska_leaks_from_it(sams, factor):
    sam, label = sams["gear"], f"RAK:{factor}"
    sent_here, sent_away = sam.loc[label].filter(like=factor), sam[label].filter(like=factor).sum()
    tax_rate = 3115.89 / 30367.977
    earned = sam[label].sum() - sent_here.sum()
    # The boroughs' parts are bound by their own totals, so only the others keep the table's proportions.
    table = pd.read_csv(ROOT / "raw/impacts/trade.csv").query("item == @factor and destination == 'RAK'")
    shares, stays = table.set_index("origin")["value"], earned * (1 - tax_rate) - sent_away
    assert sam.at[f"WOC:{factor}", label] / stays == pytest.approx(shares["WOC"] / shares["RAK"], rel=0.02)
    taxable = earned + sent_here[f"AT-SEA:{factor}"]
    assert sam.at["Federal government", label] == pytest.approx(taxable * tax_rate, rel=0.1)
