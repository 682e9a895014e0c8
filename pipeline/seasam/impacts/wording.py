"""What the command, the calculator and the Word document say about an analysis. The page gets these same tables."""

from __future__ import annotations

MEASURE_NAMES = {
    "employment": "Jobs",
    "household_income": "Household income",
    "ex_vessel": "Ex-vessel revenue",
    "wholesale": "First wholesale revenue",
    "value_added": "Value added",
    "output": "Output",
    "government_revenue": "State and local revenue",
}

PHRASES = {
    # Refusals.
    "cut_by_weight": "{name}: a cut of {cut} is more than the {whole} landed in the base year. Make it smaller.",
    "no_weight": "{name}: the accounts give no weight for it. Give a price too, or use dollars or percent.",
    "price_of_dollars": "{name}: a price goes with a weight or a percent, not with dollars. Remove it.",
    "price_of_percent": "{name}: the accounts give no weight for it, so a price cannot go with a percent. Remove it.",
    "no_action_unmatched": (
        "'{no_action}' gives amounts, so they are subtracted from the other alternatives'. But {name} is in "
        "'{has}' and not in '{lacks}' for {year}. Give it once in each, in the same unit and at the same price."
    ),
    "only_no_action": "There is nothing to compare with no action. Add an alternative.",
    # Questions.
    "many_times": "{name}: the rise is {times} times its baseline. {hint}",
    "in_millions": "Amounts are in millions of dollars.",
    "check_unit": "Check its unit.",
    "perhaps_a_level": (
        "{name}: this adds {amount} to the {whole} landed in the base year. If it is the new catch and not a change, "
        "enter the difference, or give the catch under no action too."
    ),
    "large_spending": "{name}: this is {share}% of all household income there. Amounts are in millions of dollars.",
    "odd_price": "{name}: the price of ${price} a pound is far from the base year's ${base}. Check its unit.",
    "processing_twice": (
        "{name} follows the catch and has a change of its own too, so both count. To set it yourself, unlink it."
    ),
    "missing_years": "{alternative} has no entry for {years}, and is the same as no action then.",
    # Choices that move the answer.
    "spread": "{name} is divided in proportion to the base year's landings: {shares}.",
    "borrowed_price": "{name} has no fish tickets, so its weight rests on the price in the other regions.",
    "unlinked": "{name} changes while its processing stays as it is.",
    "unprocessed": "{name} has no processing in the accounts, so only the harvest changes.",
    "own_price": "At a price of your own, revenue and income follow the dollars, and seafood jobs follow the weight.",
    "netted": "The amounts under '{no_action}' were subtracted from those of each other alternative.",
    "relief": (
        "Relief goes to residents in proportion to their income from the fishery, and is spent as their other income "
        "is. It is a transfer: its cost to those who pay is not counted."
    ),
    "angler": (
        "Anglers' spending counts as new to the region, or lost to it. Leave out what residents would spend there "
        "anyway. Only the trade margins on goods made elsewhere stay in the region."
    ),
    "angler_trips": "Anglers' trip spending is divided among fuel, food, lodging and the rest by assumed shares.",
    "charter": "Charter businesses' own revenue and crew are not counted, only what they spend.",
    # The document.
    "title": "Economic impacts on {community}",
    "scope": "Changes from no action {period}, in {dollars}.",
    "dollars_of": "{year} dollars",
    "deflated": "dollars at {deflator} times the prices of {year}",
    "finding": (
        "{landings}{community} has {jobs} {when} than under no action (range {jobs_range}), or {percent}% of its jobs. "
        "{peak}{income}All regions together have {all_jobs} ({all_range}), and their household income {all_income} a "
        "year{present}."
    ),
    "landings": "{harvests} {moves} {when}. ",
    "peak": "The largest change is in {year}, with {jobs}. ",
    "income": "Household income there {moves} a year ({range}), or {percent}%. ",
    "present": ", a present value of {value} at {rate}%",
    "no_change": "Nothing differs from no action.",
    "caution": (
        "These are impacts at fixed prices, not net benefits: nobody finds other work or another fishery. Figures are "
        "rounded, so parts may not add up. The ranges are judgments and not confidence intervals. {basis}"
    ),
    "summary": "{community}: change from no action {when}",
    "summary_note": (
        "Ranges are in parentheses. Money is in {dollars}. The measures overlap, so do not add them. Value added "
        "includes pay that leaves the region, and output counts fish both when landed and when processed."
    ),
    "chart": "{peak}{community} has {jobs}{under}",
    "at_peak": "At the peak, in {year}, ",
    "chart_note": "Each bar is the difference in jobs from no action in that year. Bars below the line are losses.",
    "changes": "What each alternative changes",
    "changes_note": "Amounts are for each year, against no action. Revenue is in {unit}.",
    "baselines": "Landings in {year}",
    "baselines_note": "Values and prices are in {dollars}. Weights are as landings are reported. A tonne is 2,205 lb.",
    "years": "{community}: change from no action, year by year",
    "years_note": "A job that is missing for two years is one job in each, so jobs do not add over years.",
    "present_values": "Present value of the change {period}, in {unit}",
    "present_note": "Discounted to the first year. Ranges are in parentheses. Jobs are not discounted.",
    "map": "Jobs change most in {region}{under}",
    "map_note": (
        "The area of a circle is the change in jobs {when}, counted where the work is. Orange is a loss and blue a "
        "gain. Regions that are off the map stand below it."
    ),
    "regions": "Change by region {when}",
    "regions_note": "Jobs count where the work is, and household income where people live.",
    "rounds": "{community}: direct, indirect and induced change {when}",
    "rounds_note": (
        "Direct is the change that was entered and the income that it pays. Indirect is the change at suppliers. "
        "Induced follows from the spending of households and of state and local government."
    ),
    "whole_fishery": "harvesting and processing",
    "one_fishery": "the harvest and processing of {species}",
    "contribution": (
        "In {year}, {fishery} in {community} supported about {jobs} jobs there (range {range}), "
        "{percent}% of all its jobs, and {income} of its household income. In all regions together they supported "
        "about {all_jobs} jobs."
    ),
    "contribution_table": "What {fishery} in {community} support",
    "contribution_note": (
        "Each job and each dollar of income counts once: vessels are not counted again as suppliers to plants. Output "
        "leaves out {resold} of landed fish, which is already in the plants' sales. What residents earn in other "
        "regions' fisheries is not included."
    ),
}

# The document's headings, each with the pieces under it. A heading with nothing under it is left out.
OUTLINE = {
    "": ["title"],
    "Summary": ["questions", "findings", "chart", "caution", "summary"],
    "The alternatives": ["changes", "baselines", "notes"],
    "Impacts over time": ["years", "present_values"],
    "Where the impacts fall": ["map", "regions", "rounds"],
    "What the fishery contributes": ["contribution"],
    "Method": ["method"],
    "Sources": ["sources"],
    "Limits": ["limits"],
}


def say(phrase: str, **values: object) -> str:
    return PHRASES[phrase].format(**values)
