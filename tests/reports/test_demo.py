import re
from datetime import date

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from reports.demo.accounts import PASSWORD
from submissions.models import Case, Draft


def test_the_demo_loads_only_in_demo_mode(db):
    with pytest.raises(CommandError, match="only in demo mode"):
        call_command("load_demo")


def test_the_demo(db, settings, client, time_machine):
    """One test, because loading takes seconds."""
    settings.DEMO = True
    time_machine.move_to(date(2031, 10, 9))
    call_command("load_demo")
    call_command("load_demo")

    adjustments = Case.objects.filter(procedure="within-period-adjustment")
    assert set(adjustments.values_list("stage", flat=True)) == {
        *("Accepted", "Varied", "Refused", "Withdrawn", "With the Authority", "Waiting for the licensee’s answers")
    }
    assert adjustments.filter(awaits_approval=True).exists()
    assert set(Draft.objects.filter(case=None).values_list("is_ready", flat=True)) == {True, False}

    client.post(reverse("demo-sign-in"), {"email": "officer@example.org"})
    guide = client.get(reverse("demo")).text
    assert "17 May 2027" in guide
    pages = {case.get_absolute_url() for case in Case.objects.filter(licence__family="licence")} | set(
        re.findall(r'<a [^>]*href="(/[^"]*)"', guide)
    )
    assert dict.fromkeys(pages, 200) == {page: client.get(page).status_code for page in pages}

    assert client.post(reverse("demo-date"), {"date": "16 May 2027"}).status_code == 400
    client.post(reverse("demo-date"), {"date": "27 May 2027"})
    assert Case.objects.get(reference="NSL-IAE-0002").outcome == "deemed-approved"
    assert "Urgent: Determine the notice" in client.get(reverse("demo-inbox")).text

    settings.DEMO = False
    assert client.get("/").status_code == 302
    assert client.post(reverse("sign-in"), {"email": "officer@example.org", "password": PASSWORD}).status_code == 400
