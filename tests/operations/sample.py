"""Making a release's data set, and working on it once it has been restored."""

from django.core.management import call_command

from analysis import what_ifs
from common.today import current_date
from operations.integrity import seals
from parties.models import User
from parties.tokens import create_token
from reports.demo.office import Office, run_jobs
from submissions.models import Case


def make(path):
    """The demo, which has cases under every text, and some of what a user keeps for themselves."""
    call_command("migrate", verbosity=0)
    call_command("load_demo")
    signatory = User.objects.get(email="signatory@example.org")
    what_ifs.create(user=signatory, code="NSL", answers={"name": "Illustrative what-if"})
    create_token(user=signatory, answers={"name": "Illustrative token", "days": 1})
    seals.seal_for(seconds=600)
    call_command("backup", path)


def go_on():
    case = Case.objects.get(procedure="within-period-adjustment", awaits_approval=True)
    people = (User.objects.get(email=f"{who}@example.org") for who in ("signatory", "officer", "approver"))
    assert Office(case.licence, *people, current_date()).step(case, "approve-direction").history.is_granted
    run_jobs()
    seals.seal_for(seconds=600)
    call_command("verify", quick=True)
