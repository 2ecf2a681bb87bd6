"""One of everything that a route can be about, and someone in each role to ask for it."""

import re
from dataclasses import dataclass

from django.test import Client
from django.urls import reverse

from analysis import what_ifs
from calculations.models import BankRateFile, Entry, IndexRelease, PriceFile
from calculations.prices import import_prices
from common.models import Email, Holiday
from modifications.authority import name_authority
from parties import passwords, services
from parties.models import User
from parties.tokens import create_token
from reports.demo.office import run_jobs
from reports.diary.subscriptions import new_address
from submissions import drafts
from tests.calculations.published.test_neso import register, row
from tests.cusc import add_agreement, set_up_company
from tests.directions.conftest import FINDINGS, NOTICE
from tests.modifications.story import consulted
from tests.submissions.procedures.cusc.acts import accepted, notice
from tests.world import ACCEPT, GROUNDS, INCOME_EVENT, SETTLED, WPA, upload

PRICES = b"Settlement Date,Settlement Period,System Sell Price(GBP/MWh),System Buy Price(GBP/MWh)\n10/05/2027,1,1,1\n"


@dataclass
class Scene:
    """`values` has a real one for each kind of route argument. `special` has those that one route needs instead."""

    users: dict
    values: dict
    special: dict

    def __post_init__(self):
        self.clients = {"visitor": Client()}
        for role, user in self.users.items():
            self.clients[role] = Client()
            self.clients[role].force_login(user)
        self.read_only = _reader(self.users["officer"])


def _reader(user):
    token = create_token(user=user, answers={"name": f"Reader {user.tokens.count()}", "days": 9, "read_only": True})
    return Client(headers={"Authorization": f"Bearer {token}"})


def _cast(filer, decider, rival, stranger):
    def member(organisation, *roles):
        email = f"{'-'.join(roles)}-{organisation.pk}@example.org"
        return User.objects.get_or_create(email=email, name=roles[0], organisation=organisation, roles=roles)[0]

    return {
        "preparer": member(filer, "preparer"),
        "signatory": member(filer, "signatory"),
        "filer-auditor": member(filer, "auditor"),
        "filer-admin": member(filer, "administrator"),
        "officer": member(decider, "officer"),
        "approver": member(decider, "approver"),
        "auditor": member(decider, "auditor"),
        "admin": member(decider, "administrator"),
        "rival": member(rival, "signatory", "administrator"),
        "stranger": member(stranger, "officer", "approver", "administrator"),
    }


def _last_secret(prefix):
    return re.search(rf"/{prefix}/([^/]+)/", Email.objects.latest("pk").body)[1]


def build(people, new_world, wall_clock):
    """By the family of text: a licence's scene, and the CUSC's."""
    _, modification = consulted(people, wall_clock)
    world = new_world(today="2027-05-17", **SETTLED)
    new_world(code="SEC", holder="second-licensee", index_until=None, today="2027-05-17", **SETTLED)
    company = set_up_company(people, wall_clock)
    cusc = _of_the_cusc(people, company, modification)
    return {"licence": _of_a_licence(people, world, cusc.values["holiday_id"]), "cusc": cusc}


def _filed_with_evidence(world, draft):
    document = drafts.attach(user=world.signatory, draft_id=draft.pk, upload=upload("page.html"), today=world.today)
    draft.refresh_from_db()
    return world.submit(draft), document


