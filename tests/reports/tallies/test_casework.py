"""Reports of cases that were worked through the real services."""

from datetime import date
from decimal import Decimal
from io import StringIO

from django.core.management import call_command
from django.db.models import F

from submissions.measures import Measures
from submissions.models import Case, Payment
from tests import sites
from tests.reports.tallies.reading import follow_every_number, listed, table
from tests.submissions.procedures.cusc.acts import REFUSED, accepted, correct, notice
from tests.world import ACCEPT, CAP, WPA

INDEX_UNTIL = "2033-03"
IAE = "income-adjusting-event"
FROM_LICENSEE, TO_LICENSEE = "licensee-to-gb-system-operator", "gb-system-operator-to-licensee"
FROM_USER, TO_USER = "user-to-the-company", "the-company-to-user"
ERRORS = {"calculation": "Actual less forecast.", "kinds": ["forecasting"], "errors_found": "Prices."}


def reindexing_restores_everything():
    def held():
        payments = Payment.objects.order_by("case").values_list("case", "date", "pence", "payer", "purpose")
        return list(Case.objects.values()), list(payments)

    before, said = held(), StringIO()
    Case.objects.update(**vars(Measures()), stage="")
    Payment.objects.update(pence=F("pence") + 1)
    call_command("reindex_cases", stdout=said)
    assert held() == before
    assert f"Indexed {len(before[0])} cases" in said.getvalue()


def test_decisions_gross_and_net_of_pauses_and_the_money_at_risk(world):
    """Everything is received on 17 May 2027, so three months end on 17 August, 92 days later."""
    world.year_return()
    paused, last_day, late, withdrawn, waiting, unanswered = (world.adjustment(-n) for n in range(1, 7))
    deemed = world.income_event()
    world.step(withdrawn, "withdraw", reason="Not needed.")
    world.step(unanswered, "request-information", items=["Why?"])
    item = world.on("2027-06-01").step(paused, "request-information", items=["Why?"]).history.open_items[0]
    saving = world.income_event(costs=-5_000_000, value="-1250.50", event_date="2027-02-01")
    lapsing = world.income_event(value=300, event_date="2027-02-02")
    world.step(lapsing, "notify-insufficient", reason="No invoices.")
    world.on("2027-06-21").step(paused, "provide-information", **{item.field: "So."})

    world.on("2027-08-17").accept(last_day)
    api = world.api("officer")
    assert table(api, "deemed-approval") == {
        "0-7": {"cases": 1, "at-risk": 5_000_000},
        "15-28": {"cases": 1, "at-risk": Decimal("1250.50"), "zero": 1, "lapsing": 300},
        "total": {"cases": 2, "at-risk": Decimal("5001250.50"), "zero": 1, "lapsing": 300},
    }
    assert [each["value"] for each in listed(api, "deemed-approval", column="cases")] == ["5000000.00", "-1250.50"]
    follow_every_number(world.browser("officer"), "deemed-approval", "Value proposed")
    assert "overdue" not in table(api, "decisions-in-time")["total"]

    world.on("2027-08-18")
    assert table(api, "deemed-approval")["expired"]["at-risk"] == 5_000_000
    world.step(saving, "request-information", items=["Why?"])
    world.step(lapsing, "withdraw", reason="Not needed.")
    assert set(table(api, "deemed-approval")) == {"paused", "total"}
    world.accept(late)
    # 17 August and the 20 days of the pause.
    world.on("2027-09-06").accept(paused)
    correct(world, last_day, **ACCEPT | {"reasons": "Better put."})

    decisions = table(api, "decisions-in-time")
    assert decisions[WPA] == {
        **{"decided": 3, "net": 2, "gross": 1, "late": 1, "overdue": 1},
        **{"net-share": Decimal("66.7"), "gross-share": Decimal("33.3")},
        # (92 + 93 + 92) ÷ 3, and (92 + 93 + 112) ÷ 3
        **{"net-days": Decimal("92.3"), "gross-days": 99},
    }
    assert decisions["total"]["net-share"] == 50
    behind = {
        column: {each["reference"] for each in listed(api, "decisions-in-time", column=column)}
        for column in ("gross", "late", "overdue")
    }
    assert behind == {
        "gross": {last_day.reference},
        "late": {late.reference, deemed.reference},
        "overdue": {waiting.reference},
    }
    assert table(api, "decisions-in-time", since="2027-08-18", until="5 September 2027")["total"]["decided"] == 1
    assert Case.objects.get(pk=last_day.pk).closed_date == date(2027, 8, 17)
    follow_every_number(world.browser("signatory"), "decisions-in-time", procedure=WPA)

    # Decided while its clock is still paused, as it has been since the first day.
    world.accept(unanswered)
    (timed,) = (each for each in listed(api, "decisions-in-time") if each["reference"] == unanswered.reference)
    wanted = ("days_gross", "days_paused", "days_net", "in_time_net", "in_time_gross")
    assert [timed[name] for name in wanted] == [112, 112, 0, "Yes", "No"]
    reindexing_restores_everything()


