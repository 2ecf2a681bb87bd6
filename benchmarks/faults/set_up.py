"""Migrates the drill's empty database, and prints its licences and tokens: `set_up.py LICENCES`."""

import json
import os
import sys
from datetime import date

import django

from config import data_dir

ROLES = {"signatory": "signatory", "officer": "officer", "approver": "approver", "deputy": "approver"}


def set_up(licences: int) -> dict[str, object]:
    from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
    from django.core.management import call_command

    from calculations.licences import set_up_licence
    from calculations.releases import import_rpi
    from common.dates import add_months
    from common.today import current_date
    from parties.models import Organisation, User
    from parties.roles import Role, Side
    from parties.tokens import create_token

    call_command("migrate", verbosity=0)
    authority = Organisation.objects.create(name="Drill Authority", side=Side.DECIDER)
    licensee = Organisation.objects.create(name="Drill Interconnector Ltd", side=Side.FILER, sponsor=authority)
    people = {
        who: User.objects.create(
            email=f"{who}@example.org",
            name=who.capitalize(),
            roles=[role],
            organisation=licensee if role == Role.SIGNATORY else authority,
        )
        for who, role in {**ROLES, "admin": Role.ADMINISTRATOR}.items()
    }

    # The drill runs on the real date, which these licences always have in their second Relevant Year.
    today = current_date()
    start = date(add_months(today, -3).year - 1, 4, 1)
    months = [add_months(today.replace(day=1), -back) for back in range(48, 0, -1)]
    index = ["CDID,CHAW", f"Release date,{today:%d-%m-%Y}", *(f"{month:%Y %b},311.3" for month in months), ""]
    import_rpi(content="\n".join(index).encode(), user=None, today=today, illustrative=True)
    values = {"licensee": str(licensee.pk), "regime_start_date": start.isoformat(), "PCAC": 0, "PCAF": 0}
    codes = [f"DRILL{number}" for number in range(1, licences + 1)]
    for code in codes:
        set_up_licence(user=people["admin"], preset_key="north-sea-link", answers={**values, "code": code}, today=today)
    for who in ROLES:
        TOTP.activate(people[who], generate_totp_secret())
    tokens = {who: create_token(user=people[who], answers={"name": "Drill", "days": 1}) for who in ROLES}
    return {"licences": codes, "tokens": tokens, "today": today.isoformat()}


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    data_dir.prepare()
    django.setup()
    print(json.dumps(set_up(int(sys.argv[1]))))
