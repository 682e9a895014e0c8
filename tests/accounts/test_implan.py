import re
import zipfile

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import example_region as example
from seasam import SeasamError
from seasam.accounts.chart import Chart
from seasam.accounts.regional import regional_accounts
from seasam.accounts.trade import spread
from seasam.recompute import evaluate
from seasam.sources.implan import read_export
from seasam.sources.maps import read_map
from seasam.stages.catalog import Catalog
from support import REFERENCE, ROOT, needs_reference

CHART = Chart(
    Catalog.load(ROOT / "raw").table("sector_map"), read_map(ROOT / "config/maps/institutions.csv", "institutions")
)
OUTSIDE = ["Foreign trade", "Domestic trade"]
TRUTH = example.economy(step=12)


def square(flows):
    """Flows between accounts, those that name a commodity passing through it."""
    named = flows[flows["commodity"] != ""]
    legs = [
        flows[flows["commodity"] == ""],
        named.assign(payer=named["commodity"]),
        named.assign(receiver=named["commodity"]),
    ]
    order = CHART.accounts()["account"]
    return (
        pd.concat(legs).pivot_table("value", "receiver", "payer", "sum").reindex(index=order, columns=order).fillna(0)
    )


def true_square(flows, scheme=536):
    account = {0: "", **{int(code): name for code, name in CHART.codes(scheme).items()}}
    return square(flows.assign(**{end: flows[end].map(account) for end in ("receiver", "payer", "commodity")}))


def read(chart=CHART, scheme=None, unit=None, **files):
    return regional_accounts("R", read_export(files, scheme, unit), chart)


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    return {
        "industries": example.write_industry_detail(TRUTH, folder / "industries.csv"),
        "commodity_imports": example.write_trade(TRUTH, folder / "imports.csv", "Imports"),
        "commodity_exports": example.write_trade(TRUTH, folder / "exports.zip", "Exports"),
    }


def assert_balanced(sam):
    np.testing.assert_allclose(sam.sum(axis=0), sam.sum(axis=1), rtol=1e-7, atol=1e-6)


@pytest.mark.parametrize(("write", "name"), [(example.write_gams_file, "r.gms"), (example.write_gams_blocks, "r.zip")])
def test_a_gams_export_gives_the_true_sam_and_the_trade_accounts_are_closed(tmp_path, write, name):
    sam, true = square(read(sam=write(TRUTH, tmp_path / name), scheme=536).flows), true_square(TRUTH)
    assert_balanced(sam)
    surplus = true.loc["Foreign trade"].sum() - true["Foreign trade"].sum()
    true.loc[(*(OUTSIDE[::-1] if surplus > 0 else OUTSIDE),)] += abs(surplus)
    assert abs(surplus) > 1
    np.testing.assert_allclose(sam, true, atol=1e-6)


@pytest.mark.parametrize("transfers", [True, False], ids=["detail", "aggregate"])
def test_the_trade_tables_give_a_csv_export_s_trade_its_commodities(tmp_path, tables, transfers):
    accounts = read(sam=example.write_csv_sam(TRUTH, tmp_path / "sam.zip", transfers=transfers), **tables)
    sam, true = square(accounts.flows), true_square(TRUTH)
    goods, inside = sam.index[sam.index.str.endswith("-C")], sam.index.difference(OUTSIDE)
    assert_balanced(sam)
    np.testing.assert_allclose(sam.loc[OUTSIDE, goods], true.loc[OUTSIDE, goods], atol=1e-3)
    np.testing.assert_allclose(sam.loc[goods, OUTSIDE], true.loc[goods, OUTSIDE], atol=1e-3)
    # Only who bought the commodities with no local supply is left to estimate.
    assert abs(sam - true).loc[inside, inside].sum(axis=None) < 0.02 * true.loc[OUTSIDE, goods].sum(axis=None)

    value = {ref: each for lines in accounts.lines.values() for ref, each in lines[["ref", "value"]].to_numpy()}
    value |= dict(accounts.lineage[["ref", "value"]].to_numpy())
    again = [evaluate(node.formula, [value[ref] for ref in node.inputs]) for node in accounts.lineage.itertuples()]
    np.testing.assert_allclose(again, accounts.lineage["value"], rtol=1e-12)
    assert accounts.flows["value"].tolist() == [value[ref] for ref in accounts.flows["ref"]]


