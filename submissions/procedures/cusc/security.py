"""Posting, renewing, replacing and substituting security (Part Three 5 and 6). Each instrument is one case."""

from collections.abc import Iterator, Sequence

from calculations.regimes.user_commitment.periods import SecurityPeriod
from common import fields
from common.dates import DAY
from common.formats import long_date, money
from common.forms import Answers, Section
from parties.roles import Side
from submissions.checks import Check, Fact, Window, flag, must, refuse, should
from submissions.forms import CaseForm, amount, day_of
from submissions.history import History
from submissions.matter import Matter
from submissions.outcomes import Outcome
from submissions.procedures.cusc import agreement, cover, security_steps, statements
from submissions.procedures.cusc.cover import CASH, POST, RENEW, REPLACE, SUBSTITUTE, Holdings, Instrument
from submissions.procedures.decision_form import DecisionForm
from submissions.procedures.declaration import Decision, Duty, Log, Questions

KINDS = {
    "bank-bond": "Performance Bond from a bank",
    "letter-of-credit": "Letter of Credit",
    "company-bond": "Performance Bond from a company",
    CASH: "Cash deposit",
}
DAYS_OF_NOTICE, DAYS_COMMITTED = 14, 45


class SecurityForm(CaseForm):
    purpose = fields.Choice(
        label="What this does",
        choices=[
            (POST, "Posts new security, or adds to it"),
            (RENEW, "Renews a bond or a letter of credit"),
            (REPLACE, "Replaces one whose issuer is no longer qualified"),
            (SUBSTITUTE, "Substitutes another type of security"),
        ],
    )
    earlier = fields.Choice(label="The security that it renews, replaces or substitutes", required=False)
    kind = fields.Choice(label="Type", help_text="Part Three 6.1.", choices=list(KINDS.items()))
    issuer = fields.Line(label="Issuer, or the bank that holds the deposit")
    qualified = fields.YesNo(label="Is the issuer a Qualified Bank or a Qualified Company?", required=False)
    amount = fields.Money(label="Amount", minimum=0)
    issued = fields.Date(label="Date it was issued or deposited")
    valid_from = fields.Date(label="Valid from")
    valid_until = fields.Date(label="Valid until", help_text="Not for cash.", required=False)

    sections = {"kind": Section("The security")}

    def adapt(self) -> None:
        held = [each for each in Holdings(self.matter).instruments if each.balance > 0]
        self.offer("earlier", [(each.reference, f"{each.reference}: {_described(each.history)}") for each in held])
        self.needs(
            "earlier", when="purpose", among=(RENEW, REPLACE, SUBSTITUTE), message="Choose the earlier security."
        )
        papers = tuple(kind for kind in KINDS if kind != CASH)
        self.needs("valid_until", when="kind", among=papers, message="Give the last day on which it is valid.")
        self.needs("qualified", when="kind", among=papers, message="Say whether the issuer is qualified.")

    def clean(self) -> None:
        self.not_in_future("issued")
        data = self.cleaned_data
        if data.get("amount") == 0:
            self.add_error("amount", "The amount must be more than zero.")
        if data.get("kind") == CASH and data.get("valid_until"):
            self.add_error("valid_until", "Leave this blank: a cash deposit does not expire.")
        elif data.get("valid_until") and data.get("valid_from") and data["valid_until"] < data["valid_from"]:
            self.add_error("valid_until", "It cannot expire before it is valid.")
        if data.get("purpose") == POST:
            data["earlier"] = ""


def _described(history: History) -> str:
    return f"{KINDS[history.answers['kind']]} for {money(amount(history.answers, 'amount'))}"


def _guidance(matter: Matter) -> Iterator[Fact]:
    holdings = Holdings(matter)
    yield Fact("Credit rating", holdings.rating.summary, "Part Three 4")
    for each in holdings.covers:
        short = f"{money(each.shortfall)} short. {holdings.due(each).working}" if each.shortfall else ""
        yield Fact(each.period.label, f"{money(each.held)} held of {money(each.required)}", "Part Three 6.3.1", short)
    if matter.existing and matter.history.is_granted:
        yield Fact(
            "Left of this security", money(Instrument(matter.history).balance), "", "After drawings and releases."
        )


def _period_secured(matter: Matter, holdings: Holdings) -> SecurityPeriod:
    starts, earlier = day_of(matter.answers, "valid_from"), holdings.named(matter.answers["earlier"])
    period = SecurityPeriod.holding(starts)
    # A renewal that starts in a period which the old instrument sees out is for the period that follows.
    renewed_until = earlier.valid_until if earlier and matter.answers["purpose"] == RENEW else None
    if renewed_until and period.start < starts and renewed_until >= period.end:
        period = period.next
    # The days after the Charging Date belong to the last period.
    if holdings.charging and holdings.charging <= period.start:
        return SecurityPeriod.holding(holdings.charging - DAY)
    return period


