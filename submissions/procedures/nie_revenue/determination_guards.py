"""The conditions that the Annex puts on each kind of determination."""

from collections.abc import Iterator
from fractions import Fraction

from calculations.engine.terms import Reference
from calculations.regimes.price_control import inputs as i
from calculations.regimes.price_control import limits
from calculations.regimes.price_control.revenue import security_balance
from common.formats import long_date, money, whole_pennies
from common.forms import Answers
from submissions.checks import Check, flag, must, refuse
from submissions.forms import amount, day_of
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.nie_revenue import kinds, licence
from submissions.procedures.nie_revenue.determination_forms import ELIGIBLE_WORK
from submissions.procedures.nie_revenue.kinds import KINDS, item_of

# The answer that rules a proposal out, by question, with the paragraph and the reason.
_RULED_OUT = {
    "only_statistics": ("yes", "1.1", "A comparison of very aggregated costs cannot alone show inefficiency."),
    "within_terms": ("no", "4.23, 6.9", "Only costs incurred in line with the original approval can be determined."),
    "requested": ("no", "4.37(a)", "There can be no allowance unless the system operator has requested the project."),
    "affiliate": ("yes", "1.1", "An affiliate of the system operator has no Uncollected Revenue."),
    "procurement": ("yes", "1.1", "Power procurement costs and payments to generators must be left out."),
}


def determined_values(matter: Matter, answers: Answers) -> Values:
    """`answers` are the proposal's own, or those of the direction on it."""
    filed, t = matter.answers, matter.period
    values: dict[Reference, str] = {}
    if (reference := KINDS[filed["kind"]].input_for(filed, t)) is not None:
        values[reference] = answers["amount"]
    if item := item_of(filed):
        values[limits.item_amount(limits.ItemYear(item, t))] = answers["amount"]
        if answers.get("adjustment") not in (None, "0"):
            values[limits.item_adjustment(item)] = answers["adjustment"]
        if answers.get("scope_changed") == "yes":
            values[limits.item_reassessed(item)] = "1"
    return values


def proposal_checks(matter: Matter) -> Iterator[Check]:
    filed, t = matter.answers, matter.period
    kind = KINDS[filed["kind"]]
    if matter.on < t.start and not kind.looks_ahead:
        yield refuse(f"{t.label} does not begin until {long_date(t.start)}.", kind.paragraph)
    for name, (answer, paragraph, reason) in _RULED_OUT.items():
        if filed[name] == answer:
            yield refuse(reason, paragraph, name)
    if filed["nature"]:
        yield must(
            filed["nature"] in dict(ELIGIBLE_WORK),
            "4.37(b)",
            met="The work is of a kind that can have an allowance.",
            otherwise="There can be no allowance for distribution expenditure or for other asset replacement.",
            field="nature",
        )
    if filed["treatment"] == kinds.EXCLUDED and filed["remunerated"] == "yes":
        yield refuse("A service remunerated under Condition 22 cannot be excluded.", "14.2", "remunerated")
    yield from _amount_checks(matter, filed, is_afresh=bool(filed["scope_change"]))
    same = ("kind", "rab", "amount", "legacy_item", "project", "project_name", "service")
    for other in matter.others(period=t.key):
        if other.is_live and kind.has_amount and all(other.answers[name] == filed[name] for name in same):
            yield flag(f"{other.case} proposed the same amount for the same thing. They would add up.", kind.paragraph)


def direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] == Outcome.REFUSED:
        # Correcting a legacy amount away can leave less pass through expenditure than was found inefficient.
        yield from licence.impossible_parts(matter)
    else:
        yield from _amount_checks(matter, answers, is_afresh=answers.get("scope_changed") == "yes")


def _amount_checks(matter: Matter, answers: Answers, *, is_afresh: bool) -> Iterator[Check]:
    filed, t = matter.answers, matter.period
    kind, after = KINDS[filed["kind"]], matter.supposing(determined_values(matter, answers))
    if kind.is_a_part and not licence.current_return(matter, t):
        yield refuse(
            f"There is no return for {t.label}, so there is no expenditure for it to be part of.", kind.paragraph
        )
    yield from licence.impossible_parts(after, "amount")
    if item := item_of(filed):
        yield _within_limit(after, item, answers, is_afresh=is_afresh)
    if kind.key == kinds.SECURITY_CONDITIONS:
        yield _during_the_event(matter)
    if kind.key == kinds.SECURITY_REIMBURSEMENT:
        yield _no_more_than_the_excess(after)


def _within_limit(after: Matter, item: limits.Item, answers: Answers, *, is_afresh: bool) -> Check:
    evaluation, t = after.evaluation, after.period
    room = evaluation.figure(limits.item_room(limits.ItemYear(item, t)))
    if room.value is None and item in limits.LOAD_PROJECTS:
        return flag(f"It cannot yet be compared with Table 7. {room.missing}", item.paragraph)
    left, total = evaluation.value(limits.item_headroom(item)), evaluation.value(limits.item_total(item))
    comes_to = f"{item.label} comes to {money(total)} in 2010 prices"
    if left < 0 and is_afresh:
        return flag(f"{comes_to}, above {money(total + left)}, so it rests on a change of scope.", item.paragraph)
    most = whole_pennies(max(Fraction(0), evaluation.value(room.reference) + amount(answers, "amount")))
    return must(
        left >= 0,
        f"{item.paragraph}, {item.table}",
        met=f"{comes_to}, within {money(total + left)}.",
        otherwise=f"{comes_to}, above {money(total + left)}. The most that can be determined here is {money(most)}.",
        field="amount",
    )


def _during_the_event(matter: Matter) -> Check:
    filed = matter.answers
    return must(
        not filed["event_end"] or matter.on <= day_of(filed, "event_end"),
        "15.1",
        met=f"The Fuel Security Event has run since {long_date(day_of(filed, 'event_start'))}.",
        otherwise="The conditions can be changed only during a Fuel Security Event, and this one has ended.",
        field="event_end",
    )


def _no_more_than_the_excess(after: Matter) -> Check:
    """An excess is carried forward, so a direction for a later year may already have dealt with it."""
    evaluation = after.evaluation
    years = (t for t in after.period.onwards if evaluation.value(i.security_reimbursed(t)))
    beyond = max(evaluation.value(security_balance(t)) for t in years)
    return must(
        beyond <= 0,
        "15.5",
        met="The amount is within what was recovered in excess of the allowed security costs.",
        otherwise=f"That is {money(beyond)} more than was recovered in excess and has not been reimbursed.",
        field="amount",
    )
