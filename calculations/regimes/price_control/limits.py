"""The legacy items of Tables 4 and 8 and the projects of Table 7, each with a limit in 2010 prices."""

from dataclasses import dataclass

from calculations.engine import units as u
from calculations.engine.expressions import Expression, equal, total, when
from calculations.engine.terms import periodic_input, term
from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control.bases import BASES
from calculations.regimes.price_control.indexation import indexed
from calculations.regimes.price_control.periods import BASE_YEAR, REPORTING_YEARS, ReportingYear, WholeControl


@dataclass(frozen=True)
class Item:
    key: str
    label: str
    table: str
    paragraph: str


@dataclass(frozen=True)
class ItemYear:
    item: Item
    year: ReportingYear

    @property
    def key(self) -> str:
        return f"{self.item.key}-{self.year.key}"

    @property
    def label(self) -> str:
        return f"{self.item.label} in {self.year.label}"


def _table(table: str, paragraph: str, labels: dict[str, str]) -> tuple[Item, ...]:
    return tuple(Item(key, label, table, paragraph) for key, label in labels.items())


LEGACY_CAPEX = _table(
    "Table 4",
    "4.23",
    {"clusters": "Wind farm clusters", "plan-1": "Medium term plan I", "plan-2": "Medium term plan II"},
)
LEGACY_OPEX = _table(
    "Table 8", "6.9", {"soni-pension": "SONI pension deficit repair", "north-south": "North-South Interconnector"}
)
LOAD_PROJECTS = _table(
    "Table 7",
    "4.37(e)",
    {
        "T26": "T26 Ballylumford 110kV switchboard replacement",
        "T27": "T27 Airport Road 110/33kV substation",
        "T30": "T30 Fourth transformer at Castlereagh 275/110kV substation",
        "T31": "T31 Armagh Main 110/33kV substation",
        "T33": "T33 Castlereagh-Knock 110kV partial cable replacement",
        "T34": "T34 Tandragee 275kV substation second bus coupler",
        "T38": "T38 Cregagh 110kV substation isolators and earth switches",
        "T39": "T39 Hannahstown and Kells 275kV substation",
    },
)
ITEMS = {item.key: item for item in (*LEGACY_CAPEX, *LEGACY_OPEX, *LOAD_PROJECTS)}

_TABLES = "Tables 4, 7 and 8"
item_limit = periodic_input("item_limit", "Limit or allowance in 2010 prices", u.REAL_POUNDS, _TABLES)
item_adjustment = periodic_input(
    "item_adjustment",
    "Real price effects and productivity, in 2010 prices",
    u.REAL_POUNDS,
    "Table 7",
    "N6",
    default=0,
    additive=True,
    absent="None has been determined for {period}.",
)
item_reassessed = periodic_input(
    "item_reassessed",
    "Assessed afresh after a change of nature or scope",
    u.FLAG,
    "4.37(e)",
    default=0,
    absent="There has been no fresh assessment of {period}.",
)
item_amount = periodic_input(
    "item_amount",
    "Of which for the item or project",
    u.POUNDS,
    _TABLES,
    default=0,
    additive=True,
    absent="Nothing has been determined for {period}.",
)


def _deflated(amount: Expression, t: ReportingYear) -> Expression:
    # A year with nothing in it needs no index.
    return when(equal(amount, 0), 0, indexed(amount, BASE_YEAR, t))


@term("Determined so far, in 2010 prices", u.REAL_POUNDS, _TABLES, "N6")
def item_total(item: Item) -> Expression:
    return total(_deflated(item_amount(ItemYear(item, t)), t) for t in REPORTING_YEARS)


@term("Left within the limit, in 2010 prices", u.REAL_POUNDS, _TABLES, "N6")
def item_headroom(item: Item) -> Expression:
    limit = item_limit(item) + item_adjustment(item) if item in LOAD_PROJECTS else item_limit(item)
    return limit - item_total(item)


@term("Left within the limit, in the year’s prices", u.POUNDS, _TABLES, "N6")
def item_room(each: ItemYear) -> Expression:
    return indexed(item_headroom(each.item), each.year)


@term("All capex legacy Dt amounts, in 2010 prices", u.REAL_POUNDS, "4.23", "N6")
def legacy_capex(_: WholeControl) -> Expression:
    return total(_deflated(total(i.CLD(x, t) for x in BASES), t) for t in REPORTING_YEARS)


@term("All opex legacy Dt amounts, in 2010 prices", u.REAL_POUNDS, "6.9", "N6")
def legacy_opex(_: WholeControl) -> Expression:
    return total(_deflated(i.OLD(t), t) for t in REPORTING_YEARS)
