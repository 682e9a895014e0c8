"""What is measured on a place's stages, by the tests and by benchmarks/places."""

from seasam import Scenario, solve
from seasam.cge.questions import policy_questions
from seasam.impacts.shocks import Shock
from seasam.stages.cge.economy import economy_of
from seasam.stages.impacts.stored import model_of


def harvest_impacts(stages, kinds=("fishing",)):
    """The effects by region and measure of all of the place's output of these kinds."""
    model, region = model_of(stages["mrsam"] | stages["impacts"]), stages["calibration"]["region"]["region"].item()
    ours = model.targets().query("region == @region and kind in @kinds and version != 'gear'")
    impacts = model.run([Shock(region, row.account, row.baseline) for row in ours.itertuples()])
    return impacts.summary.set_index(["region", "measure"])["total"], ours["baseline"].sum()


def measures(stages):
    """Seafood jobs, pay a job in thousands, multipliers of the place and the nation, and the local share.

    Also the dock price and the crews' work after a cut of 20% in every catch, over the base year's.
    """
    region = stages["calibration"]["region"]["region"].item()
    accounts = stages["balanced"]["accounts"].query("region == @region").set_index("account")
    entries = stages["balanced"]["entries"].query("region == @region")
    payer, receiver = (entries[side].map(accounts["kind"]) for side in ("payer", "receiver"))

    def flow(payers, receivers):
        return entries.loc[payer.isin(payers) & receiver.isin(receivers), "value"].sum()

    found = {}
    for kind, product in (("fishing", "raw_fish"), ("processing", "seafood")):
        jobs = accounts.loc[accounts["kind"] == kind, "jobs"].sum()
        effects, output = harvest_impacts(stages, [kind])
        found |= {
            f"{kind}_output": flow([product], [kind]),
            f"{kind}_jobs": jobs,
            f"{kind}_pay": 1000 * flow([kind], ["fishery_labor"]) / jobs,
            f"{kind}_multiplier": effects[region, "output"] / output,
            f"{kind}_job_multiplier": effects[region, "employment"] / jobs,
            f"{kind}_national_multiplier": effects["All regions", "output"] / output,
        }
    economy = economy_of(stages["calibration"])
    cut = solve(economy, {"cut": Scenario(fleets={name: {"catch_limit": "-20%"} for name in economy.fleets})}, [1])
    found["dock_price_after_cut"] = cut.values["PX"][0, economy.fishing].max()
    found["crew_after_cut"] = cut.values["L"][0, economy.fishing].sum() / cut.cases["L"][0, economy.fishing].sum()
    outside, others = ["domestic", "foreign"], accounts.loc[accounts["kind"] == "industry", "jobs"].sum()
    local = flow(["commodity"], ["industry"]) - flow(outside, ["commodity"])
    found["other_pay"] = 1000 * flow(["industry"], ["labor", "proprietor"]) / others
    return found | {"local_share": local / (local + flow(["commodity"], outside))}


def wrong_answers(stages):
    """The policy questions of known direction that the place's model gets wrong, or cannot solve."""
    answers = policy_questions(economy_of(stages["calibration"]))
    wrong = answers[(answers["failure"] != "") | ~answers["right_sign"].astype(bool)]
    causes = wrong["why"].where(wrong["failure"] == "", "NO SOLUTION")
    return [
        f"{question}, by {why}: models {list(rows['model'])}"
        for (question, why), rows in wrong.groupby(["question", causes])
    ]
