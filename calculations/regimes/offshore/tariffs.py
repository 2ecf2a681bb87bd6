"""The local circuit and substation tariffs, and beside them what indexing wholly by RPI would have charged."""

from calculations.engine.expressions import Expression, minimum, total
from calculations.engine.terms import term
from calculations.engine.units import FACTOR, POUNDS
from calculations.regimes.offshore import inputs as i
from calculations.regimes.offshore.indexation import OFTOInd, OFTORevInd, civil_discount, expansion_constant
from calculations.regimes.offshore.inputs import RPI, CircRat, Gen, L
from calculations.regimes.offshore.periods import SUBSTATION, Asset, Category, Setting, TariffYear
from calculations.regimes.offshore.revenues import AvCRevOFTO, CRevOFTO1, chargeable_revenue
from calculations.regimes.offshore.units import KW, POUNDS_PER_KW

KW_IN_MW = 1000


@term("Offshore circuit expansion factor", FACTOR, "14.15.60-63", "O4")
def expansion_factor(t: TariffYear) -> Expression:
    if t.is_indexed:
        return expansion_factor(t.before) * OFTOInd(t)
    revenue = CRevOFTO1(t) if t.setting is Setting.CONNECTION else AvCRevOFTO(t)
    return revenue / (L * CircRat) / expansion_constant(t)


@term("Local circuit tariff", POUNDS_PER_KW, "CMP234 3.3", "O3")
def circuit_tariff(t: TariffYear) -> Expression:
    marginal, security = i.marginal_mwkm(t.review), i.security_factor(t.review)
    return marginal * expansion_constant(t) * security * expansion_factor(t) / KW_IN_MW


@term("Relevant rating", KW, "14.15.84")
def rating(a: Asset) -> Expression:
    if a.category is Category.PLATFORM:
        return minimum(i.transformer_rating, i.switchgear_rating)
    return i.transformer_rating if a.category is Category.TRANSFORMER else i.switchgear_rating


@term("Tariff component", POUNDS_PER_KW, "14.15.84")
def component(a: Asset) -> Expression:
    return chargeable_revenue(a) / rating(a)


@term("Offshore substation tariff", POUNDS_PER_KW, "14.15.83, 14.15.86-87", "O2")
def substation_tariff(t: TariffYear) -> Expression:
    if t.is_indexed:
        return substation_tariff(t.before) * OFTORevInd(t)
    return total(component(Asset(t, category)) for category in SUBSTATION) - civil_discount(t)


@term("Revenue from the substation tariff", POUNDS, "14.15.88")
def SLTR(t: TariffYear) -> Expression:
    return substation_tariff(t) * Gen(t)


@term("Local charge", POUNDS, "CMP234 2.3")
def local_charge(t: TariffYear) -> Expression:
    return circuit_tariff(t) * Gen(t) + SLTR(t)


@term("Local circuit tariff under plain RPI", POUNDS_PER_KW, "CMP234 3.4")
def plain_circuit_tariff(t: TariffYear) -> Expression:
    return plain_circuit_tariff(t.before) * RPI(t) if t.is_indexed else circuit_tariff(t)


@term("Offshore substation tariff under plain RPI", POUNDS_PER_KW, "CMP234 2.3")
def plain_substation_tariff(t: TariffYear) -> Expression:
    return plain_substation_tariff(t.before) * RPI(t) if t.is_indexed else substation_tariff(t)


@term("Local charge under plain RPI", POUNDS, "CMP234 2.3")
def plain_charge(t: TariffYear) -> Expression:
    return (plain_circuit_tariff(t) + plain_substation_tariff(t)) * Gen(t)


@term("Difference from plain RPI", POUNDS, "CMP234 2.4")
def difference(t: TariffYear) -> Expression:
    return local_charge(t) - plain_charge(t)
