"""What can happen to a security once it has been accepted."""

from collections.abc import Iterator

from common import fields
from common.formats import long_date, money
from common.forms import Answers
from parties.roles import FILING_ROLES, Role, Side
from submissions.checks import Check, must, refuse
from submissions.forms import CaseForm, ReasonForm, amount
from submissions.matter import Matter
from submissions.procedures.cusc import cover
from submissions.procedures.cusc.cover import Holdings, Instrument
from submissions.procedures.declaration import Duty
from submissions.steps.base import Step

REQUEST_RELEASE, REQUEST_INTEREST, PAY_INTEREST = "request-release", "request-interest", "pay-interest"


class SumForm(CaseForm):
    amount = fields.Money(label="Amount", minimum=0)
    reason = fields.Text(label="Reason", rows=3)


class _OnAHeldSecurity(Step):
    after_closing = True
    form: type[CaseForm] = ReasonForm

    def obstacle(self, matter: Matter) -> str:
        if not matter.history.is_granted:
            return "The security has not been accepted."
        return "" if Instrument(matter.history).balance > 0 else "Nothing is left of it."


class ReportUnqualified(_OnAHeldSecurity):
    key = "report-issuer-unqualified"
    label, done = "Give notice that the issuer is no longer qualified", "Notice that the issuer is no longer qualified"
    intro = f"It must be replaced within {cover.DAYS_TO_REPLACE} days, and counts for nothing after that."
    letter = "Notice that an issuer is no longer qualified"
    side = Side.FILER
    roles: tuple[Role, ...] = FILING_ROLES

    def action(self) -> str:
        return cover.UNQUALIFIED

    def obstacle(self, matter: Matter) -> str:
        held = Instrument(matter.history)
        if held.is_cash or Holdings(matter).replace_by(held):
            return "A cash deposit has no issuer." if held.is_cash else "Notice has already been given."
        return super().obstacle(matter)


class NotifyUnqualified(ReportUnqualified):
    key = "notify-issuer-unqualified"
    side, roles = Side.DECIDER, (Role.OFFICER,)


class Dispute(_OnAHeldSecurity):
    key = "dispute"
    label, done = "Record a dispute", "The User disputes the charge"
    intro = "A dispute does not stop The Company from drawing on the security."
    side, roles = Side.FILER, (Role.SIGNATORY,)
    takes_files = True


class Draw(_OnAHeldSecurity):
    key = cover.DRAW
    label, done = "Draw on the security", "Drawn on"
    letter = "Notice of Drawing"
    form = SumForm
    roles = (Role.APPROVER,)

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        held = Instrument(matter.history)
        renewal = Holdings(matter).successor(held, cover.RENEW)
        if renewal and renewal.valid_from <= matter.on:
            yield refuse(f"It has been renewed. Draw on {renewal.reference}.", "Part Three 6.2.3")
        if matter.on < held.valid_from or (held.valid_until and matter.on > held.valid_until):
            yield refuse(f"It is not valid on {long_date(matter.on)}.", "Part Three 6.1")
        yield must(
            0 < amount(answers, "amount") <= held.balance,
            self.paragraph,
            met=f"It is within the {money(held.balance)} that is left.",
            otherwise=f"The amount must be above zero and at most the {money(held.balance)} that is left.",
            field="amount",
        )


class RequestRelease(_OnAHeldSecurity):
    key = REQUEST_RELEASE
    label, done = "Ask for it to be released", "Release requested"
    intro = "The Company is prompted as soon as it is no longer needed."
    side, roles = Side.FILER, (Role.SIGNATORY,)


class Release(_OnAHeldSecurity):
    key = cover.RELEASE
    label, done = "Release the security", "Released"
    intro = "A bond or a letter of credit is released whole. A cash deposit can be released in part."
    letter = "Release of security"
    form = SumForm
    roles = (Role.APPROVER,)

    def suggested(self, form: CaseForm) -> Answers:
        most = Holdings(form.matter).releasable(Instrument(form.matter.history)).most
        return {"amount": money(most)} if most else {}

    def checks(self, matter: Matter, answers: Answers) -> Iterator[Check]:
        held, wanted = Instrument(matter.history), amount(answers, "amount")
        release = Holdings(matter).releasable(held)
        if not (most := release.most):
            yield refuse(release.why_not, self.paragraph)
            return
        yield must(
            0 < wanted <= most and (held.is_cash or wanted == most),
            self.paragraph,
            met=f"{money(most)} is no longer needed.",
            otherwise=f"The amount must be {'above zero and at most ' * held.is_cash}{money(most)}.",
            field="amount",
        )


def _owes_interest(matter: Matter) -> bool:
    last = matter.history.last(REQUEST_INTEREST, PAY_INTEREST)
    return last is not None and last.action == REQUEST_INTEREST


class RequestInterest(Step):
    key = REQUEST_INTEREST
    label, done = "Ask for the interest on the deposit", "Interest requested"
    intro = "Interest belongs to the User. Paying it does not reduce the deposit."
    side, roles = Side.FILER, FILING_ROLES
    after_closing = True

    def obstacle(self, matter: Matter) -> str:
        if not matter.history.is_granted or not Instrument(matter.history).is_cash:
            return "Only a cash deposit earns interest."
        return "It has already been requested." if _owes_interest(matter) else ""


class InterestForm(CaseForm):
    interest = fields.Money(label="Interest paid to the User", help_text="As the bank’s statement gives it.", minimum=0)


class PayInterest(Step):
    key = PAY_INTEREST
    label, done = "Record that the interest was paid", "Interest paid"
    form = InterestForm
    after_closing = takes_files = is_prominent = True

    def obstacle(self, matter: Matter) -> str:
        return "" if _owes_interest(matter) else "The User has not asked for interest."


def interest_owed(matter: Matter) -> Iterator[Duty]:
    if _owes_interest(matter):
        yield Duty("interest", Side.DECIDER, "Pay the interest on the deposit", "Part Three 6.2.4.5", step=PAY_INTEREST)


STEPS = (
    Draw("Part Three 5.2"),
    Release("Part Three 6.2.4.3, 6.3.3"),
    RequestRelease("Part Three 6.3.3"),
    ReportUnqualified("Part Three 6.2.2"),
    NotifyUnqualified("Part Three 6.2.2"),
    Dispute("Part Three 5.2"),
    RequestInterest("Part Three 6.2.4.5"),
    PayInterest("Part Three 6.2.4.5"),
)
