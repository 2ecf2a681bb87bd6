"""For each family, real records and a valid request for every operation, so that bad input gets past 404."""

from dataclasses import dataclass, replace

from allauth.mfa.models import Authenticator
from django.urls import reverse

from agreements.holidays import add_holiday
from agreements.importing import upload_register
from analysis import what_ifs
from directions.models import Letter
from modifications.authority import name_authority
from reports.demo import code_modification as modification
from reports.demo.office import run_jobs
from submissions import drafts
from tests import sites
from tests.bad_input.caller import Request
from tests.calculations.published.test_neso import register, row
from tests.cusc import ACCEPTED, AGREEMENT
from tests.directions.conftest import NOTICE
from tests.directions.test_consultations import OUTSIDER
from tests.spreadsheets import csv_file
from tests.submissions.procedures.cusc.acts import accepted, notice
from tests.submissions.procedures.outages import NOTICE as OUTAGE
from tests.world import ACCEPT, GROUNDS, WPA, index_file, upload

LICENCE, LOG = "/licences/{code}", "/licences/{code}/procedures/{procedure_key}/log"
DRAFT, STEP, WHAT_IF = "/drafts/{draft_id}", "/cases/{reference}/steps/{step_key}", "/what-ifs/{what_if_id}"
WORKS = [["Name", "cost", "reuse_factor", "strategic_factor", "distance_factor"], ["Bay", "2,400,000", "0.5", 1, 1]]


@dataclass
class Scene:
    # The filer's signatory, the decider's officer and approver, and an administrator of each.
    people: tuple
    # A real value for each kind of path parameter.
    values: dict
    # By operation, whatever else it needs.
    requests: dict

    def request_for(self, label, names):
        """None if this family has nothing of the kind."""
        request = self.requests.get(label, Request())
        values = self.values | request.path
        return replace(request, path={name: values[name] for name in names}) if values.keys() >= set(names) else None


def _shared(world, draft, answers, case):
    """The values and requests that are alike in both families."""
    user = world.signatory
    document = drafts.attach(user=user, draft_id=draft.pk, upload=upload(), today=world.today)
    draft.refresh_from_db()
    values = {
        "code": world.licence.code,
        "reference": case.reference,
        "mark": case.events.first().hash,
        "step_key": "request-information",
        "draft_id": draft.pk,
        "document_id": document.pk,
        "person_id": user.pk,
        "organisation_id": user.organisation_id,
        "procedure_key": draft.procedure,
        "number": world.licence.revisions.latest("number").number,
        "what_if_id": what_ifs.create(user=user, code=world.licence.code, answers={"name": "Low prices"}).pk,
        "form": "scenario",
        "report_key": "open-cases",
        "file_type": "csv",
    }
    version = {"version": draft.version}
    new_draft = {"procedure": draft.procedure, "period": draft.period, "on_paper": False, "answers": answers}
    requests = {
        f"POST {LICENCE}/drafts/": Request(body=new_draft),
        f"PUT {DRAFT}/": Request(body=version | {"answers": answers}),
        f"POST {DRAFT}/files/": Request(file=b"A survey."),
        f"POST {DRAFT}/send-to-signatory/": Request(body=version),
        f"POST {DRAFT}/submit/": Request(body=version),
        f"POST {STEP}/": Request(body={"answers": {"items": ["Why?"]}, "files": [], "version": None}),
        f"POST {STEP}/upload/": Request(file=csv_file([["Question", "Answer"], ["items", "Why?"]])),
        "POST /cases/{reference}/files/": Request(file=b"A survey."),
        f"GET {LICENCE}/history/": Request(query={"on": world.today}),
        f"GET {LICENCE}/comparison/": Request(query={"before": values["number"] - 1}),
        f"POST {LICENCE}/what-ifs/": Request(body={"name": "High prices"}),
        "GET /search/": Request(query={"q": case.reference}),
        "PUT /people/{person_id}/": Request(body={"roles": ["signatory", "administrator"], "is_active": True}),
        "POST /organisations/{organisation_id}/invitations/": Request(
            body={"email": "new@example.org", "roles": ["auditor"]}
        ),
        "POST /service/retries/": Request(body={"kind": "email"}),
        "POST /reference-data/retries/": Request(body={"key": "rpi"}),
        "POST /reference-data/skips/": Request(body={"key": "system-prices"}),
    }
    return values, requests


