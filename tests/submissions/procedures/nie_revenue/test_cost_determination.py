from fractions import Fraction

from common.errors import Invalid
from directions.effects import proposed_effect
from directions.models import Publication
from tests.nie import RETURN, return_answers, set_up_network
from tests.submissions.procedures.nie_revenue.acts import objections, working_links
from tests.submissions.procedures.walking import case_pages, correct, draft_pages, page
from tests.submissions.recipes.moves import take
from tests.world import refused

KEY = "cost-determination"
WASTE = {"kind": "DIQCE", "rab": "TN", "known": "The site was shut.", "only_statistics": "no"}
CLUSTERS = {"kind": "CLD", "rab": "RN", "legacy_item": "clusters", "within_terms": "yes"}
PROJECT = {
    "kind": "ACTS",
    "rab": "TN",
    "project": "T39",
    "requested": "yes",
    "submission": "Benefits exceed costs.",
    "materiality": "It is large.",
    "nature": "capacity",
}


def drafted(network, year, by=None, **answers):
    return network.draft(KEY, year, by, particulars="See the invoices.", **answers)


def determine(network, year, direction=None, **answers):
    """Every finding is yes, and it is accepted, unless `direction` says otherwise."""
    case = network.submit(drafted(network, year, **answers))
    take(network, case, "draft-direction", **direction or {})
    network.step(case, "send-for-approval")
    network.step(case, "approve-direction")
    return case


def test_an_early_determination_flows_to_every_later_year(network):
    """£2m is disallowed, and the incentive gives half back, so 2013's additions fall by £1m.

            closing RAB   DEP       RET (45% of the mean)   K                    RP5R
    2013    −985,000      −15,000   −221,625                                     −236,625
    2014    −955,000      −30,000   −436,500                −236,625 × 1.1       −726,787.50
    2015    −925,000      −30,000   −423,000                −726,787.50          −1,179,787.50
    """
    draft = drafted(network, 2013, network.officer, amount=2_000_000, **WASTE)
    assert "There is no return for Reporting Year 2013" in objections(network, draft)
    first = network.price_return(2013)
    network.price_return(2014, stated_I=10)
    network.price_return(2015)
    assert objections(network, draft, amount=7_062_500) == ""
    assert "more than QCE_TN of £7,062,500.00" in objections(network, draft, amount="7062500.01")
    assert "aggregated costs" in objections(network, draft, only_statistics="yes")
    assert "£147,338,789.06" in draft_pages(network, draft, "officer")
    case, before = network.submit(draft), network.figure("RP5R[2015]")

    found = {"inefficient": "yes", "beyond_statistics": "yes", "outcome": "accepted", "reasons": "It was wasted."}
    with refused("Nothing can be granted", error=Invalid):
        network.step(case, "draft-direction", **found | {"beyond_statistics": "no"})
    network.propose(case, **found)
    moved = {change.figure.key: change.difference for change in proposed_effect(network.matter(case)).changes()}
    wanted = {
        **{"CRAB_TN[2013]": "-985000", "CRAB_TN[2015]": "-925000", "K[2014]": "-260287.5", "K[2015]": "-726787.5"},
        **{"RP5R[2013]": "-236625", "RP5R[2014]": "-726787.5", "RP5R[2015]": "-1179787.5"},
        **{"RP5T[2013]": "-481706.25", "RP5T[2014]": "-953287.5"},
    }
    assert {key: moved[key] for key in wanted} == {key: Fraction(value) for key, value in wanted.items()}
    client = network.browser("approver")
    html = page(client, "step", case.reference, "approve-direction")
    assert "−£1,179,787.50" in html
    assert {client.get(link).status_code for link in working_links(html)[::25]} == {200}
    assert network.figure("RP5R[2015]") == before

    network.step(case, "approve-direction")
    assert network.figure("RP5R[2015]") == before - Fraction("1179787.5")
    assert "Publish the decision" in network.duties("decider")
    take(network, case, "publish")
    assert "It was wasted." in page(client, "publication", Publication.objects.get(case=case).slug)
    assert "£2,000,000.00" in page(client, "log", "NIE", KEY)

    lower = network.draft(RETURN, 2013, **return_answers(2013, correction="Overstated."))
    assert objections(network, lower, QCE_TN=2_000_000) == ""
    assert "of which it is a part" in objections(network, lower, QCE_TN="1999999.99")
    with refused(f"{case} rests on it"):
        network.step(first, "withdraw", reason="No.")


