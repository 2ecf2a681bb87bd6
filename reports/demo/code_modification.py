"""Three invented modifications: one implemented, one in its appeal window and one open for responses."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from modifications.authority import name_authority
from modifications.proposing import start_proposal
from parties.models import User
from reports.demo.office import Office
from submissions import drafts
from submissions.models import Case
from submissions.procedures.code_modification import acts
from submissions.procedures.code_modification.progress import PLANNED

PROPOSAL = {
    "cusc_impact": "Section 14.",
    "affects_emissions": "no",
    "systems_impact": "None of significance.",
    "urgent": "no",
    "self_governance": "yes",
    "self_governance_reason": "It changes no principle of charging.",
    "exempt": "yes",
    "objectives": ["a", "b"],
    "justification": "Illustrative. Users could foresee their charges better, and charges would still follow costs.",
    "capacity": "cusc",
    "representative_name": "Regulation team",
    "representative_telephone": "01632 960000",
    "representative_email": "regulation@example.org",
}
CRITERIA = ("no_discrimination", "customers", "competition", "operation", "sustainability", "governance")
SELF_GOVERNANCE = {
    **dict.fromkeys((*CRITERIA, "self_governance", "unanimous"), "yes"),
    "reasons": "Illustrative. No class of User gains or loses.",
}
CONSULTATION = {
    "summary": "Illustrative. The Panel seeks views before it votes.",
    "approach": "It would apply from the start of the next charging year.",
}
SUPPORT = {"better": "yes", "approach": "yes", "route": "yes", "reasoning": "Illustrative. It makes charges clearer."}
CARRIED = {"votes_for": 7, "votes_against": 1, "objectives": ["a", "b"], "reasons": "Illustrative. It is clearer."}


def propose(people: Mapping[str, User], who: str, today: date, **answers: Any) -> tuple[Office, Case]:
    user = people[who]
    draft = start_proposal(user=user, today=today)
    draft = drafts.save_draft(user=user, draft_id=draft.pk, answers=PROPOSAL | answers, version=1, today=today)
    office = Office(draft.licence, user, people["company-officer"], people["company-approver"], today)
    return office, office.submit(draft)


def _to_consultation(office: Office, case: Case, number: int, *planned: str) -> None:
    office.step(case, acts.ACCEPT, number=number, panel_date=office.today)
    office.step(case, acts.ROUTE, **SELF_GOVERNANCE, **dict(zip(PLANNED, (office.today, *planned), strict=True)))
    office.step(case, acts.CONSULT, **CONSULTATION)
    respondent = {"received": f"{office.today} 00:00", "name": "Regulation team"}
    office.step(case, acts.RESPONSE, **respondent, organisation="Illustrative Supply Ltd", **SUPPORT)
    secret = SUPPORT | {"approach": "no", "reasoning": "Illustrative. Our financing closes before that date."}
    office.step(case, acts.RESPONSE, **respondent, organisation="Illustrative Wind Ltd", **secret, confidential=True)


def _to_determination(office: Office, case: Case, implementation: str) -> None:
    office.step(case, acts.DRAFT_REPORT, summary="Illustrative. The published response supports the proposal.")
    office.step(case, acts.VOTE, **CARRIED, implementation_date=implementation)
    office.step(case, acts.CONFIRM_VOTE)


def story(people: Mapping[str, User]) -> Iterator[date]:
    yield (today := date(2026, 11, 2))
    name_authority(user=people["company-admin"], answers={"authority": people["officer"].organisation_id}, today=today)
    company, first = propose(
        people,
        "company-officer",
        today,
        title="Publish each offshore owner’s indexation rate (illustrative)",
        defect="Generators must search each owner’s statement for the rate that moves their tariff.",
        description="The Company would publish the rates together, with the tariffs.",
    )
    _to_consultation(company, first, 901, "2027-01-11", "2027-01-11", "2027-01-20", "2027-04-01")

    yield company.on("2027-01-11").today
    _to_determination(company, first, "2027-04-01")
    company.step(first, acts.FINAL_REPORT, summary="Illustrative. The Panel approved the proposal.")

    yield (today := company.on("2027-04-01").today)
    company.step(first, acts.IMPLEMENT)
    generator, second = propose(
        people,
        "generator",
        today,
        title="Show the working of local circuit tariffs (illustrative)",
        defect="A User cannot check its local circuit tariff from what is published.",
        description="Each tariff would be published with its expansion factor and its security factor.",
    )
    _to_consultation(generator, second, 902, "2027-05-10", "2027-05-10", "2027-05-20", "2028-04-01")

    yield (today := generator.on("2027-05-10").today)
    _to_determination(generator, second, "2028-04-01")
    owner, third = propose(
        people,
        "offshore-owner",
        today,
        title="One date for offshore revenue data (illustrative)",
        defect="Owners send the same revenue data twice a year, in different forms.",
        description="Owners would send it once, by a fixed date.",
    )
    _to_consultation(owner, third, 903, "2027-06-17", "2027-06-25", "2027-07-07", "2028-04-01")
