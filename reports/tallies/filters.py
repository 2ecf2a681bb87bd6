"""The filters that every report takes."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Q

from common import fields
from common.forms import AnswerForm
from common.wording import say
from parties.access import licences_for
from parties.models import User
from reports.tallies.declaration import Report
from submissions.procedures.catalogue import PROCEDURES


class FilterForm(AnswerForm):
    since = fields.Date(label="On or after", required=False)
    until = fields.Date(label="On or before", required=False)
    procedure = fields.Choice(label="Procedure", required=False)
    licence = fields.Line(label="Licence code", required=False)

    def __init__(self, report: Report, user: User, asked: Mapping[str, Any]) -> None:
        super().__init__(asked)
        self.report, self.user = report, user
        for name in ("since", "until"):
            self.fields[name].label = f"{report.date_label} {str(self.fields[name].label).lower()}"
        self.fields["licence"].label = say(user.family, "Licence code")
        if report.procedure_field:
            ours = [(key, each.name) for key, each in PROCEDURES.items() if each.family == user.family]
            self.fields["procedure"] = fields.Choice(label="Procedure", required=False, choices=ours)
        else:
            del self.fields["procedure"]

    def clean_licence(self) -> str:
        code: str = self.cleaned_data["licence"].upper()
        if code and not licences_for(self.user).filter(code=code).exists():
            self.add_error("licence", f"{say(self.user.family, 'You have no licence with the code')} {code}.")
        return code

    def clean(self) -> None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and until < since:
            self.add_error("until", "The last date cannot be before the first.")

    def condition(self) -> Q:
        report = self.report
        lookups = {
            "since": f"{report.date_field}__gte",
            "until": f"{report.date_field}__lte",
            "procedure": report.procedure_field,
            "licence": report.licence_field,
        }
        return Q(**{lookups[name]: value for name, value in self.cleaned_data.items() if value})
