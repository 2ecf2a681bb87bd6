"""The Opex Reassessment, and the notification by which the Authority starts one (SC9)."""

from collections.abc import Iterable, Iterator
from datetime import date

from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.review import YEARS_BEFORE_OPEX_REASSESSMENT
from common import fields
from common.dates import Months, add_months
from common.formats import long_date, money
from common.forms import Answers
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, must, refuse
from submissions.clocks import actions
from submissions.forms import CaseForm, amount
from submissions.history import History
from submissions.hooks import Panel
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Consulting, Decision, Duty, Procedure, Questions
from submissions.procedures.north_sea_link import licence, restatement, reviews
from submissions.steps.review import ConfirmComplete

KEY, NOTIFICATION_KEY = "opex-reassessment", "opex-notification"
_TIME_TO_SUPPLY = Months(3)
_PRICES = "A year, in 2015/16 prices. SC9.4."


def _earliest(matter: Matter) -> date:
    return add_months(licence.relevant_years(matter)[0].start, 12 * YEARS_BEFORE_OPEX_REASSESSMENT)


def _notification(matter: Matter) -> History | None:
    return next((each for each in matter.others(NOTIFICATION_KEY) if not each.is_void), None)


def _once_only(matter: Matter) -> Iterator[Check]:
    for other in licence.live_cases(matter, KEY):
        yield refuse(f"There can be only one, and {other.case} {'is open' if other.is_open else 'was it'}.", "SC9.2")


def _too_early(matter: Matter) -> Iterator[Check]:
    if matter.on < _earliest(matter):
        yield flag(f"It cannot be determined before {long_date(_earliest(matter))}.", "SC9.2")


def _guidance(matter: Matter) -> Iterator[Fact]:
    yield Fact("Earliest date of a determination", long_date(_earliest(matter)), "SC9.2")
    if matter.procedure.key == KEY and (notification := _notification(matter)):
        yield Fact(f"Information required by {notification.case}", notification.answers["required"], "SC9.5(b)")


class NotificationForm(CaseForm):
    why = fields.Text(label="Why the Authority considers a determination appropriate", help_text="SC9.5.")
    required = fields.Text(label="Information that the licensee must provide", help_text="SC9.5(b).", rows=6)


def _notification_checks(matter: Matter) -> Iterator[Check]:
    if earlier := _notification(matter):
        yield refuse(f"The licensee has already been notified, in {earlier.case}.", "SC9.5")
    yield from _too_early(matter)


OPEX_NOTIFICATION = Procedure(
    key=NOTIFICATION_KEY,
    code="ORN",
    name="Notification of an Opex Reassessment",
    noun="notification",
    regime=licence.REGIME,
    group=licence.LEVELS,
    paragraph="SC9.5-6",
    purpose="Start an Opex Reassessment, by telling the licensee what it must provide within three months.",
    form=NotificationForm,
    headline=lambda matter: f"Information due by {long_date(_TIME_TO_SUPPLY.after(matter.received))}",
    started_by=(Side.DECIDER,),
    bars=_once_only,
    guidance=_guidance,
    checks=_notification_checks,
    guards=("Refused if there has been a notification, or a reassessment is open or has been made (SC9.2).",),
    result="The licensee has a duty to file the Opex Reassessment within three months.",
    relied_on_by=lambda matter: licence.live_cases(matter, KEY),
    ends_on_filing=lambda matter: True,
    is_letter=True,
)


class RequestForm(CaseForm):
    ORAC = fields.Money(label="Proposed Opex Reassessment Adjustment At Cap (ORAC)", help_text=_PRICES)
    ORAF = fields.Money(label="Proposed Opex Reassessment Adjustment At Floor (ORAF)", help_text=_PRICES)
    costs = fields.Text(
        label="Up-to-date costs of operating and maintaining the interconnector",
        help_text="Include all that the Authority has specified. SC9.4, 9.7.",
        rows=6,
    )
    difference = fields.Text(label="How they differ from the Post Construction Review’s assessment", help_text="SC9.1.")
    includes_decommissioning = fields.YesNo(
        label="Do the values include any change to decommissioning costs?", help_text="SC9.16."
    )


def _window(matter: Matter) -> Window | None:
    if (notification := _notification(matter)) is None:
        return None
    due = _TIME_TO_SUPPLY.after(notification.filing.effective_date)
    return Window("SC9.6", closes=due, takes_late=True, basis=f"Three months from {notification.case}.")


