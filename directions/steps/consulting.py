"""Giving notice of what is proposed, or recording a consultation that was held another way."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from common import fields
from common.dates import DAY, add_months
from common.formats import long_date
from common.forms import Answers, Row, Section
from directions import publications
from directions.effects import decision_of
from directions.readiness import LICENSEE
from submissions.checks import Check, flag, must, refuse
from submissions.clocks import actions
from submissions.clocks.rules import State
from submissions.forms import TRUE_DATE, CaseForm, ReasonForm
from submissions.matter import Matter
from submissions.procedures.declaration import Consulting
from submissions.standing import declared_clocks
from submissions.steps.base import Step

USUAL_DAYS, LONGEST_MONTHS = 14, 12


def _rule(matter: Matter) -> Consulting:
    rule = decision_of(matter).consulting
    assert rule is not None
    return rule


def _is_owed(matter: Matter) -> bool:
    history = matter.history
    held = history.of(actions.RECORD_CONSULTATION) or any(not each.withdrawal for each in history.consultations)
    return history.is_open and _rule(matter).required and not held


class _BeforeADirection(Step):
    """A decided case can be consulted on again, before a correction or a revocation."""

    after_closing = True

    def obstacle(self, matter: Matter) -> str:
        history = matter.history
        return "" if history.is_open or (history.decision and not history.is_void) else "The case is closed."


class RecordForm(CaseForm):
    consulted = fields.Choices(
        label="Who was consulted", choices=[(LICENSEE, "The licensee"), ("others", "Other persons")]
    )
    others = fields.Line(label="The other persons", required=False, max_length=1000)
    summary = fields.Text(
        label="What was said, and how it was taken into account", help_text="The licensee can read this."
    )

    def clean(self) -> None:
        if "others" in self.cleaned_data.get("consulted", ()):
            self.require("others", "Name the other persons.")


class RecordConsultation(_BeforeADirection):
    key = actions.RECORD_CONSULTATION
    label, done, button = "Record a consultation", "Consultation recorded", "Record"
    intro = "For a consultation held by meeting or letter. To hold one here, open a consultation instead."
    form = RecordForm
    takes_files = True

    def leads(self, matter: Matter) -> bool:
        return _is_owed(matter) and not _rule(matter).least_days


class NoticeForm(CaseForm):
    proposal = fields.Text(label="What the Authority proposes to direct")
    reasons = fields.Text(label="Its reasons", rows=6)
    closes = fields.Date(label="Last day for responses")
    is_public = fields.Tick(
        label="Publish this notice, and take responses from anyone",
        help_text="Everything typed above is published. Leave out anything confidential.",
        required=False,
    )

    sections = {"closes": Section("Responses")}

    def adapt(self) -> None:
        rule = _rule(self.matter)
        if rule.least_days:
            self.fields["closes"].help_text = f"At least {rule.least_days} days after the notice. {rule.paragraph}."
        if rule.must_be_public:
            self.drop("is_public")
            self.fields["proposal"].help_text = f"This notice is published. {rule.paragraph}."
        extra = rule.particulars(self.matter).fields if rule.particulars else {}
        self.fields.update(extra)
        self.order_fields(["proposal", *extra])

    def own_rows(self) -> list[Row]:
        return [each for each in super().own_rows() if each["name"] != "is_public"]

    def suggested(self) -> Answers:
        return {"closes": long_date(self.matter.on + ((_rule(self.matter).least_days or USUAL_DAYS) + 1) * DAY)}


class OpenConsultation(_BeforeADirection):
    key = actions.OPEN_CONSULTATION
    label, done, button = "Give notice and open a consultation", "Consultation opened", "Give notice"
    intro = "No direction can be made until the day after it closes. It does not pause any clock."
    letter = "Notice of a proposed direction"
    form = NoticeForm
    comes_last = True

    def leads(self, matter: Matter) -> bool:
        return _is_owed(matter) and bool(_rule(matter).least_days)

    def obstacle(self, matter: Matter) -> str:
        current = matter.history.open_consultation(matter.today)
        return f"A consultation is open until {long_date(current.closes)}." if current else super().obstacle(matter)

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        least, closes = _rule(matter).least_days or 1, date.fromisoformat(answers["closes"])
        earliest = matter.on + least * DAY
        yield must(
            closes >= earliest,
            self.paragraph,
            met=f"It runs for {(closes - matter.on).days} days from the notice (reading T5).",
            otherwise=f"The last day cannot be before {long_date(earliest)}.",
            field="closes",
        )
        if closes > add_months(matter.on, LONGEST_MONTHS):
            yield refuse(f"The last day is more than {LONGEST_MONTHS} months away. Check the year.", "", "closes")
        if matter.on < matter.today <= closes:
            yield refuse("A notice that is still open cannot be given an earlier date.", self.paragraph, TRUE_DATE)
        yield from _outlasts_clock(matter, closes)
        if _is_public(matter, answers):
            yield from publications.leaks(matter, [str(answer) for answer in answers.values()])

    def published(self, matter: Matter, form: CaseForm, answers: Answers) -> dict[str, Any] | None:
        rows = form.own_rows()
        return publications.consultation_entry(matter, rows, self.paragraph) if _is_public(matter, answers) else None


def _is_public(matter: Matter, answers: Answers) -> bool:
    return bool(_rule(matter).must_be_public or answers.get("is_public"))


def _outlasts_clock(matter: Matter, closes: date) -> Iterator[Check]:
    for clock in declared_clocks(matter, matter.on):
        if clock.state is State.RUNNING and clock.due and closes >= clock.due:
            result = "the case will be decided by default" if clock.rule.deems else "the Authority will be late"
            message = f"It leaves no day for a direction by {long_date(clock.due)}, so {result} unless the clock moves."
            yield flag(message, clock.rule.paragraph)


class WithdrawConsultation(Step):
    key = actions.WITHDRAW_CONSULTATION
    label, done = "Withdraw the consultation", "Consultation withdrawn"
    intro = "It then counts for nothing, and leaves the public register. Responses so far must still be considered."
    form = ReasonForm
    after_closing = True

    def is_dated(self) -> bool:
        return False

    def obstacle(self, matter: Matter) -> str:
        return "" if matter.history.open_consultation(matter.today) else "No consultation is open."

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        current = matter.history.open_consultation(matter.today)
        assert current is not None
        return {"consultation": current.number, "unpublishes": [current.number]}
