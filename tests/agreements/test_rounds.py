from django.db import OperationalError
from django.urls import reverse

from agreements import runs
from agreements.rounds import resume_run, start_round
from common.errors import Forbidden, Invalid
from common.models import Job
from directions.models import LetterFile
from reports.demo.office import run_jobs
from submissions.models import Case
from tests.cusc import add_agreement
from tests.submissions.procedures.cusc.acts import change_agreement
from tests.world import refused

DUTY = "Issue the statements for 1 October 2027 to 31 March 2028"


def start(company):
    return start_round(user=company.officer, period_key="2027-10", today=company.today)


def outcomes(run):
    return {item.licence.code: (item.state, item.note) for item in run.items.all()}


def test_one_bad_agreement_is_listed_and_the_rest_are_issued_once(company, wind):
    lacking = add_agreement(company, code="LACK", zone=9)
    add_agreement(company, code="OLD", agreement_date="2019-06-01", charging_date="2022-10-31", spend=[])
    with refused("2027-10 or 2027-04", error=Invalid):
        start_round(user=company.officer, period_key="2028-04", today=company.today)
    with refused("case officer", error=Forbidden):
        start_round(user=company.approver, period_key="2027-10", today=company.today)
    run = start(company)
    assert start(company) == run
    run_jobs()

    found = outcomes(run)
    assert found["WIND"] == ("done", "WIND-CCS-0001")
    assert found["OLD"] == ("not-needed", "The Charging Date comes before the period starts.")
    assert found["LACK"][0] == "failed"
    assert "no Zonal Unit Amount for 2027/28" in company.browser("company-officer").get(run.get_absolute_url()).text
    assert DUTY in company.duties("decider")
    # 400 MW × (1,500 + 2,500) × 42%
    assert Case.objects.get(reference="WIND-CCS-0001").headline == "£672,000.00 to be secured"

    change_agreement(lacking, zone=1)
    resume_run(user=company.officer, run_id=run.pk)
    run_jobs()
    counts = company.api("company-officer").get(reverse("api:run", args=[run.pk])).json()["counts"]
    assert counts == {"waiting": 0, "done": 2, "not-needed": 1, "failed": 0}
    assert DUTY not in company.duties("decider")
    for reference in ("WIND-CCS-0001", "LACK-CCS-0001"):
        assert LetterFile.objects.filter(letter__case__reference=reference).count() == 1
        assert [email.recipient for email in company.emails(reference)] == ["generator@example.org"]


def test_a_batch_that_is_cut_short_goes_on_where_it_stopped(company, wind, monkeypatch):
    add_agreement(company, code="NEXT")
    issue = runs._issue_statement

    def lose_the_database(run, licence, today):
        done = issue(run, licence, today)
        if licence.code == "NEXT":
            raise OperationalError
        return done

    with monkeypatch.context() as patch:
        patch.setattr(runs, "_issue_statement", lose_the_database)
        run = start(company)
        run_jobs()
    assert outcomes(run) == {"WIND": ("done", "WIND-CCS-0001"), "NEXT": ("waiting", "")}
    assert Job.objects.filter(done_at=None).count() == 1

    company.on("2027-05-18")
    run_jobs()
    statements = Case.objects.filter(procedure="cancellation-statement")
    assert [case.reference for case in statements] == ["WIND-CCS-0001", "NEXT-CCS-0001"]


def test_a_quote_shows_the_charge_and_when_it_steps_up(wind):
    asked = {"mw": "100", "effective": "1 June 2027"}
    page = wind.browser("generator").get(reverse("quote", args=["WIND"]), asked).text
    assert "£480,000.00" in page
    # 100 MW × (6,000 × 0.75 − 5,000 × 0.5)
    assert "From 1 April 2028 this costs £200,000.00 more." in page
    api, path = wind.api("generator"), reverse("api:quote", args=["WIND"])
    assert api.get(path, asked).json()["total"]["value"] == "480000"
    assert "at most the 400 MW" in api.get(path, asked | {"mw": "400.001"}).text
    assert not wind.licence.cases.exists()
