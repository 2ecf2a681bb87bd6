"""Determinations that change what a return should have said, so that the licensee must file it again."""

from collections.abc import Iterator
from datetime import date

from calculations.regimes.price_control.periods import ReportingYear
from common.formats import long_date, money
from common.forms import Answers
from submissions.history import History
from submissions.matter import Matter
from submissions.procedures.nie_revenue.kinds import EXCLUDED_SERVICE, NOT_EXCLUDED, UNREASONABLE
from submissions.procedures.nie_revenue.licence import DETERMINATION


def _granted(matter: Matter, kind: str) -> list[History]:
    cases = (each for each in matter.others(DETERMINATION) if each.is_granted and each.answers["kind"] == kind)
    return sorted(cases, key=_directed_order)


def _directed_order(case: History) -> tuple[date, int]:
    assert case.decision is not None
    return case.decision.effective_date, case.decision.pk


def takes_effect(direction: History) -> date:
    """On the day of issue, unless it gives an earlier one (14.7)."""
    earlier = direction.decided.get("effective")
    return date.fromisoformat(earlier) if earlier else _directed_order(direction)[0]


def services_against_directions(matter: Matter, t: ReportingYear, answers: Answers) -> Iterator[tuple[History, str]]:
    listed = {line["service"].casefold() for line in answers["excluded_services"]}
    in_force = (each for each in _granted(matter, EXCLUDED_SERVICE) if takes_effect(each) <= t.end)
    for name, direction in {each.answers["service"].casefold(): each for each in in_force}.items():
        service, since = direction.answers["service"], long_date(takes_effect(direction))
        if direction.answers["treatment"] == NOT_EXCLUDED:
            if name in listed:
                yield direction, f"Under {direction.case}, “{service}” is not an Excluded Service from {since}."
        elif name not in listed and direction.case.period == t.key:
            yield direction, f"Under {direction.case}, “{service}” is an Excluded Service from {since}."


def unreasonable_costs(matter: Matter, t: ReportingYear) -> Iterator[tuple[History, str]]:
    for each in _granted(matter, UNREASONABLE):
        if each.case.period == t.key:
            yield each, f"Under {each.case}, {money(each.value('amount'))} must be left out as manifestly unreasonable."


def overtaken_by(matter: Matter, t: ReportingYear, filed: History) -> list[str]:
    """What has been directed since this version of the return was recorded."""
    directions = (*services_against_directions(matter, t, filed.answers), *unreasonable_costs(matter, t))
    return [message for each, message in directions if each.decision and each.decision.pk > filed.filing.pk]