def test_legacy_items_stay_within_their_tables_over_all_years(network):
    """The clusters' £0.5m is £625,000 in the prices of any year."""
    network.price_return(2013)
    first = determine(network, 2013, amount=400_000, **CLUSTERS)
    draft = drafted(network, 2016, amount=225_000, **CLUSTERS | {"rab": "TN"})
    assert objections(network, draft) == ""
    for answers, words in (
        ({"amount": "225000.01"}, "The most that can be determined here is £225,000.00"),
        ({"within_terms": "no"}, "original approval"),
        ({"legacy_item": "north-south"}, "only for the items in Table 4"),
        ({"kind": "OLD"}, "only for the items in Table 8"),
        ({"kind": "OLD", "legacy_item": "north-south", "amount": "5125000.01"}, "above £4,100,000.00"),
        ({"rab": ""}, "Asset base: this is required"),
        ({"amount": 0}, "cannot be nil"),
        ({"amount": -1}, "cannot be negative"),
    ):
        assert words in objections(network, draft, **answers)
    assert objections(network, draft, kind="OLD", legacy_item="north-south", amount=5_125_000) == ""

    # Each is within the limit when proposed, but not once the other has been determined.
    waiting = network.submit(draft)
    determine(network, 2014, {"outcome": "varied", "amount": 25_000}, amount=200_000, **CLUSTERS)
    with refused("here is £200,000.00"):
        take(network, waiting, "draft-direction")
    assert network.figure("item_headroom[clusters]") == 160_000
    assert "Wind farm clusters" in page(network.browser("officer"), "licence", "NIE")

    determine(network, 2013, amount=300_000, **WASTE | {"kind": "DIPTCE", "rab": "RN"})
    with refused("DIPTCE_RN of £300,000.00 is more than PTCE_RN of £0.00"):
        correct(network, first, in_line="no", outcome="refused", reasons="Not approved.")
    correct(network, first, in_line="yes", outcome="varied", amount=300_000, reasons="Less was spent.")
    assert (network.figure("CLD_RN[2013]"), network.figure("additions_RN[2013]")) == (300_000, 0)


def test_allowances_for_projects(people, time_machine):
    """T39's £0.2m is £250,000 in the prices of any year."""
    network = set_up_network(people, time_machine, today="2014-01-06", index_until="2013-10")
    draft = drafted(network, 2014, amount=250_000, **PROJECT)
    for answers, words in (
        ({"amount": "250000.01"}, "Table 7"),
        ({"amount": "262500.01", "adjustment": 10_000}, "above £210,000.00"),
        ({"requested": "no"}, "4.37(a)"),
        ({"nature": "distribution"}, "4.37(b)"),
        ({"nature": "replacement"}, "4.37(b)"),
        ({"project": "other"}, "project’s name"),
    ):
        assert words in objections(network, draft, **answers)
    assert objections(network, draft) == ""
    assert objections(network, draft, project="other", project_name="Omagh", amount=10**8) == ""
    assert "Left within the limit" in draft_pages(network, draft, "network-owner")
    ahead = network.submit(drafted(network, 2015, amount=10**6, **PROJECT | {"project": "T38"}))
    assert network.flags(ahead) == ["4.37(e)"]
    assert "does not begin until" in objections(network, drafted(network, 2015, amount=1, **CLUSTERS))

    determine(network, 2014, amount=262_500, adjustment=10_000, **PROJECT)
    afresh = network.submit(drafted(network, 2014, amount=100_000, scope_change="A second bay.", **PROJECT))
    assert "draft-direction" in case_pages(network, afresh, ("officer",))
    with refused("here is £0.00"):
        take(network, afresh, "draft-direction", scope_changed="no")
    take(network, afresh, "draft-direction", scope_changed="yes", conditions="Report each quarter.")
    network.step(afresh, "send-for-approval")
    network.step(afresh, "approve-direction")
    assert (network.figure("ACTS_TN[2014]"), network.figure("item_headroom[T39]")) == (362_500, -80_000)


def test_uncollected_revenue_services_and_security_costs(network):
    diversions = [{"service": "Diversions", "principle": "relocation", "revenue": 5_000}]
    network.price_return(2013, excluded_services=diversions, security_charged=1_000, security_basis="By demand.")
    draft = drafted(network, 2013, amount=-50, kind="BD", debt="Paid late.", affiliate="no")
    assert objections(network, draft) == ""
    assert "affiliate" in objections(network, draft, affiliate="yes")

    service = {"kind": "excluded-service", "service": "DIVERSIONS", "treatment": "excluded", "principle": "relocation"}
    assert objections(network, draft, remunerated="no", **service) == ""
    assert "14.2" in objections(network, draft, remunerated="yes", **service)
    determine(network, 2013, effective="2013-03-31", **service | {"treatment": "not-excluded"})
    determine(network, 2013, kind="unreasonable-costs", amount=900)
    duty = network.licence.deadlines.get(title__startswith="Correct the price control return", closed_date=None)
    assert "is not an Excluded Service from 31 March 2013" in duty.note
    assert "£900.00 must be left out" in duty.note
    network.price_return(2013, correction="As directed.", excluded_services=[])
    assert duty.title not in network.duties("filer")

    event = {
        "kind": "security-conditions",
        "amount": 0,
        "event_start": "2013-01-07",
        "power": "suspend",
        "terms": "3.1",
    }
    assert objections(network, draft, event_end="2018-06-01", **event) == ""
    assert "only during a Fuel Security Event" in objections(network, draft, event_end="2018-05-31", **event)
    assert "left out" in objections(network, draft, kind="security-costs", amount=600, procurement="yes")
    determine(network, 2013, kind="security-costs", amount=600, procurement="no")
    refund = {"kind": "security-reimbursement", "terms": "Credit each supplier."}
    assert "£0.01 more than was recovered in excess" in objections(network, draft, amount="400.01", **refund)
    case = determine(network, 2014, {"terms": refund["terms"]}, amount=400, **refund)
    assert "£1.00 more" in objections(network, draft, amount=1, **refund)
    assert "Reimburse £400.00 to customers" in network.duties("filer")
    network.step(case, "record-reimbursement", completed="2018-06-01", steps="Credited.")
    assert "Reimburse £400.00 to customers" not in network.duties("filer")
    assert (network.figure("security_balance[2014]"), network.figure("RP5R[2013]")) == (0, Fraction("147338789.0625"))
