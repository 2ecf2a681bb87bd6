"""The planned investments of Appendix 1 and Appendix 2, and what the Annex allows for each."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from calculations.regimes.price_control.periods import FIRST
from common.formats import plain


@dataclass(frozen=True)
class Item:
    """A project of Appendix 1, or a category of Appendix 2."""

    key: str
    name: str
    appendix: int
    # Footnotes 6 and 7 leave two out of pre-funded costs.
    can_be_prefunded: bool = True

    @property
    def label(self) -> str:
        return f"{self.key} {self.name}" if self.key[0] == "T" else self.name


# £ million in 2010 prices, for the whole of RP5. The Appendix gives the last six no id.
_CAPEX = {
    Item("T06", "Plant switch houses", 1): "2.33",
    Item("T07", "Kells 110kV substation", 1): "7.60",
    Item("T08", "Tandragee 110kV substation", 1): "2.99",
    Item("T09", "Castlereagh 110kV substation", 1): "2.84",
    Item("T10", "110kV switchgear at three substations", 1): "5.92",
    Item("T11", "275kV plant ancillaries", 1): "5.19",
    Item("T12", "110kV plant ancillaries", 1): "6.55",
    Item("T13", "275/110kV transformer replacement", 1): "7.28",
    Item("T14", "110/33kV transformer replacement", 1): "6.48",
    Item("T15", "22kV reactor replacement", 1): "1.31",
    Item("T16", "Transformer refurbishment", 1): "1.07",
    Item("T17", "275kV overhead lines", 1): "8.42",
    Item("T19", "110kV overhead lines", 1): "8.85",
    Item("T20", "Cables", 1): "4.39",
    Item("T21", "Fault and emergency", 1, can_be_prefunded=False): "2.77",
    Item("T22", "Transmission reactive", 1, can_be_prefunded=False): "0.50",
    Item("T23", "Design and consultancy", 1): "3.30",
    Item("T36", "Belfast North Main substation", 1): "1.51",
    Item("T40", "ESQCR", 1): "0.77",
    Item("T42", "Substation flooding", 1): "0.58",
    Item("ict", "Non-network capex: ICT", 1): "2.58",
    Item("powerteam", "Powerteam assets", 1): "0.88",
    Item("tools", "Powerteam tools, and premises", 1): "0.26",
    Item("managed", "Investment in the managed service charge", 1): "1.40",
    Item("trees", "Capitalised tree cutting", 1): "0.74",
    Item("apportioned", "Other costs apportioned to the RAB", 1): "12.35",
}
# £ million in 2010 prices, for t = 2013 to 2018. The last is only the half year that is in RP5 (reading N16).
_OPEX = {
    Item("indirect", "Indirect costs, inspections, maintenance, faults and trees", 2): "3.94 3.89 3.85 3.82 3.80 1.89",
    Item("rates", "Business rates", 2): "1.89 1.91 1.91 1.92 1.94 0.97",
    Item("costs", "Other cost allowances", 2): "0.15 0.30 0.15 0.15 0.15 0.07",
    Item("income", "Other income allowances", 2): "-0.25 -0.25 -0.25 -0.25 -0.25 -0.13",
}

PROJECTS, CATEGORIES = tuple(_CAPEX), tuple(_OPEX)
ITEMS = {item.key: item for item in (*PROJECTS, *CATEGORIES)}


def _allowances() -> Iterator[tuple[str, str]]:
    for project, millions in _CAPEX.items():
        yield f"project_allowance[{project.key}]", millions
    for category, by_year in _OPEX.items():
        for year, millions in enumerate(by_year.split(), FIRST):
            yield f"category_allowance[{category.key}-{year}]", millions


PRESET_VALUES = {key: plain(Decimal(millions) * 1_000_000) for key, millions in _allowances()}
