"""A request delivered on 1 March 2016 has the Disapplication Date of 30 September 2017."""

from datetime import date

from common.errors import Invalid
from reports.demo.office import run_jobs
from tests.submissions.procedures.nie_reporting.acts import change, page, request
from tests.world import refused

DECISION = {"modifies": "annex", "where": "On the Authority’s website"}
WHOLE = {"parts": ["annex"], "effective": "2017-09-30"}


def licence_page(nie, **options):
    run_jobs()
    return page(nie, nie.licence.get_absolute_url(), **options)


def test_notice_when_the_authority_has_not_decided_in_time(nie):
    case = request(nie.on("2016-03-01"), "2017-09-30")
    assert (nie.flags(case), nie.standing(case).due) == ([], date(2017, 3, 31))
    with refused("has until 31 March 2017", "16.8"):
        nie.on("2017-03-31").step(case, "give-notice", **WHOLE)
    nie.on("2017-04-01").step(case, "record-modification", day="2017-04-01", **DECISION)
    assert "Give a Disapplication Notice, if you wish" in nie.duties("filer")
    with refused("right to give notice"):
        nie.step(case, "close")
    with refused("before the Disapplication Date"):
        nie.step(case, "give-notice", **{**WHOLE, "effective": "2017-09-29"})
    nie.step(case, "give-notice", **WHOLE)
    assert "Conditions that will cease" in licence_page(nie, follow=["ceases_on"])
    with refused("has not been withdrawn"):
        nie.step(case, "withdraw", reason="No longer wanted.")

    nie.on("2017-09-29").step(case, "withdraw-notice", reason="Talks have resumed.")
    assert "Conditions that" not in licence_page(nie)
    nie.step(case, "give-notice", **WHOLE)
    with refused("was 29 September 2017"):
        nie.on("2017-09-30").step(case, "withdraw-notice", reason="Too late.")
    assert "Conditions that have ceased" in licence_page(nie)
    assert "The whole Annex, ceased on" in page(nie, case.get_absolute_url(), follow=["ceases_on"])

    assert nie.flags(change(nie.on("2018-06-01"), 2018, "2018-07-01", proposed=13)) == []
    owed = nie.duties("filer")
    assert "Submit the tax report for Reporting Year 2016 (2015/16)" in owed
    assert "Submit the tax report for Reporting Year 2017 (2016/17)" not in owed


def test_notice_within_30_days_of_a_bare_quashing(nie):
    case = request(nie.on("2016-03-01"), "2017-09-30", "freeze", "opex", area="County Fermanagh")
    notice = {"parts": ["freeze"], "effective": "2017-10-01"}
    nie.on("2017-04-01").step(case, "record-modification", day="2017-03-31", **DECISION)
    with refused("published a decision in time"):
        nie.step(case, "give-notice", **notice)
    nie.step(case, "close")
    with refused("before the decision was published"):
        nie.step(case, "record-appeal", day="2017-03-30")
    nie.on("2017-04-20").step(case, "record-appeal", day="2017-04-20")
    with refused("has not been decided"):
        nie.step(case, "close")
    nie.on("2017-08-01").step(case, "record-cma-decision", day="2017-08-01", result="remitted")
    with refused("16.9"):
        nie.step(case, "give-notice", **notice)
    nie.step(case, "record-cma-decision", day="2017-08-01", result="quashed")
    assert nie.standing(case).due == date(2017, 8, 31)
    with refused("What the notice relates to", error=Invalid):
        nie.step(case, "give-notice", **WHOLE)
    with refused("ended on 31 August 2017"):
        nie.on("2017-09-01").step(case, "give-notice", **notice)
    nie.step(case, "give-notice", nie.officer, **notice, true_date="2017-08-31", true_date_reason="By post.")

    assert "Only in the area" in licence_page(nie.on("2017-10-01"))
    assert "16.2" in nie.flags(change(nie, 2018, "2017-11-01", proposed=13))


def test_the_authority_may_agree_to_an_earlier_date(nie):
    with refused("Choose the parts", "cannot be before the request", error=Invalid):
        nie.on("2016-03-01").file("disapplication", extent="part", wished="2016-02-29")
    case = request(nie, "2016-10-01", "tax_reports")
    assert nie.flags(case) == ["16.5"]
    assert nie.flags(request(nie, "2018-01-01")) == ["16.4"]
    for day in ("2016-09-30", "2017-10-01"):
        with refused("would not be agreement"):
            nie.direct(case, outcome="varied", wished=day, reasons="Another date.")
    nie.direct(case, outcome="varied", wished="2017-03-31", reasons="HMRC now publishes it.")
    owed = nie.on("2017-06-01").duties("filer")
    assert "Submit the tax report for Reporting Year 2016 (2015/16)" not in owed
    assert "Submit Related Parties’ accounts for Reporting Year 2017 (2016/17)" in owed
    assert "Paragraphs 13.34-13.36" in licence_page(nie)
