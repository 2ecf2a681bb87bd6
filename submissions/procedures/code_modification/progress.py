"""How far a modification has got on a day. It is a pure function of its events and the calendar."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from enum import StrEnum
from functools import cached_property

from common.business_days import BusinessDayCount, BusinessDays
from common.formats import LONDON, long_date
from submissions.clocks import actions
from submissions.history import History
from submissions.matter import Matter
from submissions.models import Event
from submissions.outcomes import Outcome
from submissions.procedures.code_modification import acts

# The dates that the Panel sets, in order.
PLANNED = ("consultation_date", "draft_report_date", "vote_date", "final_report_date", "implementation_date")


class Stage(StrEnum):
    RECEIVED = "With the Panel Secretary"
    FORM_REJECTED = "Form rejected, pending the Panel’s review"
    ACCEPTED = "Awaiting the Panel’s first meeting"
    TO_CONSULT = "Awaiting consultation"
    CONSULTING = "Open for consultation"
    REPORTING = "Awaiting the draft report"
    VOTING = "Awaiting the Panel’s vote"
    APPEAL_WINDOW = "Appeal window open"
    APPEALED = "Under appeal"
    RECOMMENDED = "With the Authority for decision"
    APPROVED = "Approved, awaiting implementation"
    NOT_APPROVED = "Not approved"
    IMPLEMENTED = "Implemented"
    REJECTED = "Rejected"
    WITHDRAWN = "Withdrawn"


_ENDS: dict[str, Stage] = {
    Outcome.IMPLEMENTED: Stage.IMPLEMENTED,
    Outcome.REFUSED: Stage.REJECTED,
    Outcome.WITHDRAWN: Stage.WITHDRAWN,
}


def is_carried(votes_for: int, votes_against: int) -> bool:
    """Reading M3."""
    return votes_for > votes_against


@dataclass(frozen=True)
class Appeal:
    notice: Event
    result: Event | None

    def __str__(self) -> str:
        return f"{self.notice.answers['appellant']}, {long_date(self.notice.effective_date)}"


@dataclass(frozen=True)
class Progress:
    history: History
    calendar: BusinessDays
    today: date

    @classmethod
    def of(cls, matter: Matter) -> "Progress":
        return cls(matter.history, matter.records.calendar, matter.today)

    @property
    def number(self) -> str:
        acceptance = self.history.last(acts.ACCEPT)
        return f"CMP{acceptance.answers['number']}" if acceptance else ""

    @property
    def name(self) -> str:
        return ": ".join(filter(None, (self.number, self.history.answers["title"])))

    @property
    def proposer(self) -> str:
        return str(self.history.answers.get("proposer") or self.history.case.licence.filer.name)

    @property
    def is_self_governance(self) -> bool | None:
        """None until the Panel has said."""
        route = self.history.last(acts.ROUTE)
        return route.answers["self_governance"] == "yes" if route else None

    @property
    def period(self) -> BusinessDayCount:
        return replace(acts.STANDARD_PERIOD, calendar=self.calendar)

    @cached_property
    def plan(self) -> dict[str, date]:
        """Each planned date as it was last given."""
        events = self.history.of(
            acts.ROUTE, acts.REPLAN, actions.COUNTERSIGN, acts.APPEAL_RESULT, acts.AUTHORITY_DECISION
        )
        given = ((name, event.answers.get(name)) for event in events for name in PLANNED)
        return {name: date.fromisoformat(day) for name, day in given if day}

    @property
    def consultation(self) -> Event | None:
        return self.history.last(acts.CONSULT)

    @property
    def responses_close(self) -> date | None:
        return self.period.after(self.consultation.effective_date) if self.consultation else None

    def is_in_time(self, sent: datetime) -> bool:
        """Reading M1."""
        if not self.consultation or not self.responses_close:
            return False
        closes = datetime.combine(self.responses_close, acts.CLOSING_TIME, LONDON)
        return self.consultation.effective_date <= sent.astimezone(LONDON).date() and sent <= closes

    @property
    def responses(self) -> list[Event]:
        withdrawn = {int(event.answers["response"]) for event in self.history.of(acts.WITHDRAW_RESPONSE)}
        return [event for event in self.history.of(acts.RESPONSE) if event.number not in withdrawn]

    @property
    def open_responses(self) -> list[Event]:
        return [event for event in self.responses if not event.answers["confidential"]]

    @property
    def confidential_count(self) -> int:
        return len(self.responses) - len(self.open_responses)

    @property
    def draft_report(self) -> Event | None:
        """A report is out of date once a response has come or gone."""
        latest = self.history.last(acts.DRAFT_REPORT, acts.RESPONSE, acts.WITHDRAW_RESPONSE)
        return latest if latest and latest.action == acts.DRAFT_REPORT else None

    @cached_property
    def vote(self) -> Event | None:
        """The confirmed vote, unless an appeal has sent it back."""
        vote = self.history.last(actions.COUNTERSIGN)
        results = self.history.of(acts.APPEAL_RESULT, after=vote)
        return None if any(each.answers["result"] == acts.REMITTED for each in results) else vote

    @property
    def final_report(self) -> Event | None:
        return self.history.last(acts.FINAL_REPORT, after=self.vote) if self.vote else None

    @property
    def appeals_close(self) -> date | None:
        return self.period.after(self.vote.effective_date) if self.vote and self.is_self_governance else None

    @property
    def appeals(self) -> list[Appeal]:
        results = {int(each.answers["appeal"]): each for each in self.history.of(acts.APPEAL_RESULT)}
        notices = self.history.of(acts.APPEAL, after=self.vote) if self.vote else []
        return [Appeal(notice, results.get(notice.number)) for notice in notices]

    @property
    def outstanding(self) -> list[Appeal]:
        return [appeal for appeal in self.appeals if appeal.result is None]

    @property
    def is_approved(self) -> bool | None:
        """By whoever has had the last word so far. None until someone has had one."""
        if self.vote is None:
            return None
        if not self.is_self_governance:
            decision = self.history.last(acts.AUTHORITY_DECISION)
            return decision.answers["decision"] == "approved" if decision else None
        is_reversed = any(each.result and each.result.answers["result"] == acts.REVERSED for each in self.appeals)
        return bool(self.vote.data["carried"]) != is_reversed

    @cached_property
    def stage(self) -> Stage:
        history = self.history
        if history.outcome:
            return _ENDS[history.outcome]
        if not self.number:
            is_rejected = history.of(acts.REJECT) and not history.of(acts.REVIEW_REJECTION)
            return Stage.FORM_REJECTED if is_rejected else Stage.RECEIVED
        if self.is_self_governance is None:
            return Stage.ACCEPTED
        if self.responses_close is None:
            return Stage.TO_CONSULT
        if self.vote:
            return self._after_the_vote()
        if self.today <= self.responses_close:
            return Stage.CONSULTING
        return Stage.VOTING if self.draft_report else Stage.REPORTING

    def _after_the_vote(self) -> Stage:
        if self.outstanding:
            return Stage.APPEALED
        if self.appeals_close and self.today <= self.appeals_close:
            return Stage.APPEAL_WINDOW
        return {None: Stage.RECOMMENDED, True: Stage.APPROVED, False: Stage.NOT_APPROVED}[self.is_approved]
