"""The road from a Disapplication Request to a Disapplication Notice (16.7-16.9)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from calculations.engine.inputs import InputEntry, Source
from calculations.regimes.price_control import cessation
from common import fields
from common.dates import DAY, Days
from common.formats import long_date
from common.forms import Answers
from parties.models import User
from parties.roles import Role, Side
from submissions.checks import Check, Verdict, must, refuse, should
from submissions.forms import CaseForm, ReasonForm, day_of
from submissions.matter import Matter, Values, as_entries
from submissions.outcomes import Outcome
from submissions.procedures.nie_reporting.annex import FILING
from submissions.steps.base import Step
from submissions.steps.review import CloseReview

MODIFY, APPEAL, RULING = "record-modification", "record-appeal", "record-cma-decision"
NOTICE, WITHDRAW_NOTICE = "give-notice", "withdraw-notice"
QUASHED = "quashed"
TIME_AFTER_QUASHING = Days(30)


def parts_requested(answers: Answers) -> list[str]:
    return [cessation.WHOLE] if answers.get("extent") == "whole" else list(answers.get("parts") or ())


def ceasing(matter: Matter, parts: Sequence[str], day: str) -> Values:
    is_limited = matter.answers["area"] or matter.answers["words"]
    series = cessation.partly_ceases_on if is_limited else cessation.ceases_on
    request = int(matter.case.reference.rpartition("-")[2])
    return {series(cessation.Scope(request, part)): day for part in parts}


@dataclass(frozen=True)
class Progress:
    """The dates on which the right to give notice depends."""

    disapplication_date: date
    last_day_to_decide: date
    published: date | None
    appealed: date | None
    ruled: date | None
    is_quashed: bool
    # The date from which a notice that has not been withdrawn takes effect.
    noticed_from: date | None

    @classmethod
    def of(cls, matter: Matter) -> "Progress":
        def latest(*actions: str) -> Answers:
            event = matter.existing.last(*actions) if matter.existing else None
            return dict(event.answers) if event else {}

        def dated(answers: Answers, name: str = "day") -> date | None:
            return day_of(answers, name) if name in answers else None

        due, ruling = cessation.disapplication_date(matter.received), latest(RULING)
        return cls(
            due,
            cessation.last_day_to_decide(due),
            dated(latest(MODIFY)),
            dated(latest(APPEAL)),
            dated(ruling),
            ruling.get("result") == QUASHED,
            dated(latest(NOTICE, WITHDRAW_NOTICE), "effective"),
        )

    @property
    def was_decided_in_time(self) -> bool:
        return self.published is not None and self.published <= self.last_day_to_decide

    @property
    def last_day_after_quashing(self) -> date | None:
        return TIME_AFTER_QUASHING.after(self.ruled) if self.ruled and self.is_quashed else None

    def right_to_notice(self, day: date) -> Check:
        last = long_date(self.last_day_to_decide)
        if not self.was_decided_in_time:
            return must(
                day > self.last_day_to_decide,
                "16.8",
                met=f"The Authority had published no decision to modify by {last}.",
                otherwise=f"No notice can be given yet: the Authority has until {last} to publish a decision.",
            )
        closes = self.last_day_after_quashing
        if closes is None or self.ruled is None or day < self.ruled:
            reason = "the CMA has not quashed it without remitting it or substituting its own"
            return refuse(f"No notice can be given: the Authority published a decision in time, and {reason}.", "16.9")
        return must(
            day <= closes,
            "16.9",
            met=f"The CMA quashed the Authority’s decision on {long_date(self.ruled)}, no more than 30 days before.",
            otherwise=f"The 30 days from the CMA’s quashing ended on {long_date(closes)}.",
        )

    def allows_notice(self, day: date) -> bool:
        return self.right_to_notice(day).verdict is Verdict.MET


class _DatedForm(CaseForm):
    def clean(self) -> None:
        self.not_in_future("day")


def _not_before(answers: Answers, earliest: date | None, what: str, paragraph: str) -> Iterator[Check]:
    if earliest and day_of(answers, "day") < earliest:
        yield refuse(f"The date cannot be before {what}, on {long_date(earliest)}.", paragraph, "day")


class ModificationForm(_DatedForm):
    day = fields.Date(label="Date the decision was published")
    modifies = fields.Choice(
        label="What it modifies",
        choices=[
            ("annex", "The Annex, or a part to which the request relates (16.8(a))"),
            ("right", "Paragraphs 16.4 to 16.10, to remove the right to give notice (16.8(b))"),
        ],
    )
    where = fields.Line(label="Its title, and where it is published")


class RecordModification(Step):
    key = MODIFY
    label, done = "Record a decision to modify the licence", "Decision under Article 14(8) recorded"
    intro = "A decision under Article 14(8) of the Order, in response to this request. It replaces any recorded before."
    form = ModificationForm
    takes_files = True

    def obstacle(self, matter: Matter) -> str:
        return "The decision that is recorded has been appealed." if Progress.of(matter).appealed else ""

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        last = Progress.of(matter).last_day_to_decide
        yield from _not_before(answers, matter.received, "the request was delivered", self.paragraph)
        yield should(
            day_of(answers, "day") <= last,
            self.paragraph,
            met=f"It was published in time: the last day is {long_date(last)}.",
            otherwise=f"It was published after {long_date(last)}, so the licensee may still give notice.",
        )


class AppealForm(_DatedForm):
    day = fields.Date(label="Date of the appeal to the CMA", help_text="Under Article 14B of the Order.")


class RecordAppeal(Step):
    key = APPEAL
    label, done = "Record an appeal to the CMA", "Appeal to the CMA recorded"
    form = AppealForm
    side, roles = Side.FILER, (Role.SIGNATORY,)
    # The Authority cannot end the right of appeal by closing the case, so this opens it again.
    takes_files = after_closing = True

    def obstacle(self, matter: Matter) -> str:
        progress = Progress.of(matter)
        if matter.history.outcome not in ("", Outcome.REVIEWED):
            return "The request is no longer outstanding."
        if not progress.was_decided_in_time:
            return "No decision that was published in time has been recorded."
        return "An appeal has already been recorded." if progress.appealed else ""

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        return _not_before(answers, Progress.of(matter).published, "the decision was published", self.paragraph)

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"outcome": ""} if matter.history.outcome else {}


class RulingForm(_DatedForm):
    day = fields.Date(label="Date of the CMA’s decision")
    result = fields.Choice(
        label="What it decided about the provisions in the request",
        choices=[
            (QUASHED, "Quashed the decision, and neither remitted it nor substituted its own"),
            ("remitted", "Quashed it and remitted the matter to the Authority"),
            ("substituted", "Substituted its own decision"),
            ("upheld", "Did not quash it, or the appeal ended without a decision"),
        ],
    )


class RecordRuling(Step):
    key = RULING
    label, done = "Record the CMA’s decision", "The CMA’s decision recorded"
    intro = "Attach the decision. This replaces any that was recorded before."
    form = RulingForm
    side, roles = Side.FILER, (Role.SIGNATORY,)
    takes_files = True

    def obstacle(self, matter: Matter) -> str:
        return "" if Progress.of(matter).appealed else "No appeal has been recorded."

    def leads(self, matter: Matter) -> bool:
        return Progress.of(matter).ruled is None

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        return _not_before(answers, Progress.of(matter).appealed, "the appeal", self.paragraph)


class NoticeForm(CaseForm):
    parts = fields.Choices(label="What the notice relates to", help_text="Only what the request specified.")
    effective = fields.Date(label="Date it is to take effect", help_text="No earlier than the Disapplication Date.")

    def adapt(self) -> None:
        requested = parts_requested(self.matter.answers)
        offered = cessation.NAMES if cessation.WHOLE in requested else requested
        self.offer("parts", [(part, cessation.NAMES[part]) for part in offered])

    def suggested(self) -> Answers:
        matter = self.matter
        earliest = max(Progress.of(matter).disapplication_date, day_of(matter.answers, "wished"), matter.on)
        return {"parts": parts_requested(matter.answers), "effective": long_date(earliest)}

    def clean(self) -> None:
        if cessation.WHOLE in (parts := self.cleaned_data.get("parts", ())) and len(parts) > 1:
            self.add_error("parts", "Choose the whole Annex or parts of it, not both.")


class GiveNotice(Step):
    key = NOTICE
    label, done, button = "Give a Disapplication Notice", "Disapplication Notice given", "Give notice"
    intro = "It covers the same area and words as the request. You can withdraw it until the Disapplication Date."
    letter = "Disapplication Notice"
    form = NoticeForm
    side, roles = Side.FILER, (Role.SIGNATORY,)
    comes_last = is_prominent = True

    def is_offered(self, matter: Matter, user: User) -> bool:
        """A notice on paper is judged at its true date, which may be in 30 days that have since ended."""
        progress = Progress.of(matter)
        return progress.allows_notice(matter.today) or (user.is_decider and progress.is_quashed)

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        progress, effective = Progress.of(matter), day_of(answers, "effective")
        earliest = long_date(progress.disapplication_date)
        yield progress.right_to_notice(matter.on)
        yield must(
            effective >= progress.disapplication_date,
            "16.7(c)(iii)",
            met=f"It takes effect no earlier than the Disapplication Date, {earliest}.",
            otherwise=f"It cannot take effect before the Disapplication Date, {earliest}.",
            field="effective",
        )
        if effective < matter.on:
            yield refuse("It cannot take effect before it is given.", "16.7(c)(iii)", "effective")

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"outcome": Outcome.RECORDED.value}

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        label = f"Disapplication Notice in {matter.case}, given {long_date(matter.on)}"
        source = Source(FILING, label, matter.case.reference, matter.on)
        return as_entries(ceasing(matter, answers["parts"], answers["effective"]), source)


class WithdrawNotice(Step):
    key = WITHDRAW_NOTICE
    label, done = "Withdraw the Disapplication Notice", "Disapplication Notice withdrawn"
    intro = "The conditions then continue. The request stays open until you withdraw that too."
    letter = "Withdrawal of a Disapplication Notice"
    form = ReasonForm
    side, roles = Side.FILER, (Role.SIGNATORY,)
    comes_last = after_closing = True

    def obstacle(self, matter: Matter) -> str:
        return "" if Progress.of(matter).noticed_from else "There is no notice to withdraw."

    def is_offered(self, matter: Matter, user: User) -> bool:
        return user.is_decider or matter.today < Progress.of(matter).disapplication_date

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        last = Progress.of(matter).disapplication_date - DAY
        yield must(
            matter.on <= last,
            self.paragraph,
            met="It is withdrawn before the Disapplication Date.",
            otherwise=f"The last day for withdrawing it was {long_date(last)}, the eve of the Disapplication Date.",
        )

    def data(self, matter: Matter, answers: Answers) -> dict[str, Any]:
        return {"outcome": ""}

    def entries(self, matter: Matter, answers: Answers) -> Sequence[InputEntry]:
        source = Source(FILING, f"The notice in {matter.case} was withdrawn", effective_date=matter.on)
        return matter.records.position.retractions(matter.case.reference, source)


class CloseRequest(CloseReview):
    label, done = "Close the request", "Request closed"
    intro = "The Authority has answered it with a decision to modify the licence. An appeal opens it again."

    def obstacle(self, matter: Matter) -> str:
        progress = Progress.of(matter)
        if not progress.was_decided_in_time or progress.allows_notice(matter.today):
            return "The licensee has, or may come to have, the right to give notice."
        if progress.appealed and not progress.ruled:
            return "The appeal to the CMA has not been decided."
        return super().obstacle(matter)
