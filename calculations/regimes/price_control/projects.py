"""Outturn and planned investment against the allowances of the Appendices (13.26-13.31)."""

from collections.abc import Iterator
from dataclasses import dataclass

from calculations.engine.evaluation import Evaluation
from calculations.engine.expressions import Expression, total
from calculations.engine.terms import Reference, Series, periodic_input, term
from calculations.engine.units import POUNDS, REAL_POUNDS
from calculations.regimes.price_control.appendices import CATEGORIES, PROJECTS, Item
from calculations.regimes.price_control.indexation import RPI
from calculations.regimes.price_control.periods import BASE_YEAR, REPORTING_YEARS, ReportingYear

APPENDICES = {1: PROJECTS, 2: CATEGORIES}


@dataclass(frozen=True)
class Line:
    """A project or a category in one year's report."""

    item: Item
    year: ReportingYear

    @property
    def key(self) -> str:
        return f"{self.item.key}-{self.year.number}"

    @property
    def label(self) -> str:
        return f"{self.item.label}, {self.year.label}"

    @property
    def so_far(self) -> list["Line"]:
        return [Line(self.item, year) for year in (*self.year.earlier, self.year)]


@dataclass(frozen=True)
class Appendix:
    """All the lines of an Appendix in one year's report."""

    number: int
    year: ReportingYear

    @property
    def key(self) -> str:
        return f"appendix{self.number}-{self.year.number}"

    @property
    def label(self) -> str:
        return f"Appendix {self.number}, {self.year.label}"

    @property
    def lines(self) -> list[Line]:
        return [Line(item, self.year) for item in APPENDICES[self.number]]


project_allowance = periodic_input("project_allowance", "Allowed capex", REAL_POUNDS, "Appendix 1")
category_allowance = periodic_input("category_allowance", "Allowed opex", REAL_POUNDS, "Appendix 2", "N16")
# It names no line, so that a page which lists what is missing says so once.
_UNREPORTED = "The investment report for an earlier year has not been filed."
outturn = periodic_input("outturn", "Outturn investment in the year", POUNDS, "13.30(a)", absent=_UNREPORTED)
planned = periodic_input("planned", "Planned for the rest of RP5", REAL_POUNDS, "13.30(b)", absent=_UNREPORTED)
prefunded = periodic_input("prefunded", "Pre-funded costs", REAL_POUNDS, "13.27", absent=_UNREPORTED)


@term("Allowed for RP5", REAL_POUNDS, "Appendix 1, Appendix 2", "N16")
def allowed(line: Line) -> Expression:
    if line.item.appendix == 1:
        return project_allowance(line.item)
    return total(category_allowance(Line(line.item, year)) for year in REPORTING_YEARS)


@term("Outturn in the year, in 2010 prices", REAL_POUNDS, "13.31", "N16")
def real_outturn(line: Line) -> Expression:
    return outturn(line) * RPI(BASE_YEAR) / RPI(line.year)


@term("Outturn since 1 April 2012, in 2010 prices", REAL_POUNDS, "13.31")
def outturn_to_date(line: Line) -> Expression:
    return total(map(real_outturn, line.so_far))


@term("Outturn and planned, less allowed", REAL_POUNDS, "13.31")
def variance(line: Line) -> Expression:
    return outturn_to_date(line) + planned(line) - allowed(line)


@term("Total allowed for RP5", REAL_POUNDS, "Appendix 1, Appendix 2")
def total_allowed(appendix: Appendix) -> Expression:
    return total(map(allowed, appendix.lines))


@term("Total outturn since 1 April 2012, in 2010 prices", REAL_POUNDS, "13.31")
def total_outturn(appendix: Appendix) -> Expression:
    return total(map(outturn_to_date, appendix.lines))


@term("Total planned for the rest of RP5", REAL_POUNDS, "13.31")
def total_planned(appendix: Appendix) -> Expression:
    return total(map(planned, appendix.lines))


@term("Total outturn and planned, less allowed", REAL_POUNDS, "13.31")
def total_variance(appendix: Appendix) -> Expression:
    return total_outturn(appendix) + total_planned(appendix) - total_allowed(appendix)


@term("Total pre-funded costs", REAL_POUNDS, "13.27, Appendix 1 footnotes 6 and 7")
def total_prefunded(appendix: Appendix) -> Expression:
    return total(prefunded(line) for line in appendix.lines if line.item.can_be_prefunded)


# Each figure of a line, with its total.
COLUMNS: dict[str, tuple[Series[Line], Series[Appendix]]] = {
    "Allowed": (allowed, total_allowed),
    "Outturn to date": (outturn_to_date, total_outturn),
    "Planned": (planned, total_planned),
    "Difference": (variance, total_variance),
    "Pre-funded": (prefunded, total_prefunded),
}


def has_figure(series: Series[Line], line: Line) -> bool:
    return series is not prefunded or line.item.can_be_prefunded


def is_reported(evaluation: Evaluation, year: ReportingYear) -> bool:
    return evaluation.has(outturn(Line(PROJECTS[0], year)))


def latest_report(evaluation: Evaluation) -> ReportingYear | None:
    return next((year for year in reversed(REPORTING_YEARS) if is_reported(evaluation, year)), None)


def reported(evaluation: Evaluation) -> Iterator[Reference]:
    """The position at the latest report."""
    if year := latest_report(evaluation):
        for appendix in (Appendix(number, year) for number in APPENDICES):
            for of_line, summed in COLUMNS.values():
                yield from (of_line(line) for line in appendix.lines if has_figure(of_line, line))
                yield summed(appendix)