def test_an_industry_by_industry_sam_keeps_outputs_and_imports(tmp_path, tables):
    path = example.write_csv_sam(example.industry_by_industry(TRUTH), tmp_path / "ixi.csv")
    sam = square(read(sam=path, industries=tables["industries"], commodity_imports=tables["commodity_imports"]).flows)
    true, sectors = true_square(TRUTH), CHART.sectors["sector"]
    assert_balanced(sam)
    np.testing.assert_allclose(np.diag(sam.loc[sectors, sectors + "-C"]), true[sectors].sum(), rtol=1e-7)
    np.testing.assert_allclose(sam.loc[OUTSIDE, sectors + "-C"], true.loc[OUTSIDE, sectors + "-C"], atol=1e-3)


@given(st.integers(0, 10_000), st.booleans())
def test_spreading_trade_meets_its_totals_and_keeps_its_sign(seed, whole):
    random = np.random.default_rng(seed)
    true, pattern = (random.random((6, 5)) * (random.random((6, 1)) < share) for share in (2, 0.6))
    limits = true.sum(axis=0) + (0 if whole else random.random(5))
    found = spread(pattern, true.sum(axis=1), limits, whole)
    np.testing.assert_allclose(found.sum(axis=1), true.sum(axis=1), rtol=1e-9)
    assert found.min() > -1e-12
    assert (found.sum(axis=0) <= limits + 1e-12).all()


@pytest.mark.parametrize("scheme", [528, 536, 546])
def test_each_scheme_is_recognized_and_wholly_mapped(tmp_path, scheme):
    codes = pd.Series(list(CHART.codes(scheme))).astype(int)
    assert sorted(codes[codes < 1000]) == list(range(1, scheme + 1))
    flows = example.economy(scheme, step=7)
    export = read_export({"sam": example.write_gams_file(flows, tmp_path / "r.gms")})
    assert export.scheme == scheme
    assert square(regional_accounts("R", export, CHART).flows)["Seafood Processing"].sum() == pytest.approx(70)
    with pytest.raises(SeasamError, match=f"those of the {scheme} scheme, but the config says"):
        read_export({"sam": export.path}, 546 if scheme == 536 else 536)


@needs_reference
def test_the_546_map_agrees_with_naics():
    pairs = pd.read_csv(REFERENCE / "data/us-accounts/xwalk_implan546_naics2017.csv", dtype=str)
    sector = pairs["implan546"].map(CHART.codes(546))
    patterns = {
        "Fishing": "1141",
        "Seafood Processing": "3117",
        "Agriculture and Mining": "11(?!41)|21",
        "Utilities": "22",
        "Other Food Processing": "311(?!7)",
        "Other Manufacturing": "3(?!11)",
        "Wholesale Trade": "42",
        "Retail Trade": "4[45]",
        "Transportation": "48|49[23]",
        "All Other Services": "[5-8]",
        "Federal Government Services": "491",
    }
    assert all(re.match(patterns[name], naics) for name, naics in zip(sector, pairs["naics2017"], strict=True))


@pytest.mark.parametrize(("scheme", "investment"), [(536, 12003), (528, 12004)])
def test_12004_in_the_map_is_state_investment_in_every_vintage(tmp_path, scheme, investment):
    codes = {"12001-12004": "12001-12003", "14001, 14002, 13001": "14001, 14002, 13001, 12004"}
    chart = Chart(CHART.sectors, CHART.institutions.replace({"codes": codes}))
    flows = example.economy(scheme, step=40)
    path = example.write_gams_file(flows, tmp_path / "r.gms")
    before, after = (square(read(each, scheme, sam=path).flows).filter(like="-C", axis=0) for each in (CHART, chart))
    bought = flows.query("payer == @investment and transfer in (15050, 15051)")["value"].sum()
    assert (after - before)["Savings and investment"].sum() == pytest.approx(bought)


def test_a_desktop_table_reads_like_the_cloud_s(tmp_path, tables):
    rows = (TRUTH.groupby(["receiver", "payer", "transfer"])["value"].sum() * 1e6).items()
    lines = [
        f'{receiver},{payer},{code},"{"-" * (value < 0)}${abs(value):,.2f}"' for (receiver, payer, code), value in rows
    ]
    text = [
        "Industry Detail SAM",
        "InstitutionReceipts,InstitutionPayments,TransferType,Value",
        *lines,
        '99999,99999,,"$1"',
    ]
    (tmp_path / "pro.csv").write_text("\r\n".join(text), encoding="utf-16")
    cloud = example.write_csv_sam(TRUTH, tmp_path / "cloud.csv")
    np.testing.assert_allclose(
        *(square(read(sam=path, **tables).flows) for path in (tmp_path / "pro.csv", cloud)), atol=1e-4
    )


