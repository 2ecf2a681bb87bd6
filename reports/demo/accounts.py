"""The demo's organisations, with an account for each role."""

from django.contrib.auth.hashers import make_password

from common.wording import Family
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
_COMPANY = (
    ("company-officer", "Company officer", [Role.OFFICER]),
    ("company-approver", "Company approver", [Role.APPROVER]),
    ("company-admin", "Company administrator", [Role.ADMINISTRATOR]),
)
_GENERATOR = (("generator", "Generator", [Role.SIGNATORY, Role.ADMINISTRATOR]),)
_NETWORK_OWNER = (("network-owner", "Network owner", [Role.SIGNATORY, Role.ADMINISTRATOR]),)
_OFFSHORE_OWNER = (("offshore-owner", "Offshore owner", [Role.SIGNATORY, Role.ADMINISTRATOR]),)
_ORGANISATIONS = (
    (
        Family.LICENCE,
        ("Demo Authority", _AUTHORITY),
        (
            ("Demo Interconnector Ltd", _LICENSEE),
            ("Second Demo Licensee Ltd", _SECOND_LICENSEE),
            ("Demo Networks Ltd", _NETWORK_OWNER),
        ),
    ),
    (
        Family.CUSC,
        ("Demo System Operator", _COMPANY),
        (("Demo Generation Ltd", _GENERATOR), ("Demo Offshore Transmission Ltd", _OFFSHORE_OWNER)),
    ),
)


def create_accounts(*, is_demo: bool = True) -> dict[str, User]:
    """By the part of each address before the @."""
    password, people = make_password(PASSWORD), {}
    for family, (decider_name, staff), filers in _ORGANISATIONS:
        decider = Organisation.objects.create(name=decider_name, side=Side.DECIDER, family=family)
        parties = [
            (Organisation.objects.create(name=name, side=Side.FILER, family=family, sponsor=decider), accounts)
            for name, accounts in filers
        ]
        for organisation, accounts in (parties[0], (decider, staff), *parties[1:]):
            for key, name, roles in accounts:
                account = {"name": name, "roles": roles, "password": password, "is_demo": is_demo}
                people[key] = User(email=f"{key}@example.org", organisation=organisation, **account)
    User.objects.bulk_create(people.values())
    return people