def licence_scene(world):
    world.year_return()
    answers = {"value": -1_000, **GROUNDS}
    draft, case, consulting = world.draft(WPA, 6, **answers), world.adjustment(), world.income_event()
    world.step(case, "draft-direction", **ACCEPT)
    world.step(consulting, "open-consultation", **NOTICE, is_public=True)
    outage = {"started": "1 June 2026 00:00", "ended": "2 June 2026 00:00", "mw": 700, **OUTAGE}
    world.file("outage-notice", **outage | {"started": "1 May 2027 00:00", "ended": "2 May 2027 00:00"})
    invited = world.api("licensee-admin").post(
        reverse("api:invitations", args=[world.signatory.organisation_id]),
        {"email": "invited@example.org", "roles": ["auditor"]},
    )
    # A second case for the year would be refused.
    unfiled = world.draft("outage-notice", **outage)
    values, requests = _shared(world, draft, answers, case)
    values |= {
        "procedure_key": "outage-notice",
        "slug": "CL-6",
        "preset_key": "north-sea-link",
        "invitation_id": invited.json()["id"],
        "public_slug": consulting.publications.get().slug,
    }
    letter = {"reference": consulting.reference, "letter_id": Letter.objects.filter(event__case=consulting)[0].pk}
    colleague = Authenticator.objects.create(user=world.people["preparer"], type=Authenticator.Type.TOTP, data={}).user
    projection = {"inflation": 2, "revenue": 80_000_000, "revenue_growth": 1, "availability": 95}
    requests |= {
        f"POST {DRAFT}/submit/": Request({"draft_id": unfiled.pk}, body={"version": unfiled.version}),
        f"POST {DRAFT}/send-to-signatory/": Request({"draft_id": unfiled.pk}, body={"version": unfiled.version}),
        f"POST {DRAFT}/upload/": Request(file=csv_file([["Question", "Answer"], ["value", -5]])),
        f"POST {LOG}/upload/": Request(file=csv_file([outage, outage.values()])),
        f"POST {LOG}/entries/": Request(body={"entries": [outage]}),
        f"POST {LICENCE}/corrections/": Request(body={"reason": "A slip.", "RC": 1_399}),
        f"PUT {WHAT_IF}/inputs/": Request(body={"answers": {"CAR[6]": 5}, "version": None}),
        f"PUT {WHAT_IF}/assumptions/": Request(body={"answers": projection}),
        "GET /cases/{reference}/letters/": Request({"reference": consulting.reference}),
        "GET /cases/{reference}/letters/{letter_id}/": Request(letter),
        "POST /presets/{preset_key}/licences/": Request(
            body={"code": "NEW", "licensee": world.signatory.organisation_id}
        ),
        "DELETE /people/{person_id}/second-factor/": Request({"person_id": colleague.pk}),
        "POST /rpi-releases/": Request(file=index_file("2021-03", released="2027-04-21")),
        "POST /register/entries/{public_slug}/responses/": Request(body=OUTSIDER),
    }
    run_jobs()
    return Scene(("signatory", "officer", "approver", "admin", "licensee-admin"), values, requests)


def _modification_in_consultation(people, today):
    answers = {"title": "One date for data", "defect": "There are two.", "description": "Have one."}
    office, case = modification.propose(people, "generator", today, **answers)
    name_authority(user=people["company-admin"], answers={"authority": people["officer"].organisation_id}, today=today)
    modification._to_consultation(office, case, 903, "2027-06-17", "2027-06-25", "2027-07-07", "2028-04-01")
    return case


def cusc_scene(wind):
    people, today = wind.people, wind.today
    wind.file("cancellation-statement", "2027-10")
    decided = accepted(wind, notice(wind))
    case = notice(wind, mw=50)
    wind.step(case, "draft-direction", **ACCEPTED)
    answers = {**wind.matter(case).history.answers, "mw": 10}
    values, requests = _shared(wind, wind.draft("tec-reduction", **answers), answers, case)
    sites.load_prices(10)
    holiday = {"date": "2027-09-01", "name": "A jubilee", "region": "ENG"}
    values |= {
        "preset_key": "connection-site",
        "holiday_id": add_holiday(user=people["company-admin"], answers=holiday, today=today).pk,
        "upload_id": upload_register(user=wind.officer, upload=upload("tec.csv", register(row()))).pk,
        "run_id": wind.licence.decider.runs.first().pk,
        "vintage_id": sites.load(sites.system_file(p21=110)).vintage.pk,
        "public_slug": _modification_in_consultation(people, today).reference,
    }
    site = {"code": "BAY", "name": "Bay Power", "holder": "Demo Generation Ltd", "tec_mw": 500}
    quote = {"mw": 5, "effective": "2027-06-01", "notice": "2027-05-17"}
    requests |= {
        "GET /cases/{reference}/directions/": Request({"reference": decided.reference}),
        "POST /presets/{preset_key}/licences/": Request(body=site),
        "POST /agreements/": Request(body=AGREEMENT | {"code": "NEW"}),
        "PUT /agreements/{code}/": Request(body={"answers": {"zone": 2, "reason": "A slip."}, "version": None}),
        "GET /agreements/{code}/quote/": Request(query=quote),
        "POST /agreement-upload/": Request(file=csv_file(WORKS)),
        "POST /register-uploads/": Request(file=register(row(total=200))),
        "POST /runs/": Request(body={"period": "2027-10"}),
        "POST /rates/": Request(body={"vat_rate": 21, "vat_from": "2028-01-01"}),
        "POST /rates/bank-rate/": Request(file=b"Date Changed,Rate\n01 Jan 20,3.65\n01 Jan 27,4\n"),
        "POST /holidays/": Request(body=holiday | {"date": "2027-09-02"}),
        "GET /prices/": Request(query={"date": "2027-05-10"}),
        "POST /price-files/": Request(body={"downloaded_date": today}, file=sites.system_file((11,))),
        "PUT /modifications/authority/": Request(body={"authority": people["officer"].organisation_id}),
        "POST /modifications/{public_slug}/responses/": Request(
            body={name: OUTSIDER[name] for name in ("name", "organisation", "email")} | modification.SUPPORT
        ),
    }
    run_jobs()
    return Scene(("generator", "company-officer", "company-approver", "company-admin"), values, requests)
