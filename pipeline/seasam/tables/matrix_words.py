"""What publishers call the lines of a table. Arithmetic decides what a line is; these words only break ties."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache


@lru_cache(maxsize=50_000)
def plain(name: str) -> str:
    """Words in lower case, with no accents, punctuation or numbering."""
    letters = "".join(each for each in unicodedata.normalize("NFKD", name) if not unicodedata.combining(each))
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"^\d+[.)]?\s+(?=\D)", "", letters.casefold())))


class Words:
    """Patterns that fit a whole name, or with ``anywhere`` some of its words."""

    def __init__(self, *patterns: str, anywhere: bool = False) -> None:
        either = "|".join(patterns)
        self._pattern = re.compile(rf"\b(?:{either})\b" if anywhere else rf"^(?:{either})$")

    def fit(self, names: Iterable[str]) -> bool:
        return any(self._pattern.search(plain(name)) for name in names)


BARE_TOTAL = Words(
    "((grand|sub|row|col|column) ?)?(totals?|sums?|targets?)"
    "( (receipts|payments|income|expenditures?|outlays?|spending|rows?|columns?))?",
    "totale|totales|totaal|totalt|summe|insgesamt|ukupno|razem|ogołem|yhteensa|toplam|jumlah|итого|всего|合计|合計",
)
TOTAL = Words("(sub ?)?totals?", anywhere=True)
AGGREGATE = Words("value added|gva|intermediate|final (demand|uses?)|supply|output|all", anywhere=True)
OUTPUT = Words(
    "((total|gross|industry|domestic) )*(output|outlays?)( (at )?(basic prices?|bp))?",
    "p 1|produktionswert|(valor (bruto )?d[ae] (la )?)(produccion|producao)|总产出|国内生産額|выпуск",
)
# These also name an industry or an account of a SAM, so they count only for a row with no column.
PRODUCTION = Words(
    "p1|vbp|(total |gross )?(production|produccion|producao|produzione|produktion|productie)( totale?| brut[ae])?"
    "( (at|a|aux?) .*(basic|base).*)?"
)
INCOME = Words(
    "compensation (of )?employees|employee compensation|wages( and salaries)?|labou?r income",
    "remuneracion(es)?( de( los)? asalariados)?|remuneration des salaries|arbeitnehmerentgelt.*|remuneracoes",
)
VALUE_ADDED = Words(
    "(total |gross )?value added( gross)?( at basic prices)?|gva|valu|b1g",
    "valor (agregado|anadido|adicionado)( bruto)?|valeur ajoutee( brute)?|bruttowertschopfung|valore aggiunto",
)
EARNINGS = Words(
    "value added|g?va|valu|b1g|wages?|salar\\w+|labou?r|compensation|remunera\\w+|profits?|surplus|excedente?",
    "valor (agregado|anadido|adicionado)|valeur ajoutee|\\w*wertschopfung|valore aggiunto|lohne|primary inputs?",
    "payments? sectors?|other payments",
    anywhere=True,
)
JOBS = Words(
    "(total )?(employment|employees|jobs|fte|workers|persons employed|number of (employees|jobs))"
    "( (total|fte|jobs|persons|number|thousands?|000s?|domestic concept))*",
    "empleos?|empregos?|emplois?|ocupados|puestos de trabajo|erwerbstatige|beschaftigte|occupati",
)
NOT_MONEY = Words(
    "employment|jobs|fte|persons|hours|tonnes|tons|co2|ch4|n2o|emissions?|percent|share|ratio|of which", anywhere=True
)
IMPORTS = Words("import(s|ed|e|en|aciones|acoes|ations?|azioni)?|impo|p7|einfuhr(en)?|импорт", anywhere=True)
FINAL_DEMAND = Words(
    "final|fd|exports?|export(aciones|acoes|ations|e)|households?|hogares|menages|hfce|investment|capital formation",
    "consumption expenditures?|konsum\\w*",
    anywhere=True,
)
LABOR = Words("labou?r|lab|wages|employee compensation|compensation of employees|trabajo|travail|arbeit")
HOUSEHOLDS = Words("households?|hh|hoh|hou|hogares|menages|haushalte")
NO_INDUSTRY = Words("households?|hh|hogares|menages|labou?r|imports?|importaciones|exports?|rest of (the )?world|row")
PRODUCTS = Words("commodit(y|ies)|products?|produits?|productos?|guter", anywhere=True)
INDUSTRIES = Words("industr(y|ies|ias)|branches|ramas|wirtschaftsbereiche", anywhere=True)
DIMENSION = Words(
    "year|yr|time( period)?|period|date|ano|anio|annee|jahr|anno",
    "region|geo|country|state|county|area|ref area|pais|pays|land|scenario|unit|stk flow",
)
