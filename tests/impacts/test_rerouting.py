"""A port and a city, small enough to solve by hand."""

import pandas as pd
import pytest

from seasam.impacts.multiregional import RegionalSystem

KINDS = {"shop": "industry", "goods": "commodity", "pay": "labor", "homes": "household"}


def system(cells, exports):
    rows = pd.DataFrame([cell.split(",") for cell in cells.split()], columns=["receiver", "payer", "value"])
    labels = sorted({*rows["receiver"], *rows["payer"]})
    sam = rows.astype({"value": float}).pivot(index="receiver", columns="payer", values="value")
    sam = sam.reindex(index=labels, columns=labels).fillna(0.0)
    assert sam.sum().to_dict() == pytest.approx(sam.sum(axis=1).to_dict())
    accounts = pd.DataFrame([(each, *each.split(":")) for each in labels if ":" in each]).set_index(0)
    accounts = pd.DataFrame({"region": accounts[1], "kind": accounts[2].map(KINDS)})
    return RegionalSystem(sam, accounts.assign(exports=pd.Series(exports)).fillna({"exports": 0.0}), adjusted=False)


def change(model, label):
    return model.effects(pd.Series({label: 1.0}))["total"]


@pytest.mark.parametrize("exported", [0, 80, 8000])
def test_exports_do_not_make_local_buyers_buy_more_at_home(exported):
    made = 20 + exported
    model = system(
        f"""P:shop,P:goods,{made} out,P:shop,{made} P:goods,state,100 state,out,100 out,P:goods,80
        P:goods,out,{exported}""",
        {"P:goods": exported},
    )
    assert change(model, "P:goods")["P:shop"] == pytest.approx(0.2)


def test_what_one_region_buys_of_another_is_made_there():
    model = system(
        """C:goods,P:goods,10 P:goods,state,10 C:shop,C:goods,30 out,C:goods,70 C:goods,state,90 out,C:shop,30
        state,out,100""",
        {},
    )
    assert change(model, "P:goods")["C:shop"] == pytest.approx(1)
    assert change(model, "C:goods")["C:shop"] == pytest.approx(20 / 90)


PAY = """P:shop,out,100 P:pay,P:shop,100 out,P:pay,10 P:homes,P:pay,40 C:pay,P:pay,50 out,P:homes,40
C:shop,out,200 C:pay,C:shop,200 out,C:pay,80 C:homes,C:pay,170 out,C:homes,170"""


def test_pay_sent_home_is_neither_taxed_nor_leaked_again():
    model = system(PAY, {})
    assert change(model, "P:shop")[["P:homes", "C:pay", "C:homes"]].tolist() == pytest.approx([0.4, 0.5, 0.5])
    assert change(model, "C:shop")["C:homes"] == pytest.approx(120 / 200)


def test_pay_from_a_region_with_no_households_is_taxed_at_home():
    at_sea = PAY.replace("out,P:pay,10 P:homes,P:pay,40", "out,P:pay,50").replace("out,P:homes,40", "")
    assert change(system(at_sea, {}), "P:shop")["C:homes"] == pytest.approx(0.5 * 170 / 250)
