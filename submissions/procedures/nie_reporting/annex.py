"""What the Annex's reports have in common: their years, their versions, and when one is owed."""

from collections.abc import Callable, Iterator
from datetime import date
from fractions import Fraction
from functools import partial

from calculations.regimes.price_control import cessation
from calculations.regimes.price_control.periods import FIRST, ReportingYear, TariffYear
from calculations.regimes.price_control.regime import PRICE_CONTROL
from common import fields
from common.dates import DAY, add_months
from common.formats import long_date
from common.forms import Answers, Section
from parties.roles import Side
from submissions.checks import Check, Window, flag, refuse
from submissions.forms import TRUE_DATE, CaseForm
from submissions.history import History
from submissions.matter import Matter
from submissions.procedures.declaration import Duty, Procedure

procedure = partial(Procedure, regime=PRICE_CONTROL.key)

# Headings in the list of what can be started.
CHARGES, REPORTS, DURATION = "Transmission Charges", "Annual reports", "Ending the restriction"
FORECAST = "tariff-change-forecast"
# The kind of source of a value that the licensee supplies in a step.
FILING = "filing"
FINAL_DETERMINATION = date(2014, 3, 26)

Year = ReportingYear | TariffYear


def tariff_years(matter: Matter) -> list[TariffYear]:
    """To the one after the year under way, whose charges may be being set."""
    years = (TariffYear(number) for number in range(FIRST, matter.today.year + 3))
    return [t for t in years if t.previous.start <= matter.today]


def reporting_years(matter: Matter) -> list[ReportingYear]:
    years = (ReportingYear(number) for number in range(FIRST, matter.today.year + 2))
    return [t for t in years if t.start <= matter.today]


def has_ceased(matter: Matter, part: str, day: date) -> bool:
    return cessation.has_ceased(matter.evaluation, part, day)


def is_owed(matter: Matter, part: str, due: date) -> bool:
    """Whether the calendar raises a year's report as a duty (reading N15)."""
    earliest = max(FINAL_DETERMINATION, add_months(matter.licence.registered_date, -12))
    return due >= earliest and not has_ceased(matter, part, due)


def current(matter: Matter, year: Year) -> History | None:
    return next((each for each in matter.others(period=year.key) if not each.is_void), None)


def replaced(matter: Matter) -> History | None:
    return current(matter, matter.period)


class VersionedForm(CaseForm):
    """A year has one current report. Another starts from its answers, and says what it corrects."""

    def adapt(self) -> None:
        if replaced(self.matter):
            self.put(
                "correction", fields.Text(label="What this version corrects, and why", rows=3), Section("Correction")
            )

    def suggested(self) -> Answers:
        earlier = replaced(self.matter)
        kept = earlier.answers.items() if earlier else ()
        return self.normalise({name: value for name, value in kept if name in self.fields and name != "correction"})


def version_checks(matter: Matter) -> Iterator[Check]:
    if earlier := replaced(matter):
        paragraph, received = matter.procedure.paragraph, earlier.filing.effective_date
        if matter.on < received:
            message = f"A correction cannot be dated before {earlier.case}, received {long_date(received)}."
            yield refuse(message, paragraph, TRUE_DATE)
        yield flag(f"This is a new version of {earlier.case}, which it supersedes.", paragraph)


def yearly_window(matter: Matter, paragraph: str, due: date | None, basis: str) -> Window:
    is_correction = "supersedes" in matter.history.filing.data if matter.existing else replaced(matter)
    return Window(paragraph, matter.period.end + DAY, None if is_correction else due, takes_late=True, basis=basis)


def review(matter: Matter) -> Iterator[Duty]:
    """For a case that seldom needs its decision, in place of the stock duty to decide it."""
    if matter.history.is_open and not matter.history.open_items:
        yield Duty("review", Side.DECIDER, f"Review the {matter.procedure.noun}", matter.procedure.paragraph)


def movements(answers: Answers) -> list[Fraction]:
    """By how much a tariff change moves each charge."""
    return [Fraction(line["proposed"]) - Fraction(line["present"]) for line in answers.get("charges") or ()]


def raises_charges(answers: Answers) -> bool:
    return any(movement > 0 for movement in movements(answers))


def refuse_repeats(form: CaseForm, name: str, column: str) -> None:
    """For `clean`: each entry of a table must be about something different."""
    table = form.fields[name]
    assert isinstance(table, fields.Table)
    seen: dict[str, int] = {}
    for number, line in enumerate(form.cleaned_data.get(name) or (), 1):
        if (first := seen.setdefault(str(line[column]).casefold(), number)) != number:
            label = str(table.columns[column].label).lower()
            form.add_error(name, f"{table.entry} {number} has the same {label} as {table.entry.lower()} {first}.")


def years_to_report(matter: Matter, part: str, due: Callable[[ReportingYear], date]) -> Iterator[ReportingYear]:
    for t in reporting_years(matter):
        if t.end < matter.today and not current(matter, t) and is_owed(matter, part, due(t)):
            yield t
