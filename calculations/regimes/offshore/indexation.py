"""From one year to the next between reviews (14.15.63 and 14.15.86)."""

from calculations.engine.expressions import Expression, given, number, when
from calculations.engine.terms import term
from calculations.engine.units import FACTOR
from calculations.regimes.offshore import inputs as i
from calculations.regimes.offshore.inputs import RPI
from calculations.regimes.offshore.periods import TariffYear
from calculations.regimes.offshore.units import POUNDS_PER_KW, POUNDS_PER_MWKM


@term("RPI since the review", FACTOR, "14.15.63", "O1")
def cumulative_RPI(t: TariffYear) -> Expression:
    return cumulative_RPI(t.before) * RPI(t) if t.is_indexed else number("1")


@term("Revenue as a multiple of the review year’s", FACTOR, "CMP234 2.2", "O1")
def revenue_level(t: TariffYear) -> Expression:
    share = i.indexed_share(t.review)
    return share * cumulative_RPI(t) + (1 - share)


@term("Indexation of the owner’s revenue", FACTOR, "14.15.63", "O1")
def OFTORevInd(t: TariffYear) -> Expression:
    published = i.published_indexation(t)
    return when(given(published), published, revenue_level(t) / revenue_level(t.before))


@term("Indexation of the expansion factor", FACTOR, "14.15.63")
def OFTOInd(t: TariffYear) -> Expression:
    return OFTORevInd(t) / RPI(t)


@term("Onshore 400kV OHL Expansion Constant", POUNDS_PER_MWKM, "14.15.63")
def expansion_constant(t: TariffYear) -> Expression:
    return expansion_constant(t.before) * RPI(t) if t.is_indexed else i.review_constant(t)


@term("Civil engineering discount", POUNDS_PER_KW, "14.15.86", "O2", "O6")
def civil_discount(t: TariffYear) -> Expression:
    inflated = civil_discount(t.before) * RPI(t) if t.previous else i.base_discount * i.rpi_since_2010(t)
    return inflated if t.is_indexed else when(given(i.reviewed_discount(t)), i.reviewed_discount(t), inflated)
