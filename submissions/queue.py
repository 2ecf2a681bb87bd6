"""Filtering and sorting cases, for the page and the API alike."""

from typing import Any

import django_filters
from django.db.models import F, QuerySet

from common.forms import storable_text
from common.wording import say
from parties.access import licences_for, members
from parties.models import User
from parties.roles import Role
from submissions.access import cases_for
from submissions.models import Case
from submissions.outcomes import Outcome
from submissions.procedures.catalogue import PROCEDURES

_ORDERS = {
    "deadline": ("Next deadline", (F("due_date").asc(nulls_last=True), "opened_date", "pk")),
    "newest": ("Newest first", ("-opened_date", "-pk")),
    "oldest": ("Oldest first", ("opened_date", "pk")),
}
_STATUSES = [("open", "Open"), ("closed", "Closed"), ("all", "All"), *Outcome.choices]
NOBODY, MOST_LISTED = "nobody", 50


class CaseFilter(django_filters.FilterSet):
    status = django_filters.ChoiceFilter(label="Status", choices=_STATUSES, method="by_status", empty_label=None)
    turn = django_filters.ChoiceFilter(
        label="Whose turn",
        choices=[("decider", "The Authority’s"), ("filer", "The licensee’s"), ("approver", "An approver’s")],
        method="by_turn",
        empty_label="Anyone’s",
    )
    procedure = django_filters.ChoiceFilter(
        label="Procedure", choices=[(key, each.name) for key, each in PROCEDURES.items()], empty_label="Any"
    )
    licence = django_filters.ChoiceFilter(label="Licence", field_name="licence__code", empty_label="Any")
    assignee = django_filters.ChoiceFilter(label="Case officer", method="by_assignee", empty_label="Anyone")
    sort = django_filters.ChoiceFilter(
        label="Sort by",
        choices=[(key, label) for key, (label, _) in _ORDERS.items()],
        method="ordered",
        empty_label=None,
    )

    def by_status(self, cases: QuerySet[Case], name: str, status: str) -> QuerySet[Case]:
        if status in ("open", "closed"):
            return cases.filter(is_open=status == "open")
        return cases if status == "all" else cases.filter(outcome=status)

    def by_turn(self, cases: QuerySet[Case], name: str, turn: str) -> QuerySet[Case]:
        return cases.filter(awaits_approval=True) if turn == "approver" else cases.filter(turn=turn)

    def by_assignee(self, cases: QuerySet[Case], name: str, assignee: str) -> QuerySet[Case]:
        return cases.filter(assignee=None if assignee == NOBODY else int(assignee))

    def ordered(self, cases: QuerySet[Case], name: str, order: str) -> QuerySet[Case]:
        return cases.order_by(*_ORDERS[order][1])


def case_filter(user: User, asked: dict[str, Any]) -> CaseFilter:
    chosen = {"status": "open", "sort": "deadline", **{name: value for name, value in asked.items() if value}}
    found = CaseFilter(chosen, cases_for(user))
    filters = found.filters
    # With thousands of agreements, the list holds the first few and whichever a link has named.
    licences = licences_for(user).values_list("code", "name")
    named = licences.filter(code=storable_text(chosen["licence"])) if "licence" in chosen else ()
    filters["licence"].extra["choices"] = list(dict.fromkeys([*named, *licences[:MOST_LISTED]]))
    filters["licence"].label = say(user.family, "Licence")
    filters["procedure"].extra["choices"] = [(key, p.name) for key, p in PROCEDURES.items() if p.family == user.family]
    filters["turn"].extra["choices"] = [(key, say(user.family, text)) for key, text in filters["turn"].extra["choices"]]
    if user.is_decider:
        officers = [(str(person.pk), person.name) for person in members(user.organisation_id, Role.OFFICER)]
        filters["assignee"].extra["choices"] = [(NOBODY, "Nobody"), *officers]
    else:
        # Who holds a case, and whether a direction is being approved, are not the filer's to know.
        del filters["assignee"]
        filters["turn"].extra["choices"] = filters["turn"].extra["choices"][:2]
    return found
