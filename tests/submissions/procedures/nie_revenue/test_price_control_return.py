from datetime import date
from fractions import Fraction

from common.errors import Invalid
from tests.nie import RETURN, return_answers
from tests.submissions.procedures.nie_revenue.acts import objections, working_links
from tests.submissions.procedures.walking import case_pages, file_by_pages, page, text_of
from tests.world import refused

DEPOT = {"asset": "Depot", "year": "2008", "rab": "NSI", "proceeds": 90_000, "costs": 10_000}
DIVERSIONS = {"service": "Diversions", "principle": "relocation", "revenue": 5_000}
FILE_2013 = "File the price control return for Reporting Year 2013 (2012/13)"


def test_a_return_from_its_directed_date_to_its_publication(network):
    network.on("2013-03-31")
    assert "No price control return has been filed yet" in text_of(network.browser("officer"), "licence", "NIE")
    assert FILE_2013 not in network.duties("filer")
    draft = network.draft(RETURN, 2013, **return_answers(2013))
    assert "cannot be filed before 1 April 2013" in objections(network, draft)
    network.on("2013-04-01")
    assert (objections(network, draft), network.duties("filer")[FILE_2013]) == ("", None)

    with refused("after the year ends"):
        network.file("return-date", 2013, network.officer, due="2013-03-31", reason="Soon.")
    dated = network.file("return-date", 2013, network.officer, due="2013-04-01", reason="Soon.")
    network.direct(dated, outcome="varied", due="2013-07-31", reasons="After the audit.")
    assert network.duties("filer")[FILE_2013] == date(2013, 7, 31)
    assert "In time" in text_of(network.on("2013-07-31").browser("network-owner"), "check-draft", draft.pk)

    outside = {"excluded_services": [DIVERSIONS], "security_charged": 700, "security_basis": "By demand."}
    case = file_by_pages(network.on("2013-08-01"), RETURN, 2013, "network-owner", **return_answers(2013, **outside))
    assert network.flags(case) == ["13.5(b)", "15.2"]
    assert network.figure("RP5R[2013]") == Fraction("147338789.0625")
    assert network.figure("under_recovery[2013]") == Fraction("7338789.0625")
    assert (network.figure("excluded_revenue[2013]"), network.figure("security_balance[2013]")) == (5_000, -700)

    def owed():
        return [duty.paragraph for duty in network.standing(case).duties if duty.side == "filer"]

    assert (network.standing(case).turn, owed()) == ("decider", ["13.18", "13.23"])
    assert {"record-publication", "specify-redactions", "close"} <= set(
        case_pages(network, case, ("network-owner", "officer"))
    )
    network.step(case, "close")
    where = {"what": ["13.18", "13.23"], "address": "https://example.org/2013", "published": "2013-08-01"}
    with refused("accounting statements", "valid URL", "cannot be after", error=Invalid):
        network.step(case, "record-publication", **where | {"address": "our site", "published": "2013-08-02"})
    network.step(case, "record-publication", **where, statements="Note 4")
    assert owed() == []
    network.step(case, "specify-redactions", redactions="Tender prices.")
    assert owed() == ["13.18"]
    network.step(case, "record-publication", **where | {"what": ["13.18"]})
    assert owed() == []
    assert not any("price control return" in title for title in network.duties("filer"))

    client = network.browser("network-owner")
    html = page(client, "licence", "NIE")
    for words in ("£147,338,789.06", "<svg", "Transmission RAB, rolled forward", "Outside the restriction"):
        assert words in html
    assert {client.get(link).status_code for link in working_links(html)[::12]} == {200}
    assert "56.25%" in text_of(client, "licence-values", "NIE")


def test_versions_rates_and_disposals(network):
    second = network.draft(RETURN, 2014, **return_answers(2014, stated_I=""))
    rates = [{"start": "2009-03-05", "rate": 1}, {"start": "2014-01-18", "rate": 6}]
    for answers, words in (
        ({}, "Give the Average Specified Rate, or the base rates"),
        ({"stated_I": 0, "base_rates": rates}, "not both"),
        ({"base_rates": rates[1:]}, "no base rate for 1 April 2013"),
        ({"base_rates": [*rates, rates[0]]}, "same day"),
        ({"base_rates": [*rates, {"start": "2014-04-01", "rate": 1}]}, "after the end of"),
        ({"TR": 100}, "less than 100%"),
        ({"certified": False}, "has certified this return: this is required"),
        ({"confidence": ""}, "confidence"),
        ({"security_charged": 1}, "basis of the security charges"),
        ({"excluded_services": [DIVERSIONS] * 2}, "each service once"),
        ({"disposals": [DEPOT]}, "Disposal 1: Reporting Year"),
    ):
        assert words in objections(network, second, **answers)

    by_rates = network.price_return(2014, base_rates=rates)
    assert network.flags(by_rates) == ["13.22"]
    assert "no price control return for Reporting Year 2013" in network.figures()["RP5R[2014]"].missing
    first = network.price_return(2013, disposals=[DEPOT, DEPOT | {"year": "2009", "costs": ""}])
    assert (network.figure("CD_NSI[2013]"), network.figure("CD_NSI[2014]")) == (100_000, 112_500)
    # 292 days at 1% and 73 at 6%.
    assert network.figure("I[2014]") == Fraction("0.02")

    draft = network.draft(RETURN, 2013)
    assert draft.answers["disposals"][0]["proceeds"] == "90000"
    assert "certified" not in draft.answers
    network.price_return(2013, disposals=[], correction="The depot was leased.")
    assert (network.standing(first).outcome, network.standing(first).duties) == ("superseded", [])
    network.price_return(2014, base_rates=rates[:1], correction="The rate never moved.")
    assert network.figure("K[2014]") == Fraction("7338789.0625") * Fraction("1.01")
    stated = network.price_return(2014, stated_I=3, base_rates=[], correction="The bank’s own mean.")
    assert network.figure("I[2014]") == Fraction("0.03")
    network.step(stated, "withdraw", reason="Sent in error.")
    assert network.figure("I[2014]") == Fraction("0.01")
