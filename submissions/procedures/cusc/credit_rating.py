"""Whether a User meets The Company Credit Rating, and so whether it must provide security (Part Three 4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from calculations.regimes.user_commitment.periods import SecurityPeriod
from common import fields
from common.dates import DAY, add_months
from common.formats import long_date
from common.forms import Answers
from parties.roles import Role, Side
from submissions.checks import Check, must
from submissions.forms import CaseForm, ReasonForm, day_of
from submissions.history import History
from submissions.matter import Matter
from submissions.procedures.cusc import agreement, statements
from submissions.procedures.declaration import Duty
from submissions.steps.base import Step

KEY = "credit-rating"
MEETS, WATCH, FAILS, PRIVATE = "meets", "watch", "fails", "private"
REQUIRE, NOTICE, CONFIRM = "require-further-rating", "give-notice-for-security", "confirm-security"
_STANDINGS = {
    MEETS: "We meet it",
    WATCH: "We meet it, but are or are likely to be on credit watch",
    FAILS: "We do not meet it",
}
FRESH_DAYS, DAYS_FOR_RATING, DAYS_FROM_NOTICE, DAYS_FROM_CONFIRMING, DAYS_AFTER_CHARGING = 45, 30, 21, 30, 30
_RAISED_DAYS_AHEAD = 45


class ConfirmationForm(CaseForm):
    standing = fields.Choice(label="The Company Credit Rating", choices=list(_STANDINGS.items()))
    kind = fields.Choice(
        label="Kind of rating",
        choices=[("public", "Public"), (PRIVATE, "Long term private, or indicative")],
        required=False,
    )
    agency = fields.Choice(
        label="Agency", choices=[("s-and-p", "Standard and Poor’s"), ("moodys", "Moody’s")], required=False
    )
    rating = fields.Line(label="The rating", required=False)
    confirmed = fields.Date(label="Date the agency last confirmed a private rating", required=False)

    def adapt(self) -> None:
        for name in ("kind", "agency", "rating"):
            message = f"{self.fields[name].label}: this is needed if you meet the rating."
            self.needs(name, when="standing", among=(MEETS, WATCH), message=message)
        self.needs("confirmed", when="kind", among=(PRIVATE,), message="Give the date that the agency confirmed it.")

    def clean(self) -> None:
        self.not_in_future("confirmed")


def _checks(matter: Matter) -> Iterator[Check]:
    answers = matter.answers
    if answers["kind"] == PRIVATE and answers["standing"] != FAILS:
        earliest = matter.on - FRESH_DAYS * DAY
        yield must(
            day_of(answers, "confirmed") >= earliest,
            "Part Three 4.1",
            met=f"The agency confirmed it within the last {FRESH_DAYS} days.",
            otherwise=f"The agency must have confirmed a private rating on or after {long_date(earliest)}.",
            field="confirmed",
        )


def confirmations(matter: Matter) -> list[History]:
    """Those that stand, the latest last."""
    standing = (each for each in matter.records.histories(KEY) if not each.is_void)
    return sorted(standing, key=lambda each: each.filing.effective_date)


@dataclass(frozen=True)
class Rating:
    summary: str
    needs_security: bool
    # Where security has become due since the agreement, the day by which it must be provided.
    security_due: date | None = None


def rating_of(matter: Matter) -> Rating:
    if not (held := confirmations(matter)):
        return Rating("Not confirmed", True)
    allowed = ((NOTICE, DAYS_FROM_NOTICE), (CONFIRM, DAYS_FROM_CONFIRMING))
    dues: list[date] = []
    lost, was_met, is_watched = None, False, False
    # Saying the same thing again neither restarts the time for security nor lifts a notice.
    for each in held:
        standing = each.answers["standing"]
        if standing == MEETS or (standing == WATCH and not is_watched):
            dues, lost, is_watched = [], None, False
        elif standing == FAILS and was_met:
            lost = each.filing.effective_date + DAYS_FROM_NOTICE * DAY
        dues += [event.effective_date + days * DAY for action, days in allowed for event in each.of(action)]
        is_watched = is_watched or any(event.answers["ground"] == WATCH for event in each.of(NOTICE))
        was_met = standing != FAILS
    on = long_date(held[-1].filing.effective_date)
    if standing == FAILS:
        return Rating(f"Not met, {on}", True, min(dues, default=lost))
    if dues:
        return Rating("Security required by notice", True, min(dues))
    return Rating(f"{'On credit watch' if standing == WATCH else 'Met'}, {on}", False)


class _OnTheLatest(Step):
    after_closing = True

    def obstacle(self, matter: Matter) -> str:
        held = confirmations(matter)
        if not held or held[-1].case.pk != matter.case.pk:
            return "This is not the latest confirmation."
        return "That has already been done." if matter.history.of(self.key) else ""


class RequireFurtherRating(_OnTheLatest):
    key = REQUIRE
    label, done = "Require a further rating, or security", "A further rating, or security, was required"
    intro = f"The User has {DAYS_FOR_RATING} days to obtain a rating, or can confirm that it will provide security."
    letter = "Requirement for a further credit rating"
    form = ReasonForm

    def obstacle(self, matter: Matter) -> str:
        is_indicative = matter.answers["kind"] == PRIVATE and matter.answers["standing"] != FAILS
        return super().obstacle(matter) if is_indicative else "This is only for a User that relies on a private rating."


class ConfirmSecurity(_OnTheLatest):
    key = CONFIRM
    label, done = "Confirm that we will provide security", "The User will provide security"
    intro = f"It is then due within {DAYS_FROM_CONFIRMING} days, or {DAYS_FROM_NOTICE} from any notice if sooner."
    side, roles = Side.FILER, (Role.SIGNATORY,)

    def obstacle(self, matter: Matter) -> str:
        return super().obstacle(matter) if matter.history.of(REQUIRE) else "No further rating has been required."


class NoticeForm(ReasonForm):
    ground = fields.Choice(
        label="Ground",
        choices=[
            ("not-met", "The rating is not met, or is no longer met"),
            (WATCH, "A credit watch gives cause to believe that it will not be kept for 12 months"),
            ("no-rating", f"No further rating was obtained within {DAYS_FOR_RATING} days"),
        ],
    )

    field_order = ["ground"]


def _rating_owed_by(history: History) -> date | None:
    required = history.last(REQUIRE)
    return required.effective_date + DAYS_FOR_RATING * DAY if required else None


class GiveNotice(_OnTheLatest):
    key = NOTICE
    label, done = "Give notice that security is needed", "Notice that security is needed"
    intro = f"The User then has {DAYS_FROM_NOTICE} days to provide it."
    letter = "Notice to provide security"
    form = NoticeForm

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        if answers["ground"] == "no-rating":
            due = _rating_owed_by(matter.history)
            yield must(
                due and matter.on > due,
                "Part Three 4.3",
                met="The time for a further rating has run out.",
                otherwise=f"A further rating must have been required more than {DAYS_FOR_RATING} days ago.",
                field="ground",
            )


def _duties(matter: Matter) -> Iterator[Duty]:
    signed, charging, held = agreement.signed_on(matter), agreement.charging_day(matter), confirmations(matter)
    if not signed or not charging or not signed <= matter.today <= charging + DAYS_AFTER_CHARGING * DAY:
        return
    if not agreement.holds_capacity(matter):
        return
    title = "Confirm whether we meet The Company Credit Rating"
    if not held:
        yield Duty("first", Side.FILER, title, "Part Three 4.1", add_months(signed, 1))
        return
    latest, current = held[-1], SecurityPeriod.holding(matter.today)
    # One that was missed stays owed until the next is raised.
    for period in (current.next, current):
        due = statements.rating_due(matter.records.calendar, period)
        # A private rating is good for 45 days, so an earlier confirmation cannot serve for this period.
        opens = due.day - _RAISED_DAYS_AHEAD * DAY
        if latest.filing.effective_date < opens <= matter.today and due.day <= charging + DAYS_AFTER_CHARGING * DAY:
            yield Duty(period.key, Side.FILER, title, "Part Three 4.1", due.day, basis=due.working)
            break
    if rating_of(matter).needs_security:
        return
    reference = latest.case.reference
    if owed := _rating_owed_by(latest):
        note = "Confirm it here once you have it, or confirm that you will provide security."
        yield Duty("further", Side.FILER, "Obtain a further credit rating", "Part Three 4.2", owed, note)
    if (owed and matter.today > owed) or latest.answers["standing"] == WATCH:
        yield Duty("notice", Side.DECIDER, "Decide whether to require security", "Part Three 4.3", reference=reference)


CREDIT_RATING = agreement.procedure(
    key=KEY,
    code="CRD",
    name="Credit rating",
    noun="confirmation",
    group=agreement.SECURITY,
    paragraph="Part Three 4",
    purpose="Confirm whether you meet The Company Credit Rating, or report a change or a credit watch.",
    form=ConfirmationForm,
    headline=lambda matter: _STANDINGS[matter.answers["standing"]],
    checks=_checks,
    guards=(
        "A private rating must have been confirmed by the agency within the last 45 days.",
        "Due a month after signing, then 75 days before 1 April and 1 October, until 30 days after the Charging Date.",
        "Security is due by the earlier of 21 days from notice and 30 from the User’s confirmation (Part Three 4.4).",
    ),
    result="Whether security is needed, or can be released.",
    ends_on_filing=lambda matter: True,
    irreversible_under="Part Three 4.1",
    steps=(RequireFurtherRating("Part Three 4.2"), ConfirmSecurity("Part Three 4.2(ii)"), GiveNotice("Part Three 4.3")),
    duties=_duties,
)