def test_a_licences_payments_count_each_sum_once_and_follow_corrections(world):
    api = world.api("signatory")
    for year in (6, 7, 8):
        world.on("2030-06-30").year_return(year, CAP)
    world.year_return(9, CAP + 10_000_000)
    adjustment, true_up = world.adjustment(-4_000_000, 9), world.file("true-up", 9, value=250_000, **ERRORS)
    assert table(api, "payments") == {}
    world.accept(adjustment)
    world.direct(true_up, outcome="accepted", reasons="It reconciles.")
    world.on("2031-07-01").year_return(10, CAP)
    assessment = world.file("period-assessment", "ap2")
    world.direct(assessment, reasons="As returned.")
    # The assessment is (10,000,000 − 4,000,000) × 1.0443.
    assert table(api, "payments") == {
        "2029": {FROM_LICENSEE: 4_000_000, TO_LICENSEE: 250_000, "payments": 2},
        "2030": {FROM_LICENSEE: 6_265_800, "payments": 1},
        "total": {FROM_LICENSEE: 10_265_800, TO_LICENSEE: 250_000, "payments": 3},
    }
    follow_every_number(world.browser("officer"), "payments", "Amount")
    assert table(world.api("second-licensee"), "payments") == {}

    correct(world, true_up, outcome="varied", value=-100_000, reasons="The sign was wrong.")
    world.consult(adjustment)
    correct(world, adjustment, grounds_shown="no", outcome="refused", reasons="It was not needed.")
    assert table(api, "payments")["total"] == {FROM_LICENSEE: 6_365_800, "payments": 2}
    correct(world, assessment, reasons="Without the adjustment.")
    assert table(api, "payments", since="2030-04-01")["total"] == {FROM_LICENSEE: 10_443_000, "payments": 1}

    # Each return is due on 30 June. A correction has no last day, and does not excuse the version that was late.
    world.year_return(10, CAP, correction="A note was missing.")
    lateness = {
        each["period"][:16]: each["days_late"] for each in listed(api, "late-filings", procedure="annual-submission")
    }
    assert list(lateness.values()) == [1096, 730, 365, 1, 0]
    follow_every_number(world.browser("signatory"), "late-filings")


def test_a_charge_and_its_reconciliation_add_up_to_what_is_owed_and_shortfalls_follow_cover(wind):
    """100 MW costs £150,000 of attributable and £250,000 of wider charge. The works come to £370,650."""
    api, final = wind.api("generator"), {"outlays": [{"what": "Bay", "amount": 365_000, "paid": "2027-04-02"}]}
    statement = wind.file("cancellation-statement", "2027-04")
    bond = {"kind": "bank-bond", "issuer": "A bank", "qualified": "yes", "valid_until": "2027-09-30"}
    accepted(
        wind,
        wind.file("security", purpose="post", amount="600000.10", issued=wind.today, valid_from=wind.today, **bond),
    )
    wind.sweep()
    # 400 MW × £4,000 × 42%, which was due on 15 February.
    short = {"agreements": 1, "required": 672_000, "cover": Decimal("600000.10"), "shortfall": Decimal("71999.90")}
    assert table(api, "security-shortfalls") == {"long-overdue": short, "total": short}
    assert [each["reference"] for each in listed(api, "security-shortfalls")] == [statement.reference]
    assert table(wind.api("offshore-owner"), "security-shortfalls") == {}
    follow_every_number(wind.browser("company-officer"), "security-shortfalls", licence="wind")

    mistaken = accepted(wind, notice(wind, 1, "2028-03-31"))
    assert table(api, "payments")["2027"] == {FROM_USER: 4_000, "payments": 1}
    wind.step(wind.licence.cases.get(procedure="cancellation-reconciliation"), "discontinue", reason="In error.")
    correct(wind, mistaken, **REFUSED)
    accepted(wind, notice(wind, 100, "2027-06-01"))
    assert table(api, "payments")["total"] == {FROM_USER: 400_000, "payments": 1}
    case = wind.licence.cases.get(procedure="cancellation-reconciliation", is_open=True)
    assert case.decision_due_date == date(2028, 6, 1)

    wind.on("2027-07-11").step(case, "record-payment", amount=100_650, paid="2027-06-01")
    wind.direct(case, **final, reasons="As invoiced.")
    # 250,000 + 370,650, and 40 days at 0.01% on the 270,000 that was not paid on account.
    assert table(api, "payments")["total"] == {FROM_USER: 621_730, "payments": 2}
    wind.step(case, "record-payment", amount=380_650, paid="2027-06-01", replaces="1")
    correct(wind, case, **final, reasons="More was paid.")
    assert table(api, "payments")["total"] == {FROM_USER: 630_650, TO_USER: 10_040, "payments": 2}
    wind.on("2027-07-21").step(case, "record-settlement")
    assert table(api, "payments")["total"][TO_USER] == 10_050
    assert "The Company pays User" in wind.browser("generator").get("/reports/payments/").text
    reindexing_restores_everything()


def test_an_interruption_payment_follows_its_corrections(people, time_machine):
    site = sites.add_site(people, time_machine)
    sites.load_prices(10)
    api, case = site.api("generator"), sites.claim(site)
    site.direct(case, **sites.ACCEPT)
    site.step(case, "record-payment", amount=30_000, paid=site.today)
    assert table(api, "payments", until="2027-05-10")["2027"] == {TO_USER: 80_000, "payments": 1}
    # Half an hour less is one Market Price period less.
    correct(site, case, **sites.VARY, end="10 May 2027 11:40")
    assert table(api, "payments")["total"] == {TO_USER: 70_000, "payments": 1}
    correct(site, case, **sites.REFUSE)
    assert table(api, "payments") == {}
