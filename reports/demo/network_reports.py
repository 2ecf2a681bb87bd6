"""The transmission owner's reports: an over-recovery that holds back an increase, and investment that has slipped."""

from collections.abc import Iterator, Mapping
from datetime import date
from fractions import Fraction
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile

from calculations.ledger import Position
from calculations.regimes.price_control import projects
from calculations.regimes.price_control.appendices import CATEGORIES, PROJECTS, Item
from calculations.regimes.price_control.periods import REPORTING_YEARS, ReportingYear
from parties.models import Licence, User
from reports.demo.network_owner import on_paper
from reports.demo.office import Office
from submissions import drafts
from submissions.models import Case

# The percentage of its allowance that a line spends in each year, in that year's prices.
_CAPEX_SPENT = {2013: 7, 2014: 10, 2015: 26, 2016: 28, 2017: 26}
_OPEX_SPENT = 21
_DEFERRED, _DEARER = "T07", "T13"


def _line(item: Item, year: int, allowed: Fraction) -> dict[str, Any]:
    spent = allowed * (_CAPEX_SPENT[year] if item.appendix == 1 else _OPEX_SPENT) / 100
    # RP5 ends half way through 2018, and is five and a half years long.
    left = allowed * (2 * (2018 - year) - 1) / 11
    line: dict[str, Any] = {"item": item.key, "outturn": round(spent), "planned": round(left)}
    if item.key == _DEFERRED:
        line |= {"outturn": round(spent / 2), "prefunded": 3_500_000, "prefunded_volume": "6 bays, moved to RP6"}
    if item.key == _DEARER:
        line |= {"outturn": round(spent * 13 / 10), "outturn_volume": "1 transformer" * (year > 2014)}
    return line


def _enter_investments(office: Office) -> None:
    evaluation = Position.of(office.licence).evaluation

    def lines(items: tuple[Item, ...], t: ReportingYear) -> list[dict[str, Any]]:
        allowed = {item: Fraction(evaluation.value(projects.allowed(projects.Line(item, t)))) for item in items}
        return [_line(item, t.number, allowed[item]) for item in items]

    for t in REPORTING_YEARS[:-1]:
        case = office.file(
            "investment-report",
            t.key,
            office.officer,
            projects=lines(PROJECTS, t),
            categories=lines(CATEGORIES, t),
            reconciliation="Illustrative. Half of the work at Kells waits for outages, and transformers cost more.",
            rp6=[{"name": "Illustrative refurbishment of 275kV lines", "volume": "2 lines", "amount": 21_000_000}],
            **on_paper(f"{max(t.number, 2014)}-07-31"),
        )
        office.step(case, "close")


def _enter_statement(office: Office, year: int, revenue: int, maximum: int, *, is_over: bool = False) -> Case:
    return office.file(
        "recovery-statement",
        year,
        office.officer,
        revenue=revenue,
        maximum=maximum,
        maximum_source="Illustrative. A later price control.",
        one_year="yes" if is_over else "no",
        three_year="yes" if is_over else "no",
        cumulative=revenue - maximum,
        **on_paper(f"{year}-11-10"),
    )


def _over_recovery(office: Office) -> None:
    office.step(_enter_statement(office, 2024, 47_400_000, 48_000_000), "close")
    office.step(_enter_statement(office, 2025, 50_500_000, 50_000_000), "close")
    statement = _enter_statement(office, 2026, 54_600_000, 52_000_000, is_over=True)
    office.step(statement, "explain", explanation="Illustrative. A cold winter raised demand above the forecast.")
    office.file(
        "tariff-change-forecast",
        2027,
        occasion="change",
        publication="2027-06-01",
        effective="2027-07-01",
        charges=[
            {"name": "Illustrative service charge, £m a month", "present": "4.1", "proposed": "4.2", "frozen": "4.3"}
        ],
        demonstration="Illustrative. Revenue for the first seven months is 3% below the maximum.",
        years=_estimates(office),
        recoveries=[{"year": 2027, "amount": -900_000}],
        assumptions="Illustrative. Demand is flat. The last year of RP5 is taken to repeat the one before.",
    )


def _estimates(office: Office) -> list[dict[str, str]]:
    """A draft starts from the calculated figures, which stop where the returns do."""
    draft = office.draft("tariff-change-forecast", 2027)
    *returned, last = draft.answers["years"]
    drafts.discard_draft(user=office.signatory, draft_id=draft.pk)
    return [*returned, {**returned[-1], "year": last["year"]}]


def _file_with_evidence(office: Office, procedure: str, name: str, **answers: Any) -> None:
    draft = office.draft(procedure, 2026, **answers)
    upload = SimpleUploadedFile(name, b"Illustrative. It stands for the real document.\n")
    drafts.attach(user=office.signatory, draft_id=draft.pk, upload=upload, today=office.today)
    draft.refresh_from_db()
    office.submit(draft)


def story(people: Mapping[str, User]) -> Iterator[date]:
    yield (today := date(2027, 5, 12))
    office = Office(
        Licence.objects.get(code="NIE"), people["network-owner"], people["officer"], people["approver"], today
    )
    _enter_investments(office)
    _over_recovery(office)
    _file_with_evidence(
        office,
        "tax-report",
        "illustrative-tax-reports.txt",
        approved_form="Illustrative letter",
        auditor="Illustrative auditors",
        hmrc_tax=2_900_000,
        hmrc_information="Illustrative. The company tax return and its computations.",
        rate=25,
        allowances=14_000_000,
        tax=2_400_000,
        reconciling=[{"what": "Illustrative. Interest at notional gearing", "amount": -500_000}],
    )
    party = {"name": "Illustrative Network Services", "relation": "affiliate", "transactions": "Engineering"}
    _file_with_evidence(
        office, "related-party-accounts", "illustrative-accounts.txt", transacted="yes", parties=[party]
    )
    grounds = "Illustrative. Charges have been held at their 2016 levels for ten years."
    office.file("disapplication", extent="part", parts=["freeze"], wished="2028-12-01", grounds=grounds)