def _validity(matter: Matter, holdings: Holdings, period: SecurityPeriod, agreed: bool | None) -> Iterator[Check]:
    answers = matter.answers
    if answers["kind"] == CASH:
        return
    until, needed = day_of(answers, "valid_until"), holdings.needed_until(period)
    yield must(
        answers["qualified"] == "yes",
        "Part Three 6.1",
        met="The issuer is qualified.",
        otherwise="The issuer must be a Qualified Bank or a Qualified Company.",
        field="qualified",
    )
    yield must(
        until >= period.end,
        "Part Three 6.1.1",
        met=f"It is valid to the end of the Security Period, {long_date(period.end)}.",
        otherwise=f"It must be valid to the end of the Security Period, {long_date(period.end)}.",
        field="valid_until",
    )
    if period.end <= until < needed:
        yield _unless_agreed(
            f"For the last period it must be valid until {long_date(needed)}", "Part Three 6.2.3.2", agreed
        )


def _unless_agreed(rule: str, paragraph: str, agreed: bool | None) -> Check:
    """The Company can waive these, so they flag a filing, and stop a decision that does not waive them."""
    message = f"{rule}, unless The Company agrees otherwise."
    return refuse(message, paragraph, "agreed_otherwise") if agreed is False else flag(message, paragraph)


def _early_reduction(
    matter: Matter, holdings: Holdings, earlier: Instrument, period: SecurityPeriod
) -> Iterator[Check]:
    """A smaller renewal that started before its period would release cover that the period before still needs."""
    before, drop = holdings.cover(period.previous), earlier.balance - amount(matter.answers, "amount")
    is_early = day_of(matter.answers, "valid_from") < period.start
    if is_early and drop > 0 and before and earlier in before.counted and before.held - drop < before.required:
        message = f"A renewal for less cannot start before {long_date(period.start)}: it would leave a shortfall."
        yield refuse(message, "Part Three 6.2.3.2", "valid_from")


def _succession(matter: Matter, holdings: Holdings, period: SecurityPeriod, agreed: bool | None) -> Iterator[Check]:
    answers, purpose = matter.answers, matter.answers["purpose"]
    if (earlier := holdings.named(answers["earlier"])) is None:
        return
    replace_by = holdings.replace_by(earlier)
    # An issuer can fail after a renewal or a substitute has been lined up, and must still be replaced.
    rivals = (REPLACE,) if purpose == REPLACE else (RENEW, REPLACE, SUBSTITUTE)
    # What has happened since it was accepted is no reason to stop a correction.
    is_new = not (matter.existing and matter.history.is_granted)
    for other in map(Instrument, matter.others()):
        if is_new and other.history.is_live and other.follows(earlier, *rivals) and not other.was_called_off:
            yield refuse(f"{other.reference} already follows {earlier.reference}.", "Part Three 6.3.1", "earlier")
    if purpose == RENEW:
        if earlier.is_cash or (replace_by and is_new) or answers["kind"] != earlier.history.answers["kind"]:
            yield refuse(
                "Only a qualified issuer’s bond or letter of credit is renewed, as the same type.",
                "Part Three 6.2.3",
                "purpose",
            )
        if day_of(answers, "valid_from") < earlier.valid_from:
            yield refuse(f"A renewal cannot start before {earlier.reference} does.", "Part Three 6.2.3", "valid_from")
        yield from _early_reduction(matter, holdings, earlier, period)
        due = statements.renewal_due(matter.records.calendar, period, is_cash=False)
        yield from Window("Part Three 6.2.3.2", closes=due.day, takes_late=True).checks(matter.received)
    elif purpose == REPLACE:
        if replace_by is None:
            yield refuse(
                "No notice has been given that its issuer is no longer qualified.", "Part Three 6.2.2", "purpose"
            )
        yield from Window("Part Three 6.2.2", closes=replace_by, takes_late=True).checks(matter.received)
    else:
        starts = day_of(answers, "valid_from")
        yield must(
            starts >= matter.received + DAYS_OF_NOTICE * DAY,
            "Part Three 6.3.2",
            met=f"At least {DAYS_OF_NOTICE} days’ notice is given.",
            otherwise=f"A substitution needs {DAYS_OF_NOTICE} days’ notice before it is valid.",
            field="valid_from",
        )
        if starts != period.start or day_of(answers, "issued") > period.start - DAYS_COMMITTED * DAY:
            rule = f"It must be valid from a period’s first day, and committed {DAYS_COMMITTED} days before"
            yield _unless_agreed(rule, "Part Three 6.3.2", agreed)


