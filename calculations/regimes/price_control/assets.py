"""Rolling each Regulatory Asset Base forward (paragraph 4)."""

from calculations.engine.expressions import Expression, equal, maximum, minimum, number, total, when
from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control.bases import AssetBase, base_term
from calculations.regimes.price_control.indexation import indexed
from calculations.regimes.price_control.periods import ReportingYear

HALF = number("0.5")


@base_term("Opening value of existing assets", "4.6-7")
def OE(x: AssetBase, t: ReportingYear) -> Expression:
    return indexed(i.OE_2010[x], t) if t.is_first else indexed(CE(x, t.previous), t, t.previous)


@base_term("Opening value of additional assets", "4.13")
def OADD(x: AssetBase, t: ReportingYear) -> Expression:
    return number("0") if t.is_first else indexed(CADD(x, t.previous), t, t.previous)


@base_term("Opening Regulatory Asset Base", "4.4")
def ORAB(x: AssetBase, t: ReportingYear) -> Expression:
    return OE(x, t) + OADD(x, t)


@base_term("Fixed depreciation", "4.11")
def FDEP(x: AssetBase, t: ReportingYear) -> Expression:
    return indexed(i.FDEP_2010(x, t), t)


@base_term("Closing value of existing assets", "4.9")
def CE(x: AssetBase, t: ReportingYear) -> Expression:
    return OE(x, t) - FDEP(x, t)


@base_term("Pass through capex expenditure", "4.21")
def PTCE(x: AssetBase, t: ReportingYear) -> Expression:
    return i.CLD(x, t) + i.GCI(x, t)


@base_term("Capex disposal amount", "4.30", "N5")
def CD(x: AssetBase, t: ReportingYear) -> Expression:
    # With nothing disposed of, the index of five years ago is not needed.
    disposed = i.OCD(x, t.disposal_year)
    return when(equal(disposed, 0), 0, indexed(disposed, t, t.disposal_year))


@base_term("Allowed capex", "4.34")
def AC(x: AssetBase, t: ReportingYear) -> Expression:
    return indexed(i.AC_2010(x, t), t)


@base_term("Capex incentive amount", "4.32")
def CI(x: AssetBase, t: ReportingYear) -> Expression:
    return (AC(x, t) + i.ACIA(x, t) + i.ACTS(x, t) - (i.QCE(x, t) - i.DIQCE(x, t))) * i.capex_share


@base_term("Net additions", "4.15, 4.28")
def additions(x: AssetBase, t: ReportingYear) -> Expression:
    return i.QCE(x, t) - i.DIQCE(x, t) + PTCE(x, t) - i.DIPTCE(x, t) - CD(x, t) + CI(x, t)


@base_term("Full year’s depreciation of the net additions", "4.28")
def DEPN(x: AssetBase, t: ReportingYear) -> Expression:
    return additions(x, t) * i.DEPR[x]


def _share_taken(x: AssetBase, age: int) -> Expression:
    """How much of a full year's depreciation is left to take, that many years after the additions."""
    return maximum(0, minimum(1, 1 / i.DEPR[x] - number(f"{age - 1}.5"))) if age else number("1")


@base_term("Depreciation that stops because additions are written off", "4.27", "N2")
def written_off(x: AssetBase, t: ReportingYear) -> Expression:
    def ending(added: ReportingYear) -> Expression:
        age = t.number - added.number
        fall = _share_taken(x, age - 1) - _share_taken(x, age)
        return when(i.DEPR[x] * number(f"{age}.5") > 1, indexed(DEPN(x, added), t, added) * fall, 0)

    return total(ending(added) for added in t.earlier)


@base_term("Depreciation of additional assets", "4.27", "N2")
def DEPADD(x: AssetBase, t: ReportingYear) -> Expression:
    if t.is_first:
        return HALF * DEPN(x, t)
    carried = indexed(DEPADD(x, t.previous) + HALF * DEPN(x, t.previous), t, t.previous)
    return HALF * DEPN(x, t) + carried - written_off(x, t)


@base_term("Closing value of additional assets", "4.15")
def CADD(x: AssetBase, t: ReportingYear) -> Expression:
    return OADD(x, t) + additions(x, t) - DEPADD(x, t)


@base_term("Closing Regulatory Asset Base", "5.1")
def CRAB(x: AssetBase, t: ReportingYear) -> Expression:
    return CE(x, t) + CADD(x, t)


ROLL_FORWARD = (OE, OADD, ORAB, FDEP, CE, PTCE, CD, AC, CI, additions, DEPN, written_off, DEPADD, CADD, CRAB)