@pytest.mark.parametrize(
    "text",
    [
        "Industry Code,Description,Wage and Salary Employment,Proprietor Employment\n17,Commercial fishing,8,5\n",
        ",Industry Code,Description,Total Employment\n1,17,Commercial fishing ,13\n,,Totals,13\n",
        "Display Code,Display Description,Employment\n17 - Commercial fishing,Commercial fishing,13\n",
    ],
)
def test_jobs_come_from_any_industry_table(tmp_path, text):
    (tmp_path / "jobs.csv").write_text(text)
    jobs = read(
        sam=example.write_gams_file(TRUTH, tmp_path / "r.gms"), industries=tmp_path / "jobs.csv", scheme=536
    ).jobs
    assert jobs[["code", "value"]].to_numpy().tolist() == [["Fishing", 13]]


def test_the_industry_table_tells_a_wrong_unit(tmp_path, tables):
    files = {"sam": example.write_gams_file(TRUTH.assign(value=TRUTH["value"] * 1000), tmp_path / "r.gms")}
    with pytest.raises(SeasamError, match=r"r\.gms: read in millions.*Set `unit: thousands`"):
        read(**files, industries=tables["industries"])
    sam = square(read(**files, industries=tables["industries"], unit="thousands").flows)
    assert sam["Fishing"].sum() == pytest.approx(30)


def test_what_is_missing_or_wrong_is_named(tmp_path, tables):
    def refused(message, **files):
        with pytest.raises(SeasamError, match=message):
            read(**files)

    csv = example.write_csv_sam(TRUTH, tmp_path / "sam.csv")
    refused(r"sam\.csv: its imports name no commodity.*Commodity Imports.*`commodity_imports`", sam=csv)
    refused("Commodity Exports.*`commodity_exports`", sam=csv, commodity_imports=tables["commodity_imports"])
    other = example.write_trade(example.economy(step=12, seed=2), tmp_path / "other.csv", "Imports")
    refused(r"other\.csv: its imports add to.*one model", sam=csv, **tables | {"commodity_imports": other})
    gams = example.write_gams_file(TRUTH, tmp_path / "r.gms")
    refused("do not show which sector scheme", sam=gams)
    gams.write_text("17.3017.25001 1\n5001.15053.529 1\n")
    refused(r"r\.gms, line 2: the code 529 is not mapped.*codes_528", sam=gams, scheme=528)
    gams.write_text("3017.15050.93 0.7\n3017.15050.94 seven\n")
    refused(r"r\.gms, line 2: expected RECEIVER\.TYPE\.PAYER", sam=gams)
    lines = csv.read_text().splitlines()
    csv.write_text("\n".join([*lines, lines[1]]))
    refused(f"lines 2 and {len(lines) + 1}: the same codes twice", sam=csv, **tables)
    csv.write_text("PayingCode,ReceivingCode,Value\n1001,2001,5\n2001,1001,5\n")
    refused("no separate industries.*ready_made", sam=csv)


def test_a_zip_that_is_incomplete_or_broken_is_refused(tmp_path):
    whole, changed = example.write_gams_blocks(TRUTH, tmp_path / "whole.zip"), tmp_path / "changed.zip"
    with zipfile.ZipFile(whole) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert len(files) == 26
    for block, content, message in [
        ("7x4", None, "lacks '7x4'"),
        ("7x1", "3001.1 0.5", r"5x1 adds to .* but 7x1"),
        ("2x1", "3001.1 0.5\n3001,2,1", r"changed\.zip/export/2x1_OR\.dat, line 2: expected ROW\.COLUMN"),
    ]:
        with zipfile.ZipFile(changed, "w") as archive:
            for name, each in (files | {f"export/{block}_OR.dat": content}).items():
                if each is not None:
                    archive.writestr(name, each)
        with pytest.raises(SeasamError, match=message):
            read(sam=changed, scheme=536)
    changed.write_bytes(whole.read_bytes()[:500])
    with pytest.raises(SeasamError, match="cannot be unpacked"):
        read(sam=changed)