def _checks(matter: Matter, agreed: bool | None = None) -> Iterator[Check]:
    holdings = Holdings(matter)
    period = _period_secured(matter, holdings)
    yield from _validity(matter, holdings, period, agreed)
    yield from _succession(matter, holdings, period, agreed)
    if needed := holdings.cover(period):
        kept = (
            each
            for each in needed.counted
            if each.reference not in (matter.answers["earlier"], matter.existing and matter.case.reference)
        )
        total = amount(matter.answers, "amount") + sum(each.balance for each in kept)
        compared = f"With it, {money(total)} is held for {period.label}, against {money(needed.required)}."
        yield should(total >= needed.required, "Part Three 6.3.1", met=compared, otherwise=compared)


class AcceptanceForm(DecisionForm):
    outcomes = (Outcome.ACCEPTED, Outcome.REFUSED)

    agreed_otherwise = fields.Tick(
        label="The Company agrees to depart from the usual dates",
        help_text="Part Three 6.2.3.2, 6.3.2.",
        required=False,
    )


def _decision_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] != Outcome.REFUSED:
        yield from _checks(matter, answers["agreed_otherwise"])
    elif matter.history.of(cover.DRAW, cover.RELEASE):
        yield refuse("It has been drawn on or released, so it cannot now be refused.", "Part Three 6")


def _duties(matter: Matter) -> Iterator[Duty]:
    if not statements.statements(matter) and not matter.records.histories(cover.KEY):
        return
    holdings = Holdings(matter)
    for each in holdings.covers:
        if each.shortfall:
            due, title = holdings.due(each), f"Provide security for {each.period.label}"
            note = f"{money(each.shortfall)} more is needed, to cover {money(each.required)}."
            yield Duty(each.period.key, Side.FILER, title, "Part Three 5.1, 6.2", due.day, note, basis=due.working)
    for held in holdings.held:
        most, replace_by = holdings.releasable(held).most, holdings.replace_by(held)
        is_needed = holdings.is_needed(holdings.current_period)
        if replace_by and is_needed and not most and not holdings.successor(held, REPLACE):
            title = f"Replace {held.reference}, whose issuer is no longer qualified"
            yield Duty(f"replace-{held.reference}", Side.FILER, title, "Part Three 6.2.2", replace_by)
        if most and (held.is_cash or replace_by or not is_needed or held.history.of(security_steps.REQUEST_RELEASE)):
            title, note = f"Release {held.reference}", f"{money(most)} is no longer needed."
            yield Duty(
                f"release-{held.reference}",
                Side.DECIDER,
                title,
                "Part Three 4.6, 6.2-3",
                note=note,
                reference=held.reference,
            )


def _log(matter: Matter) -> Iterator[tuple[History, Sequence[str]]]:
    for each in reversed(Holdings(matter).instruments):
        until = long_date(each.valid_until) if each.valid_until else "Does not expire"
        yield (
            each.history,
            (
                _described(each.history),
                each.issuer,
                money(each.balance),
                long_date(each.valid_from),
                until,
            ),
        )


SECURITY = agreement.procedure(
    key=cover.KEY,
    code="SEC",
    name="Security",
    noun="security",
    group=agreement.SECURITY,
    paragraph="Part Three 5-6",
    purpose="Post, renew, replace or substitute a bond, a letter of credit or a cash deposit.",
    form=SecurityForm,
    headline=lambda matter: _described(matter.history),
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Refused unless the issuer is qualified and it is valid to the end of its Security Period.",
        "For the last period it runs 45 days more, unless The Company agrees otherwise.",
        "A renewal is marked late after 45 days before the period, or the preceding Business Day. Cash does not move.",
        "A replacement is marked late after 21 days from notice.",
        "A substitution needs 14 days’ notice and, unless agreed otherwise, to be committed 45 days ahead.",
        "No release that leaves a shortfall, or until 7 days into a period whose amount has fallen.",
        "After a termination or the Charging Date, a deposit is kept while a reconciliation is open.",
    ),
    result="Cover for its periods, less any drawings and releases. A dispute does not stop a drawing.",
    questions=Questions("Part Three 6"),
    steps=security_steps.STEPS,
    decision=Decision("Part Three 6.1", AcceptanceForm, checks=_decision_checks),
    duties=_duties,
    follow_ups=security_steps.interest_owed,
    log=Log("Securities", ("Security", "Issuer", "Left", "Valid from", "Valid until"), _log),
)
