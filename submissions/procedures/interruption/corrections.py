"""Noticing that an approved claim would now come to something else."""

from collections.abc import Iterator
from fractions import Fraction

from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption import payment as p
from calculations.regimes.interruption.claims import AFRESH
from common.formats import money
from parties.roles import Side
from submissions.matter import Matter
from submissions.procedures.declaration import Duty
from submissions.procedures.interruption.valuation import Valuation, in_ledger, sum_payable, valuation


def afresh(matter: Matter) -> Valuation:
    """The approved particulars, on today's prices and beside today's other claims."""
    return valuation(matter, matter.history.decided, AFRESH)


def why_correct(matter: Matter) -> str:
    """Empty if the sum approved is still right."""
    if not matter.history.is_granted:
        return ""
    figure, claim = afresh(matter).payment, in_ledger(matter, matter.history)
    if figure.value is None:
        return f"It can no longer be worked out as it was. {figure.missing}"
    now = Fraction(sum_payable(figure.value))
    approved, paid = matter.evaluation.value(i.approved(claim)), matter.evaluation.value(p.paid(claim))
    if now == approved:
        return ""
    moved = f"It now comes to {money(now)}, which is {_against(now - approved)} the {money(approved)} approved"
    return f"{moved} and {_against(now - paid)} the {money(paid)} paid." if paid else f"{moved}. Nothing has been paid."


def _against(difference: Fraction) -> str:
    return f"{money(abs(difference))} {'more' if difference > 0 else 'less'} than" if difference else "the same as"


def duties(site: Matter) -> Iterator[Duty]:
    """The site's duties and not the case's, because no event in the case has told anyone."""
    for history in site.others():
        if note := why_correct(site.but(existing=history, answers=history.answers)):
            case = history.case.reference
            yield Duty(case, Side.DECIDER, f"Correct the decision on {case}", i.DEFINITION, note=note, reference=case)
