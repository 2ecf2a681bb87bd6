"""One licence's invented history, made by the real services. This runs inside the installation that is measured."""

from datetime import date

from django.utils import timezone

from benchmarks.scale.shape import CODE, EVENTS_IN_A_CASE, TODAY, VARYING_WORD
from common.models import Email, Job
from parties.models import Organisation, User
from parties.roles import Role, Side
from reports.demo.accounts import create_accounts
from reports.demo.calendar import publish_index, set_date
from reports.demo.office import Office
from submissions.models import Case
from submissions.sweep import sweep

YEARS, FIRST_DAY = range(1, 7), date(2021, 1, 1)
SETTLED = {"floor_start_date": "2021-01-01", "PCAC": 0, "PCAF": 0, "BNCOA": 2_000_000}
ADJUSTMENT = {
    "value": -1_000_000,
    "grounds": ["pre-emption"],
    "evidence": "Auction prices stayed well above the forecast for the whole of the winter.",
    "calculation": "A part of the cumulative excess over the cap, from the annual return.",
}
ACCEPT = {"grounds_shown": "yes", "outcome": "accepted", "reasons": "The excess is firm, and paying early is prudent."}
QUESTION, ANSWER = "Which invoices support the figure, and who checked them?", "They are listed in the return."


def make(*, is_long: bool) -> None:
    """Ten cases, of which three are open. The long history has 15 more closed cases in each of its six years."""
    people = create_accounts()
    set_date(TODAY)
    publish_index(TODAY)
    authority = people["officer"].organisation
    licensee = Organisation.objects.create(name=f"{CODE} Link Ltd", side=Side.FILER, sponsor=authority)
    signatory = User.objects.create(
        email=f"{CODE.lower()}@example.org", name="Signatory", organisation=licensee, roles=[Role.SIGNATORY]
    )
    office = Office.set_up(people, signatory, FIRST_DAY, code=CODE, name=f"{CODE} Link", **SETTLED)
    for year in YEARS:
        office.today = TODAY.replace(year=FIRST_DAY.year + year)
        sweep(office.today)
        _annual_return(office, year)
        if is_long:
            _busy_year(office, year)
    _adjustment(office, YEARS[-1], is_accepted=True)
    _open_work(office, YEARS[-1])
    sweep(TODAY)
    for model in (Email, Job):
        model.objects.update(done_at=timezone.now())


def _annual_return(office: Office, year: int) -> None:
    case = office.file("annual-submission", year, CAR=220_000_000, outage_mwh=100_000)
    _look_into(office, case, leaving=1)
    office.step(case, "close")


def _busy_year(office: Office, year: int) -> None:
    for number in range(1, 6):
        day = f"{number} October {office.today.year - 1}"
        span = {"started": f"{day} 06:00", "ended": f"{day} 16:00"}
        outage = office.file("outage-notice", mw=700, cause="A fault in the cooling plant.", exceptional="no", **span)
        _add_notes(office, outage, leaving=0)
        if number < 5:
            _allowed_outage(office, year, outage, is_accepted=number % 2 == 1)
    for number, outcome in enumerate(("accepted", "refused", "refused"), 1):
        _decided_event(office, year, number, outcome)
    for number in range(3):
        # No adjustment can be asked for in the fifth year of a period.
        if year == 5:
            _decided_event(office, year, 4 + number, "refused")
        else:
            _adjustment(office, year, is_accepted=number < 2)


def _adjustment(office: Office, year: int, *, is_accepted: bool) -> None:
    case = office.file("within-period-adjustment", year, **ADJUSTMENT)
    _look_into(office, case, leaving=4 if is_accepted else 1)
    if is_accepted:
        office.consult(case)
        office.direct(case, **ACCEPT)
    else:
        office.step(case, "withdraw", reason="It will be asked for again with better evidence.")


def _allowed_outage(office: Office, year: int, outage: Case, *, is_accepted: bool) -> None:
    cause = {"operator": "gb", "action": "curtailment", "evidence": "The operator’s instruction is on file."}
    case = office.file("allowed-outage", year, outage=outage.reference, value=1000, **cause)
    _look_into(office, case, leaving=3)
    finding, outcome = ("yes", "accepted") if is_accepted else ("no", "refused")
    office.direct(case, caused_by_operator=finding, outcome=outcome, reasons="The operator’s log settles it.")


def _income_event(office: Office, year: int, number: int) -> Case:
    return office.file(
        "income-adjusting-event",
        year,
        event_date=date(office.today.year, 1, number),
        event="A storm flooded the converter station.",
        why="It was beyond our control.",
        costs=6_000_000,
        value=1_000_000,
        calculation="Invoices less insurance.",
        efficiency="The repairs were tendered.",
    )


def _decided_event(office: Office, year: int, number: int, outcome: str) -> None:
    case = _income_event(office, year, number)
    _look_into(office, case, leaving=5)
    office.consult(case)
    finding = "yes" if outcome == "accepted" else "no"
    findings = dict.fromkeys(("force_majeure", "caused", "mitigated"), finding)
    office.direct(case, outcome=outcome, reasons="The weather records settle it.", **findings)
    office.step(case, "publish", reasons="The weather records settle it.")


def _open_work(office: Office, year: int) -> None:
    """A case with the officer, one with the approver, one with the licensee, and a draft."""
    _look_into(office, office.file("within-period-adjustment", year, **ADJUSTMENT), leaving=0)
    proposed = office.file("within-period-adjustment", year, **ADJUSTMENT)
    _look_into(office, proposed, leaving=3)
    office.consult(proposed)
    office.propose(proposed, **ACCEPT)
    asked = _income_event(office, year, 10)
    _look_into(office, asked, leaving=1)
    office.step(asked, "request-information", items=[QUESTION])
    office.draft("within-period-adjustment", year, **ADJUSTMENT)


def _look_into(office: Office, case: Case, *, leaving: int) -> None:
    """All but the last few of a case's events."""
    office.step(case, "assign", assignee=office.officer.pk)
    [item] = office.step(case, "request-information", items=[QUESTION]).history.open_items
    office.step(case, "provide-information", **{item.field: ANSWER})
    _add_notes(office, case, leaving=leaving)


def _add_notes(office: Office, case: Case, *, leaving: int) -> None:
    stage = "commissioning" if office.today.year <= FIRST_DAY.year + 2 else "operating"
    for _ in range(EVENTS_IN_A_CASE - leaving - case.events.count()):
        office.step(case, "note", text=f"Checked the cable and the {VARYING_WORD} against the {stage} records.")
