from fractions import Fraction

from tests.submissions.procedures.nie_revenue.acts import objections
from tests.submissions.procedures.walking import case_pages, draft_pages, stated
from tests.world import refused

NOTICE = {
    "requirement": "enactment",
    "title": "Street Works Order",
    "change_date": "2012-04-01",
    "change": "Permits are needed.",
    "effect": "Each repair bears a fee.",
    "costs": "Fees, every year.",
}
FOUND = {"relevant_change": "yes", "material": "yes", "reasons": "The fees cannot be avoided."}


def test_the_first_of_october_is_in_time_and_a_later_notice_needs_consent(network):
    draft = network.on("2015-10-01").draft("change-of-law", 2017, COL_2017=100, COL_2018=-20, **NOTICE)
    assert "11.3(d)" in objections(network, draft, requirement="regulator")
    assert "first year affected" in objections(network, draft, COL_2017=0)
    assert "In time: the last day is 1 October 2015" in draft_pages(network, draft, "network-owner")
    assert "consent to a late notice" in objections(network.on("2015-10-02"), draft)
    timely = network.on("2015-10-01").submit(draft)
    network.on("2015-10-02")
    assert "consent" not in case_pages(network, timely, ("officer",))["draft-direction"]
    assert stated(network.direct(timely, outcome="accepted", **FOUND))["Return for Reporting Year 2017 (2016/17)"]

    late = network.file("change-of-law", 2017, COL_2017=5, COL_2018=7, lateness="A day late.", **NOTICE)
    assert (network.flags(timely), network.flags(late)) == ([], ["11.2", "11.1"])
    with refused("too late for 2017."):
        network.step(late, "draft-direction", outcome="accepted", consent="no", **FOUND)
    network.direct(late, outcome="varied", COL_2017=0, consent="no", **FOUND)
    assert (network.figure("COL[2017]"), network.figure("COL[2018]")) == (100, -13)

    network.price_return(2013)
    amounts = {f"COL_{year}": 0 for year in range(2014, 2019)}
    past = network.file("change-of-law", 2013, COL_2013=1_000, lateness="Overlooked.", **amounts, **NOTICE)
    directed = network.direct(past, outcome="accepted", consent="yes", **FOUND)
    assert stated(directed)["Returns already filed"]["value"] == "2013"
    assert network.figure("RP5R[2013]") == Fraction("147339789.0625")
