"""Small ticket files, and the packaged maps to read them with."""

from functools import cache

from seasam.sources.tickets import read_tickets
from seasam.stages.tickets.landings import TicketProject
from support import ROOT

CFEC = {
    "year": ("ADFG_B_BATCH_YEAR", "F_YEAR", 2014),
    "ticket": ("ADFG_H_SEQ_TICKET_NUMBER", "F_TICKET", None),
    "item": ("ADFG_I_ITEM_NUMBER", "F_ITEM", 1),
    "date": ("ADFG_H_DATE_LANDED", "F_LNDATE", "20140315"),
    "vessel": ("CFEC_CORRECTED_ADFG", "C_ADFG", "00001"),
    "permit": ("CFEC_FILE_NUMBER", "P_FILENO", "500001"),
    "processor": ("ADFG_H_PROCESSOR_CODE", "F_PROCSS", "F0001"),
    "port": ("ADFG_H_PORT_CODE", "F_PORT", "KOD"),
    "gear": ("ADFG_H_GEAR_CODE", "F_GEAR", "07"),
    "species": ("ADFG_I_SPECIES_CODE", "F_SPCS", "270"),
    "pounds": ("CFEC_WHOLE_POUNDS", "F_POUNDS", 100),
    "dollars": ("CFEC_VALUE", "G_EARN", 12.5),
    "status": ("CFEC_LANDING_STATUS", "C_LANDST", "C"),
}


def cfec_text(items, without=(), short=False):
    """Each item gives the fields that differ from the usual ones, or further columns by their headers."""
    names = [name for name in dict.fromkeys([*CFEC, *(key for item in items for key in item)]) if name not in without]
    lines = [
        ",".join(name if name not in CFEC else CFEC[name][1].lower() if short else CFEC[name][0] for name in names)
    ]
    for number, item in enumerate(items, 10_000_001):
        row = {name: usual for name, (*_, usual) in CFEC.items()} | {"ticket": number} | item
        lines.append(",".join(str(row.get(name, "")) for name in names))
    return "\n".join(lines) + "\n"


@cache
def packaged_maps():
    return TicketProject(ROOT).maps


def read_texts(folder, *texts, year=2014, **options):
    paths = [folder / f"tickets{number}.csv" for number in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, encoding="utf-8")
    return read_tickets(paths, packaged_maps(), year, **options)


def by_cell(tickets, column="dollars"):
    return tickets.landings.set_index(["region", "gear", "species"])[column].to_dict()


def by_fate(tickets, column="row_count"):
    return tickets.fates.set_index("fate")[column].to_dict()
