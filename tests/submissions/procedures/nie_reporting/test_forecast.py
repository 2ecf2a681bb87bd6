from common.errors import Invalid
from tests.submissions.procedures.nie_reporting.acts import change, components, page
from tests.world import refused

KEY = "tariff-change-forecast"


def test_a_forecast_stands_beside_the_calculated_figures(nie):
    nie.on("2014-09-17").price_return(2013)
    first, second, *_ = nie.draft(KEY, 2015).answers["years"]
    assert (first["DEP"], first["K"], second["DEP"]) == ("12,380,937.50", "13,087,000.00", "")

    with refused("Reporting Year 2013", "Reporting Year 2016", error=Invalid):
        change(nie, 2015, "2014-10-01", years=components(2014, 2015))
    with refused("same year ending", "four digits", error=Invalid):
        change(nie, 2015, "2014-10-01", years=components(2013, 2013), recoveries=[{"year": "15", "amount": 1}])
    with refused("must be in Tariff Year 2015", "No charge has a new level", error=Invalid):
        change(nie, 2015, "2015-10-01", proposed=10)
    revisions = nie.licence.revisions.count()
    case = change(nie, 2015, "2014-10-01")
    assert (nie.flags(case), nie.licence.revisions.count()) == ([], revisions)
    text = page(nie, case.get_absolute_url(), follow=["forecast_RP5R-2013", "difference-2014", "difference-K-2013"])
    # Nine components of £16m, less £147,338,789.0625.
    assert "−£3,338,789.06" in text
    assert nie.flags(change(nie.on("2014-09-18"), 2015, "2014-10-01")) == ["13.7"]


def test_the_freezes(nie):
    nie.on("2014-03-01")
    change(nie, 2014, "2014-03-25")
    for day in ("2014-03-26", "2014-09-30"):
        with refused("2.5"):
            change(nie, 2014, day, proposed=9)

    change(nie.on("2017-09-01"), 2017, "2017-09-30", proposed=13)
    change(nie, 2018, "2017-10-01", proposed=12)
    change(nie, 2018, "2017-10-01", proposed=9, frozen=8)
    with refused("Service charge would rise above", "16.2"):
        change(nie, 2018, "2017-10-01", proposed="12.000001")
    assert "16.2" in nie.flags(change(nie, 2018, "2017-10-01", proposed=13, modification="That of June 2017"))


def test_three_months_with_no_change_raise_a_duty_and_a_forecast_must_be_published(nie):
    title = "Send a forecast for Tariff Year 2016 (to September 2016)"
    change(nie.on("2015-12-01"), 2016, "2016-01-02")
    assert title not in nie.on("2016-01-01").duties("filer")
    unchanged = {"occasion": "no-change", "years": components(2016, 2017), "assumptions": "As before."}
    with refused("before 2 January 2016"):
        nie.file(KEY, 2016, **unchanged)
    assert title in nie.on("2016-01-02").duties("filer")
    in_time = change(nie, 2016, "2016-01-01")
    assert title not in nie.duties("filer")
    nie.step(in_time, "withdraw", reason="It was not made.")
    assert title in nie.duties("filer")

    case = nie.file(KEY, 2016, **unchanged)
    assert title not in nie.duties("filer")
    nie.step(case, "close")
    assert [duty.paragraph for duty in nie.standing(case).duties] == ["13.10"]
    nie.step(case, "record-publication", address="https://example.org/forecast", published="2016-01-02")
    assert nie.standing(case).duties == []
