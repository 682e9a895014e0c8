"""The agencies' ticket layouts. A column that is not named here is never loaded."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from seasam.sources.maps import split_codes

Aliases = Mapping[str, tuple[str, ...]]
# What a column map may name. A column that is headed by one of these needs no map.
FIELDS = (
    *("year", "date", "month", "ticket", "item", "vessel", "permit", "processor", "port", "gear", "species"),
    *("pounds", "tons", "landed_pounds", "dollars", "price", "status"),
    *("kilograms", "tonnes", "thousand_pounds", "thousand_dollars"),
)
NUMBERS = ("pounds", "tons", "whole_pounds", "landed_pounds", "landed_tons", "dollars", "amount", "price")


@dataclass(frozen=True)
class TicketLayout:
    """The headers of each field, the preferred first, and the statuses of commercial and other landings."""

    name: str
    aliases: Aliases
    commercial: tuple[str, ...] = ("C",)
    not_commercial: tuple[str, ...] | None = ("N",)


CFEC = TicketLayout(
    "CFEC",
    {
        # ADFG_H_TICKET_YEAR is the year in which the booklet was issued, so it is not among these.
        "year": ("ADFG_B_BATCH_YEAR", "F_YEAR", "AKFIN_YEAR"),
        "date": ("ADFG_H_DATE_LANDED", "F_LNDATE", "Date Landed"),
        "database": ("CFEC_DATABASE_CODE", "F_FSHERY"),
        "batch": ("ADFG_B_BATCH_NUMBER", "F_BATCH"),
        "office": ("ADFG_B_OFFICE_CODE",),
        "ticket": ("ADFG_H_SEQ_TICKET_NUMBER", "F_TICKET"),
        "item": ("ADFG_I_ITEM_NUMBER", "F_ITEM"),
        "vessel": ("CFEC_CORRECTED_ADFG", "C_ADFG", "N_ADFG", "ADFG_H_ADFG_NUMBER", "F_ADFG"),
        "permit": ("CFEC_FILE_NUMBER", "P_FILENO"),
        "processor": ("ADFG_H_PROCESSOR_CODE", "F_PROCSS"),
        "port": ("ADFG_H_PORT_CODE", "F_PORT", "ADFG_H_PORT", "Port Code", "Port Name"),
        "gear": ("ADFG_H_GEAR_CODE", "F_GEAR", "Gear Code"),
        "species": (
            "ADFG_I_SPECIES_CODE",
            "F_SPCS",
            "CFEC_SPECIES_CODE",
            "G_SPCS",
            "Species Code",
            "Species Common Name",
        ),
        "delivery": ("ADFG_I_DELIVERY_CODE", "F_DELIVR"),
        "disposition": ("ADFG_I_DISPOSITION_CODE", "F_DISPOS"),
        "harvest": ("ADFG_I_HARVEST_CODE", "F_HARVST"),
        "ancillary": ("ADFG_I_ANCILLARY_PRIMARY", "F_SIZE"),
        "pounds": ("CFEC_WHOLE_POUNDS", "F_POUNDS"),
        "whole_pounds": ("ADFG_I_WHOLE_POUNDS",),
        "landed_pounds": ("ADFG_I_POUNDS", "F_NETLBS", "Pounds (Detail)"),
        "dollars": ("CFEC_VALUE", "G_EARN"),
        "price": ("CFEC_PRICE_PER_POUND",),
        "amount": ("ADFG_I_AMOUNT", "F_VALUE"),
        "status": ("CFEC_LANDING_STATUS", "C_LANDST"),
    },
)
PACFIN = TicketLayout(
    "PacFIN",
    {
        "year": ("LANDING_YEAR", "PACFIN_YEAR"),
        "date": ("LANDING_DATE",),
        "month": ("LANDING_MONTH",),
        "office": ("AGENCY_CODE",),
        "ticket": ("FISH_TICKET_ID", "FTID"),
        "vessel": ("VESSEL_NUM", "VESSEL_ID"),
        "processor": ("DEALER_ID", "DEALER_NUM"),
        "port": ("PACFIN_PORT_CODE", "PACFIN_GROUP_PORT_CODE", "PORT_NAME"),
        "gear": ("PACFIN_GEAR_CODE", "PACFIN_GROUP_GEAR_CODE"),
        "species": ("PACFIN_SPECIES_CODE",),
        "council": ("COUNCIL_CODE",),
        "participation": ("PARTICIPATION_GROUP_CODE",),
        "pounds": ("ROUND_WEIGHT_LBS",),
        "tons": ("ROUND_WEIGHT_MTONS",),
        "landed_pounds": ("LANDED_WEIGHT_LBS",),
        "landed_tons": ("LANDED_WEIGHT_MTONS",),
        "dollars": ("EXVESSEL_REVENUE",),
        "price": ("PRICE_PER_POUND",),
        "status": ("REMOVAL_TYPE_CODE",),
    },
    commercial=("C", "D", "E"),
    not_commercial=None,
)
OTHER = TicketLayout(
    "other",
    {
        "year": ("year", "Landing Year", "Calendar Year"),
        "date": ("date", "Landing Date"),
        "ticket": ("ticket", "Ticket Number"),
        "vessel": ("vessel", "Vessel Number", "Vessel ID"),
        "permit": ("permit", "Permit Number", "Permit ID"),
        "processor": ("processor", "Processor Code", "Processor ID", "Dealer", "Dealer Number", "Dealer ID"),
        "port": ("port", "Port Code", "Port Name", "Region", "County", "State"),
        "gear": ("gear", "Gear Code", "Gear Name", "Gear Type"),
        "species": ("species", "Species Code", "Species Name", "Common Name"),
    },
)

# PacFIN's marks for fish from Alaska and for aquaculture.
OTHER_COAST, FARMED = "N", "A"
BY_PRODUCTS = frozenset(split_codes("14-19, 34, 35, 39"))
# CFEC's rule for the landing status, for extracts that lack that column.
NOT_COMMERCIAL = {
    "vessel": frozenset(split_codes("99911-99935, 99941-99950")),
    "gear": frozenset(split_codes("77-80")),
    "harvest": frozenset(split_codes("18-20, 25, 26, 28-31, 33-37, 39-44, 56, 57, 59")),
    "delivery": frozenset(split_codes("67, 79, 86, 88, 89, 92, 93, 95, 96, 98, 99")),
    "disposition": frozenset(split_codes("63, 67, 79, 86, 88, 89, 92-96, 98, 99")),
}
HATCHERY_HARVESTS, HATCHERY_DATABASE = frozenset(split_codes("21-24")), "S"
OVERAGE, OVERAGE_THAT_IS_SOLD = "62", "81"