def _checks(matter: Matter) -> Iterator[Check]:
    yield must(
        matter.answers["includes_decommissioning"] == "no",
        "SC9.16",
        met="The values leave out decommissioning costs.",
        otherwise="Decommissioning costs cannot be considered here. Take them out, and give notice under SC7.29.",
        field="includes_decommissioning",
    )
    proposed = {i.directed_ORAC: matter.answers["ORAC"], i.directed_ORAF: matter.answers["ORAF"]}
    yield from restatement.levels_make_sense(matter, {**proposed, i.opex_direction_date: matter.on.isoformat()})
    yield from _too_early(matter)


class DirectionForm(DecisionForm):
    outcomes, variable = (Outcome.ACCEPTED, Outcome.VARIED), ("ORAC", "ORAF")


def _determined_on(matter: Matter) -> date:
    """A correction does not move the date of the determination."""
    first = matter.history.of(actions.DIRECT)
    return first[0].effective_date if first else matter.on


def _values(matter: Matter, answers: Answers) -> Values:
    directed = _determined_on(matter).isoformat()
    return {
        i.directed_ORAC: answers["ORAC"],
        i.directed_ORAF: answers["ORAF"],
        i.opex_direction_date: directed,
    }


def _ten_years_on(matter: Matter) -> Iterator[Check]:
    earliest = _earliest(matter)
    yield must(
        matter.on >= earliest,
        "SC9.2",
        met="Ten years have passed since the Regime Start Date.",
        otherwise=f"It cannot be determined before {long_date(earliest)}, ten years from the Regime Start Date.",
    )


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    yield from _ten_years_on(matter)
    yield reviews.confirmed_first(matter, "SC9.11")
    yield from restatement.levels_make_sense(matter, _values(matter, answers))


class ConfirmCompleteInTime(ConfirmComplete):
    def panels(self, matter: Matter) -> Iterable[Panel]:
        return [Panel("submissions/parts/warnings.html", {"warnings": list(self.checks(matter, {}))})]

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        ends = matter.procedure.clocks[0].duration.after(matter.on)
        if not matter.history.of(actions.CONFIRM) and ends < _earliest(matter):
            early = f"The twelve months would end on {long_date(ends)}, but SC9.2 allows no determination before"
            yield flag(f"{early} {long_date(_earliest(matter))}. The case will show as late from then.", "SC9.13")


def _consequences(matter: Matter, answers: Answers) -> Iterator[Fact]:
    first = next((year for year in licence.relevant_years(matter) if year.start > _determined_on(matter)), None)
    starts = f"{long_date(first.start)}, the start of {first.label}" if first else "No Relevant Year remains"
    yield Fact("Takes effect from", starts, "SC9.15", "Reading C11.")
    if first:
        yield from restatement.new_levels(matter, _values(matter, answers), first)
    yield from restatement.restatements(matter, _values(matter, answers))


def _duties(matter: Matter) -> Iterator[Duty]:
    window = _window(matter)
    if window and not licence.live_cases(matter):
        title = "Provide the information for the Opex Reassessment"
        yield Duty("supply", Side.FILER, title, "SC9.6", window.closes, window.basis)


OPEX_REASSESSMENT = Procedure(
    key=KEY,
    code="ORA",
    name="Opex Reassessment",
    noun="request",
    regime=licence.REGIME,
    group=licence.LEVELS,
    paragraph="SC9",
    purpose="Reset the cap and the floor, once, on up-to-date operating costs. It also answers a notification.",
    form=RequestForm,
    headline=lambda matter: (
        f"ORAC {money(amount(matter.answers, 'ORAC'))}, ORAF {money(amount(matter.answers, 'ORAF'))}"
    ),
    bars=_once_only,
    window=_window,
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Once only. It can be filed earlier, flagged, but not determined until ten years have run (SC9.2).",
        "Refused if it includes decommissioning costs (SC9.16).",
        "Marked late after three months from the Authority’s notification (SC9.6).",
        "No direction until the information is confirmed complete (SC9.11).",
    ),
    result="ORAC and ORAF, from the first Relevant Year that starts after the direction.",
    clocks=reviews.review_clocks(determine="SC9.13-14", confirm="SC9.8"),
    questions=Questions("SC9.8-10", Months(1), "SC9.12"),
    steps=(ConfirmCompleteInTime("SC9.8(a)"),),
    decision=Decision(
        "SC9.15",
        DirectionForm,
        values=_values,
        checks=_direction_checks,
        bars=_ten_years_on,
        consulting=Consulting("SC9.17", least_days=28),
        consequences=_consequences,
    ),
    duties=_duties,
    follow_ups=lambda matter: reviews.confirmation_owed(matter, "SC9.9"),
)
