from common.errors import Invalid
from submissions.openings import log_of
from submissions.procedures.catalogue import PROCEDURES
from tests.submissions.procedures.outages import NOTICE, PAPER, allow, ask_to_allow, log
from tests.submissions.procedures.walking import case_pages, draft_pages, text_of
from tests.world import refused

KEY, RESTORE = "outage-notice", "report-restoration"
BARE = {"impact": "", "interim_work": ""}


def energy_lost(world):
    return [cells["Energy lost"] for _, cells in log_of(world.licence, PROCEDURES[KEY], world.today)]


def continuing(world, started="10 May 2027 00:00", **more):
    return log(world, started, "", **{"expected_end": "1 July 2027 00:00", **more})


def test_a_notice_is_logged_and_stays_open_until_capacity_is_restored(world):
    case = continuing(world)
    # 10 May to the start of 17 May: 7 × 33,600
    assert energy_lost(world) == ["235,200 MWh"]
    assert "Report when capacity is restored" in world.duties("filer")
    world.on("2027-06-10").step(case, RESTORE, ended="9 June 2027 06:30")
    # 30 × 33,600 + 6.5 × 1,400
    assert energy_lost(world) == ["1,017,100 MWh"]
    assert world.standing(case).outcome == "recorded"
    assert "Report when capacity is restored" not in world.duties("filer")


def test_it_is_late_after_seven_days_by_the_date_in_london(world):
    # Half past midnight on 10 May is still 9 May in UTC.
    assert world.flags(continuing(world, "10 May 2027 00:30", mw=1)) == []
    late = continuing(world, "9 May 2027 23:59", mw=1)
    assert "Late by 1 day" in world.matter(late).history.filing.checks[-1]["message"]


def test_a_notice_on_paper_is_judged_on_the_day_it_came(world):
    times = {"started": "1 April 2027 00:00", "expected_end": "1 May 2027 00:00", "mw": 1, **NOTICE, **PAPER}
    assert world.flags(world.file(KEY, "", world.officer, true_date="2027-04-08", **times)) == []
    assert world.flags(world.file(KEY, "", world.officer, true_date="2027-04-09", **times)) == ["SC4.4"]


def test_particulars_are_needed_only_beyond_21_days_on_the_clock(world):
    # The clocks go back on 25 October, so these 21 days have 505 hours.
    short = log(world, "10 October 2026 09:00", "31 October 2026 09:00", 1, **BARE)
    assert "no notice is required" in world.matter(short).history.filing.checks[-1]["message"]
    assert energy_lost(world) == ["505 MWh"]
    with refused("impact on users", "interim work", error=Invalid):
        log(world, "10 October 2026 09:00", "31 October 2026 09:01", 1, **BARE)


def test_impossible_times_and_sizes_are_refused(world):
    for answers, words in [
        ({"mw": 0}, "more than zero"),
        ({"ended": "1 June 2026 00:00"}, "after the start"),
        ({"ended": ""}, "Give the end"),
        ({"ended": "18 May 2027 00:00"}, "cannot be after 17 May 2027"),
        ({"started": "18 May 2027 00:00", "ended": "", "expected_end": "1 July 2027 00:00"}, "cannot be after"),
        ({"ended": "", "expected_end": "16 May 2027 23:59"}, "That has passed"),
    ]:
        with refused(words, error=Invalid):
            log(world, **answers)
    assert log(world, ended="", expected_end="17 May 2027 00:00").is_open


def test_outages_together_cannot_pass_the_rated_capacity(world):
    first = log(world, "2 June 2026 00:00", "3 June 2026 00:00", 1000)
    log(world, "3 June 2026 00:00", "4 June 2026 00:00", 900)
    with refused("1,400.001 MW", first.reference, "SC4.5"):
        log(world, "1 June 2026 00:00", "5 June 2026 00:00", "400.001")
    log(world, "1 June 2026 00:00", "5 June 2026 00:00", 400)
    world.step(first, "withdraw", reason="Logged in error.")
    # 900 × 24, and 400 × 96
    assert energy_lost(world) == ["21,600 MWh", "38,400 MWh"]


def test_restoration_falls_between_the_start_and_today(world):
    case = continuing(world)
    for ended, words in [("10 May 2027 00:00", "after the start"), ("18 May 2027 00:00", "cannot be after")]:
        with refused(words, error=Invalid):
            world.step(case, RESTORE, ended=ended)
    assert world.step(case, RESTORE, ended="10 May 2027 00:01").history.outcome == "recorded"


def test_restoration_is_flagged_if_more_has_been_directed_than_was_lost(world):
    for ended, flagged in [("12 May 2027 00:00", False), ("11 May 2027 23:59", True)]:
        case = continuing(world, mw=100)
        # Two days at 100 MW
        allowed = allow(world, case, 4_800, year=7)
        checks = world.step(case, RESTORE, ended=ended).history.events[-1].checks
        assert [allowed.reference in check["message"] for check in checks] == [True] * flagged


def test_it_cannot_be_withdrawn_while_a_claim_rests_on_it(world):
    outage = log(world)
    request = ask_to_allow(world, outage, 1)
    with refused(request.reference):
        world.step(outage, "withdraw", reason="Logged in error.")
    world.step(request, "withdraw", reason="Not needed.")
    world.step(outage, "withdraw", reason="Logged in error.")
    assert energy_lost(world) == []


def test_its_pages(world):
    assert "Capacity lost" in draft_pages(world, world.draft(KEY))
    draft = world.draft(KEY, started="10 May 2027 00:00", expected_end="1 July 2027 00:00", mw=700, **NOTICE)
    assert "the last day is 17 May 2027" in draft_pages(world, draft)
    pages = case_pages(world, world.submit(draft))
    assert "700 MW from 10 May 2027 00:00 BST and continuing" in pages["case"]
    assert "When capacity was restored" in pages[RESTORE]
    assert "Continuing" in text_of(world.browser("officer"), "log", "NSL", KEY)
