"""The demo's organisations, with an account for each role."""

from django.contrib.auth.hashers import make_password

from parties.models import Organisation, User
from parties.roles import Role, Side

PASSWORD = "licence-docket-demo"

_LICENSEE = (
    ("preparer", "Preparer", [Role.PREPARER]),
    ("signatory", "Signatory", [Role.SIGNATORY]),
    ("licensee-admin", "Licensee administrator", [Role.ADMINISTRATOR]),
)
_AUTHORITY = (
    ("officer", "Case officer", [Role.OFFICER]),
    ("approver", "Approver", [Role.APPROVER]),
    ("auditor", "Auditor", [Role.AUDITOR]),
    ("admin", "Authority administrator", [Role.ADMINISTRATOR]),
)
_SECOND_LICENSEE = (("second-licensee", "Second licensee", [Role.SIGNATORY, Role.ADMINISTRATOR]),)


def create_accounts(*, is_demo: bool = True) -> dict[str, User]:
    """By the part of each address before the @."""
    authority = Organisation.objects.create(name="Demo Authority", side=Side.DECIDER)
    first, second = (
        Organisation.objects.create(name=name, side=Side.FILER, sponsor=authority)
        for name in ("Demo Interconnector Ltd", "Second Demo Licensee Ltd")
    )
    password = make_password(PASSWORD)
    return {
        key: User.objects.create(
            email=f"{key}@example.org",
            name=name,
            organisation=organisation,
            roles=roles,
            password=password,
            is_demo=is_demo,
        )
        for organisation, accounts in (
            (first, _LICENSEE),
            (authority, _AUTHORITY),
            (second, _SECOND_LICENSEE),
        )
        for key, name, roles in accounts
    }
