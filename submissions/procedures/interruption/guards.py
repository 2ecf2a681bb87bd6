"""The tests that a claim meets when it is filed, and again when it is decided."""

from collections.abc import Iterator
from fractions import Fraction

from calculations.regimes.interruption import inputs as i
from calculations.regimes.interruption import payment as p
from calculations.regimes.interruption.particulars import tnuos_needed
from calculations.regimes.interruption.periods import Interruption, Line, coincide
from common.formats import count, listing, money, number
from common.forms import Answers
from submissions.checks import Check, Verdict, flag, refuse
from submissions.clocks import actions
from submissions.history import History
from submissions.matter import Matter
from submissions.outcomes import GRANTED
from submissions.procedures.interruption.forms import TNUOS_WORDS, accepted_tnuos
from submissions.procedures.interruption.valuation import (
    Valuation,
    balance_of,
    in_ledger,
    interruption_of,
    is_interconnector,
    standing_answers,
    sum_payable,
    tnuos_of,
    valuation,
)

_MOST_NAMED = 3


def on_filing(matter: Matter) -> Iterator[Check]:
    valued = valuation(matter, matter.answers)
    yield from _paid_once(matter, valued, is_decision=False)
    yield from _as_on_record(matter, matter.answers)
    if missing := valued.missing_prices:
        yield flag(f"{missing} It cannot be approved until The Company has imported the prices.", i.PARAGRAPHS_2_3)
    else:
        yield from _on_the_sum(valued)


def on_deciding(matter: Matter, answers: Answers) -> Iterator[Check]:
    approved = Fraction(0)
    if answers["outcome"] in GRANTED:
        valued = valuation(matter, answers)
        yield from _paid_once(matter, valued, is_decision=True)
        yield from _as_on_record(matter, answers)
        if missing := valued.missing_prices:
            yield refuse(f"{missing} Import Elexon’s files under Prices first.", i.PARAGRAPHS_2_3)
            return
        yield from _on_the_sum(valued)
        approved = Fraction(sum_payable(valued.evaluation.value(p.payment(valued.claim))))
    if (excess := matter.evaluation.value(p.paid(in_ledger(matter, matter.history))) - approved) > 0:
        yield flag(f"The User has then been paid {money(excess)} too much, and must repay it.", i.DEFINITION)


def _paid_once(matter: Matter, valued: Valuation, *, is_decision: bool) -> Iterator[Check]:
    interruption = valued.claim.interrupted
    found = list(_clashes(matter, interruption, is_decision))
    for case in dict.fromkeys(valued.paid_elsewhere.values()):
        shared = [line for line in interruption.lines if valued.paid_elsewhere.get(line.key) == case]
        found.append(flag(f"Already paid under {case}, and so left out: {_named(shared)}.", i.PROVISO))
    if is_decision:
        found += _not_yet_repaid(matter, valued.claim.payable(interruption.lines))
    yield from found or [Check(Verdict.MET, "No other claim at this site is for the same period.", i.PROVISO)]


def _clashes(matter: Matter, interruption: Interruption, is_decision: bool) -> Iterator[Check]:
    for other in matter.others():
        if not other.is_live:
            continue
        theirs = interruption_of(standing_answers(other))
        if interruption.overlaps(theirs):
            clash = f"It overlaps {other.case}, which is for {theirs}."
            if is_decision and other.is_open:
                yield flag(f"{clash} That claim can then only be varied or refused.", i.PROVISO)
            else:
                yield refuse(f"{clash} Only one Relevant Interruption is paid for any period.", i.PROVISO, "start")
        elif other.is_open and (shared := _shared(interruption.lines, theirs.lines)):
            yield flag(
                f"Also claimed in {other.case}, and paid only to the first approved: {_named(shared)}.", i.PROVISO
            )


def _not_yet_repaid(matter: Matter, lines: list[Line]) -> Iterator[Check]:
    """A correction frees a period, but the User still has the money for it until that is repaid."""
    for other in matter.others():
        if (balance := balance_of(matter, other)) < 0 and (shared := _shared(lines, _given_up(other))):
            owed = f"{money(-balance)} paid under {other.case} has yet to be repaid"
            yield refuse(f"{owed}, and that claim was for {_named(shared)}. Record the repayment first.", i.PROVISO)


def _given_up(history: History) -> list[Line]:
    kept = set(interruption_of(history.decided).lines) if history.is_granted else set()
    once = (event.answers for event in history.of(actions.DIRECT) if event.data["outcome"] in GRANTED)
    return [line for answers in once for line in interruption_of(answers).lines if line not in kept]


def _shared(lines: list[Line], others: list[Line]) -> list[Line]:
    days = {each.day for each in others}
    return [line for line in lines if line.day in days and any(coincide(line, each) for each in others)]


def _named(lines: list[Line]) -> str:
    more = [count(len(lines) - _MOST_NAMED, "other")] if lines[_MOST_NAMED:] else []
    return "; ".join([*(line.label for line in lines[:_MOST_NAMED]), *more])


def _as_on_record(matter: Matter, answers: Answers) -> Iterator[Check]:
    if (claimed := Fraction(answers["tec_mw"])) != (held := matter.evaluation.value(i.tec_mw)):
        differs = f"The Transmission Entry Capacity is given as {number(claimed)} MW"
        yield flag(f"{differs}, but the site’s record has {number(held)} MW.", i.DEFINITION)
    given, accepted = tnuos_of(answers), accepted_tnuos(matter)
    changed = [
        f"the {TNUOS_WORDS[symbol]} for {year.label}"
        for year, symbol in tnuos_needed(interruption_of(answers), is_interconnector(matter))
        if accepted.get(year, {}).get(symbol) not in (None, given.get(year, {}).get(symbol))
    ]
    if changed:
        yield flag(f"An approved claim at this site has another figure for {listing(changed)}.", i.PARAGRAPH_1)


def _on_the_sum(valued: Valuation) -> Iterator[Check]:
    if (amount := valued.evaluation.value(p.payment(valued.claim))) < 0:
        yield flag(f"It comes to {money(amount)}, so nothing is payable (reading I9).", i.DEFINITION)
    if any(vintage.is_illustrative for vintage in valued.vintages):
        yield flag("It rests on illustrative prices, which Elexon did not publish.", i.PARAGRAPHS_2_3)
