"""What must have happened before a direction can be made."""

from collections.abc import Iterator

from common.dates import DAY
from common.formats import count, listing, long_date
from directions.effects import Effect, decision_of
from directions.models import Kind
from directions.responses import unconsidered
from submissions.checks import Check, Verdict, flag, gathered, must, refuse
from submissions.clocks import actions

LICENSEE = "licensee"


def guards(effect: Effect) -> list[Check]:
    """The procedure's own, on the values."""
    decision = decision_of(effect.matter)
    if effect.kind == Kind.REVOCATION:
        return []
    return gathered(decision.checks(effect.clean_slate, effect.answers), decision.paragraph)


def readiness(effect: Effect) -> Iterator[Check]:
    matter, history, decision = effect.matter, effect.matter.history, decision_of(effect.matter)
    revocation, consulting = decision.revocation, decision.consulting
    if consulting:
        paragraph = revocation.paragraph if revocation and history.decision else consulting.paragraph
        if current := history.open_consultation(matter.on) or history.open_consultation(matter.today):
            closes = f"A consultation is open until {long_date(current.closes)}"
            yield refuse(f"{closes}. A direction can be made from {long_date(current.closes + DAY)}.", paragraph)
        elif consulting.required and _changes_substance(effect):
            yield _consulted(effect, paragraph)
        if waiting := unconsidered(history):
            yield refuse(f"{count(len(waiting), 'response')} must first be considered.", paragraph)
    if revocation and revocation.needs_consent and history.is_granted and _changes_substance(effect):
        yield must(
            history.has_consent,
            revocation.paragraph,
            met="The licensee has consented.",
            otherwise="An approval cannot be revoked or changed without the licensee’s consent.",
        )
    if history.is_open and (items := history.open_items):
        yield flag(f"Still unanswered: item {listing(item.ref for item in items)}.", decision.paragraph)


def _changes_substance(effect: Effect) -> bool:
    """A correction that only mends the wording needs no fresh consultation or consent."""
    history = effect.matter.history
    if effect.kind != Kind.CORRECTION:
        return True
    wording = ("reasons", "correction")
    return any(answer != history.decided.get(name) for name, answer in effect.answers.items() if name not in wording)


def _consulted(effect: Effect, paragraph: str) -> Check:
    matter, history = effect.matter, effect.matter.history
    consulting = decision_of(matter).consulting
    assert consulting is not None
    since = history.decision.number if history.decision else 0
    if consulting.waiver and (waived := consulting.waiver(matter, effect.answers)):
        return Check(Verdict.MET, waived, paragraph)
    for held in history.consultations:
        if held.number > since and not held.withdrawal and held.closes < matter.on:
            ran = f"from {long_date(held.notice.effective_date)} to {long_date(held.closes)}"
            return Check(Verdict.MET, f"A consultation ran {ran}.", paragraph)
    if consulting.least_days:
        return refuse(f"Notice must first be given, with at least {consulting.least_days} days to respond.", paragraph)
    recorded = history.of(actions.RECORD_CONSULTATION, after=history.decision)
    return must(
        any(LICENSEE in event.answers["consulted"] for event in recorded),
        paragraph,
        met="The licensee has been consulted.",
        otherwise="The licensee must first be consulted. Open a consultation, or record one that was held.",
    )
