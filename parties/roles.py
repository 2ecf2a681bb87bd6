from django.db import models


class Side(models.TextChoices):
    FILER = "filer", "Files requests"
    DECIDER = "decider", "Decides them"

    @property
    def other(self) -> "Side":
        return Side.DECIDER if self is Side.FILER else Side.FILER


class Role(models.TextChoices):
    PREPARER = "preparer", "Preparer"
    SIGNATORY = "signatory", "Signatory"
    OFFICER = "officer", "Case officer"
    APPROVER = "approver", "Approver"
    AUDITOR = "auditor", "Auditor"
    ADMINISTRATOR = "administrator", "Administrator"


FILING_ROLES = (Role.PREPARER, Role.SIGNATORY)
DECIDING_ROLES = (Role.OFFICER, Role.APPROVER)

ROLES_OF_SIDE: dict[str, tuple[Role, ...]] = {
    Side.FILER: (*FILING_ROLES, Role.AUDITOR, Role.ADMINISTRATOR),
    Side.DECIDER: (*DECIDING_ROLES, Role.AUDITOR, Role.ADMINISTRATOR),
}

DUTIES = {
    Role.PREPARER: "drafts requests and returns, and answers questions",
    Role.SIGNATORY: "does all that a preparer does, and submits and withdraws",
    Role.OFFICER: "asks questions, consults and drafts directions",
    Role.APPROVER: "approves directions that someone else drafted",
    Role.AUDITOR: "reads everything that the organisation can, and changes nothing",
    Role.ADMINISTRATOR: "invites people and sets their roles",
}