def _of_a_licence(people, world, holiday_id):
    users = _cast(*(people[who].organisation for who in ("signatory", "officer", "second-licensee", "company-admin")))
    world.year_return()
    filed, unsent = (world.draft(WPA, 6, value=-1, **GROUNDS, other="PRIVATE") for _ in range(2))
    case, document = _filed_with_evidence(world, filed)
    unfiled = drafts.attach(user=world.signatory, draft_id=unsent.pk, upload=upload(), today=world.today)
    world.step(case, "request-information", items=["Why?"])
    world.step(case, "draft-direction", **ACCEPT)

    event, evidence = _filed_with_evidence(world, world.draft("income-adjusting-event", 6, **INCOME_EVENT))
    world.consult(event)
    world.direct(event, **FINDINGS)
    world.step(event, "publish", parts=["filing.files"], reasons="It was sabotage.")
    published = event.publications.get()
    consulting = world.income_event(event_date="2027-02-19")
    world.step(consulting, "open-consultation", **NOTICE, is_public=True)
    consultation = consulting.publications.get().slug
    response = {"name": "Regulation team", "email": "team@example.org", "text": "We agree."}
    Client().post(reverse("respond", args=[consultation]), response)
    confirming = _last_secret("confirm")
    run_jobs()

    organisation = world.signatory.organisation_id
    answers = {"email": "a@example.org", "roles": ["auditor"]}
    invitation = services.invite(
        user=users["filer-admin"], organisation_id=organisation, answers=answers, today=world.today
    )
    joining = _last_secret("join")
    passwords.ask_for_reset(answers={"email": "preparer@example.org"}, sender="", today=world.today)
    create_token(user=users["signatory"], answers={"name": "Feed", "days": 9})
    values = {
        "code": "NSL",
        "reference": case.reference,
        "draft_id": unsent.pk,
        "document_id": document.pk,
        "letter_id": case.letters.get().pk,
        "person_id": world.signatory.pk,
        "organisation_id": organisation,
        "invitation_id": invitation.pk,
        "token_id": users["signatory"].tokens.get().pk,
        "release_id": IndexRelease.objects.get().pk,
        "number": 2,
        "slug": "CL-6",
        "period_key": "6",
        "preset_key": "north-sea-link",
        "procedure_key": "outage-notice",
        "step_key": "note",
        "public_slug": published.slug,
        "email_id": Email.objects.latest("pk").pk,
        "what_if_id": what_ifs.create(user=users["signatory"], code="NSL", answers={"name": "PRIVATE"}).pk,
        "group_key": "general",
        "form": "scenario",
        "mark": "0" * 64,
        "report_key": "open-cases",
        "file_type": "csv",
    }
    special = {
        "accept-invitation": {"secret": joining},
        "confirm-response": {"secret": confirming},
        "reset-password": {"secret": _last_secret("password-reset")},
        "calendar-feed": {"secret": new_address(users["auditor"]).rpartition("/")[2].removesuffix(".ics")},
        "respond": {"public_slug": consultation},
        "published-file": {"document_id": evidence.pk},
        "draft-file": {"document_id": unfiled.pk},
        "admin:calculations_indexrelease_change": {"object_id": values["release_id"]},
        "admin:calculations_entry_change": {"object_id": Entry.objects.filter(licence=None).first().pk},
        "admin:calculations_bankratefile_change": {"object_id": BankRateFile.objects.get().pk},
        "admin:calculations_pricefile_change": {"object_id": PriceFile.objects.get().pk},
        "admin:common_holiday_change": {"object_id": holiday_id},
    }
    return Scene(users, values, special)


def _of_the_cusc(people, company, modification):
    users = _cast(*(people[who].organisation for who in ("generator", "company-officer", "offshore-owner", "admin")))
    wind = add_agreement(company)
    accepted(wind, notice(wind))
    tec = {"file": upload("tec.csv", register(row()))}
    uploaded = company.api("company-officer").post(reverse("api:register-uploads"), tec, "multipart")
    import_prices(content=PRICES, name="prices.csv", user=None, today=company.today)
    name_authority(user=users["admin"], answers={"authority": people["admin"].organisation_id}, today=company.today)
    holiday = Holiday.objects.create(region="ENG", date="2027-09-01", name="A jubilee", added_by="An administrator")
    values = {
        **{"code": "WIND", "slug": "vat-quote", "mw": "5", "notice": "2027-05-17", "effective": "2027-06-01"},
        **{"upload_id": uploaded.json()["id"], "run_id": company.licence.decider.runs.first().pk},
        **{"holiday_id": holiday.pk, "vintage_id": PriceFile.objects.get().pk, "public_slug": modification.reference},
    }
    return Scene(users, values, {})
