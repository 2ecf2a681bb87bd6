"""Earlier Cap and Floor Start Dates, which the Authority may specify (SC2.5-6)."""

from collections.abc import Iterator

from calculations.engine.terms import Reference
from calculations.regimes.cap_and_floor import inputs as i
from common import fields
from common.dates import DAY
from common.formats import long_date
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, must, refuse
from submissions.forms import TRUE_DATE, CaseForm, day_of
from submissions.matter import Matter, Values
from submissions.procedures.declaration import Decision, Procedure
from submissions.procedures.north_sea_link import licence, restatement

_DATES = {"cap_start_date": i.cap_start_date, "floor_start_date": i.floor_start_date}
# PYC for the last year is 2 less that of the first (SC2.20), so the first must be under 2 × 365.25 days.
_LONGEST_FIRST_YEAR = 730 * DAY


class DatesForm(CaseForm):
    cap_start_date = fields.Date(label="Earlier Cap Start Date", help_text="SC2.5(a).", required=False)
    floor_start_date = fields.Date(label="Earlier Floor Start Date", help_text="SC2.5(b).", required=False)
    reasons = fields.Text(label="Reasons")

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data[name] for name in _DATES):
            self.add_error("cap_start_date", "Give one of the dates, or both.")

    def suggested(self) -> Answers:
        return {name: answer for name, answer in self.matter.answers.items() if answer}


def _checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    first_year = licence.relevant_years(matter)[0]
    start = f"the Regime Start Date, {long_date(first_year.start)}"
    if answers["cap_start_date"]:
        earliest = first_year.end - _LONGEST_FIRST_YEAR
        yield must(
            earliest < day_of(answers, "cap_start_date") < first_year.start,
            "SC2.5(a), 2.20",
            met=f"The Cap Start Date is before {start}.",
            otherwise=f"The Cap Start Date must be before {start}, and after {long_date(earliest)}.",
            field="cap_start_date",
        )
    if answers["floor_start_date"]:
        floor_start = day_of(answers, "floor_start_date")
        yield must(
            floor_start >= first_year.start,
            "SC2.6",
            met=f"The Floor Start Date is not before {start}.",
            otherwise=f"The Floor Start Date cannot be before {start}.",
            field="floor_start_date",
        )
        if commissioned := licence.recorded_date(matter, i.full_commissioning_date):
            yield must(
                floor_start < commissioned,
                "SC2.5(b)",
                met="The Floor Start Date is before the Full Commissioning Date.",
                otherwise=f"It must be before the Full Commissioning Date, {long_date(commissioned)}.",
                field="floor_start_date",
            )
    for name, reference in _DATES.items():
        standing = licence.recorded_date(matter, reference)
        if answers[name] and standing and day_of(answers, name) >= standing:
            message = f"It must be earlier than the date that now applies, {long_date(standing)}."
            yield refuse(message, "SC2.5", name)


def takes_effect(matter: Matter, values: Values) -> Iterator[Check]:
    """The ledger prefers the latest direction, so one dated before another would change nothing."""
    supposed = matter.supposing(values)
    for reference, value in values.items():
        standing = licence.recorded_date(supposed, reference)
        if standing and standing.isoformat() != value:
            message = f"The {reference.term.name} was set at {long_date(standing)} after the date of this direction."
            yield refuse(f"{message} It could not take effect under that date.", "SC2.5", TRUE_DATE)


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    yield from _checks(matter, answers)
    yield from takes_effect(matter, _values(matter, answers))


def _values(matter: Matter, answers: Answers) -> Values:
    values: dict[Reference, str] = {reference: answers[name] for name, reference in _DATES.items() if answers[name]}
    commissioned = licence.recorded_date(matter, i.full_commissioning_date)
    # A correction that takes away the earlier date leaves the floor to start on full commissioning (SC2.5(b)).
    if (
        commissioned
        and matter.history.decided.get("floor_start_date")
        and not matter.evaluation.has(i.floor_start_date)
    ):
        values.setdefault(i.floor_start_date, max(commissioned, licence.relevant_years(matter)[0].start).isoformat())
    return values


def _headline(matter: Matter) -> str:
    given = (name for name in _DATES if matter.answers[name])
    return ", ".join(
        f"{name.partition('_')[0].title()} from {long_date(day_of(matter.answers, name))}" for name in given
    )


EARLIER_START_DATES = Procedure(
    key="earlier-start-dates",
    code="ESD",
    name="Earlier start dates",
    noun="proposal",
    regime=licence.REGIME,
    group=licence.LEVELS,
    paragraph="SC2.5-6",
    purpose="Specify that the cap or the floor comes into force earlier than it otherwise would.",
    form=DatesForm,
    headline=_headline,
    started_by=(Side.DECIDER,),
    checks=lambda matter: _checks(matter, matter.answers),
    guards=(
        "A Cap Start Date is before the Regime Start Date, by less than would make the last year’s PYC negative.",
        "A Floor Start Date is from the Regime Start Date, and before any Full Commissioning Date (SC2.5-6).",
        "Each is earlier than the date that applies already. Only a correction can make one later.",
    ),
    result="The Cap Start Date, the Floor Start Date, or both.",
    decision=Decision(
        "SC2.5",
        DatesForm,
        values=_values,
        checks=_direction_checks,
        consequences=lambda matter, answers: restatement.restatements(matter, _values(matter, answers)),
    ),
)
