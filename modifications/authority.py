"""Which organisation is the Authority for the CUSC. An installation may hold several that could be, or none."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from agreements.access import require_company
from common import fields
from common.errors import Refused
from common.formats import count
from common.forms import AnswerForm
from common.mail import queue_email
from common.wording import Family
from modifications.models import ConfidentialResponse, Naming
from parties.access import members, require_role
from parties.models import Organisation, User
from parties.roles import DECIDING_ROLES, Role, Side
from submissions.deadlines import review_duties
from submissions.matter import Records
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.procedure import CODE_MODIFICATION
from submissions.procedures.declaration import Duty
from submissions.recording import take_licence

NONE_TO_NAME = (
    "No regulator has an account in this installation. Whoever runs it can add one with ‘docket create_authority’. "
    "Confidential responses are kept until then."
)


def candidates() -> QuerySet[Organisation]:
    return Organisation.objects.filter(side=Side.DECIDER, family=Family.LICENCE)


def namings(company_id: int) -> QuerySet[Naming]:
    return Naming.objects.filter(company=company_id).select_related("authority", "named_by")


def authority_of(company_id: int) -> Organisation | None:
    naming = namings(company_id).first()
    return naming.authority if naming else None


def addresses_of_authority(company_id: int) -> list[str]:
    authority = authority_of(company_id)
    return [person.email for person in members(authority.pk, *DECIDING_ROLES)] if authority else []


def responses_held(company_id: int) -> int:
    return ConfidentialResponse.objects.filter(case__licence__decider=company_id).count()


class NamingForm(AnswerForm):
    authority = fields.Choice(
        label="The Authority",
        help_text="Its case officers and approvers can read every confidential response, past and future.",
    )

    def __init__(self, answers: Mapping[str, Any] | None = None) -> None:
        super().__init__(answers)
        field = self.fields["authority"]
        assert isinstance(field, fields.Choice)
        field.choices = [(str(each.pk), each.name) for each in candidates()]


@transaction.atomic
def name_authority(*, user: User, answers: Mapping[str, Any], today: date) -> Naming:
    company = require_company(user)
    require_role(user, Role.ADMINISTRATOR, to="name the Authority")
    if not candidates().exists():
        raise Refused(NONE_TO_NAME)
    chosen = candidates().get(pk=NamingForm(answers).validated()["authority"])
    if (standing := namings(company.pk).first()) and standing.authority == chosen:
        return standing
    naming = Naming.objects.create(company=company, authority=chosen, named_by=user, named_date=today)
    for licence in company.licences_overseen.filter(regime=CODE_MODIFICATION.regime).order_by("pk"):
        take_licence(licence, today)
        review_duties(Records(licence), today)
    held = count(responses_held(company.pk), "confidential response")
    queue_email(
        key=f"naming:{naming.pk}",
        recipients=addresses_of_authority(company.pk),
        subject=f"{company} has named you as the Authority for the CUSC",
        template="modification.txt",
        context={
            "text": f"Confidential responses on CUSC modifications now come to you alone. It holds {held} for you.",
            "path": reverse("confidential-responses"),
        },
        today=today,
    )
    return naming


def duty_to_name(records: Records, today: date) -> Iterator[Duty]:
    licence = records.licence
    if licence.regime != CODE_MODIFICATION.regime or authority_of(licence.decider_id):
        return
    if ConfidentialResponse.objects.filter(case__licence=licence).exists():
        yield Duty(
            "name-authority",
            Side.DECIDER,
            "Name the Authority for the CUSC",
            acts.CONFIDENTIALITY,
            note="Confidential responses are being kept, and nobody can read them until an administrator does.",
            path=reverse("cusc-authority"),
        )
