from datetime import date

from common.errors import Invalid
from tests.submissions.procedures.outages import ALLOWANCE, allow, log
from tests.submissions.procedures.walking import case_pages, draft_pages
from tests.world import refused

KEY = "availability-statement"
STATEMENT = {
    "causes": "An anchor cut the cable.",
    "impacts": "No flow.",
    "steps": "A ship was sent.",
    "director": "The operations director",
    "authorised": True,
}
DUTY = "Provide a director’s statement on availability in Relevant Year 6 (2026/27)"


def test_a_return_below_the_minimum_raises_a_duty_that_the_statement_meets(world):
    world.year_return(outage=ALLOWANCE)
    assert DUTY not in world.duties("filer")
    with refused("no statement is due", "SC4.20"):
        world.file(KEY, 6, **STATEMENT)
    world.year_return(outage=f"{ALLOWANCE}.001", correction="Outage was understated.")
    assert world.duties("filer")[DUTY] == date(2027, 6, 30)
    case = world.file(KEY, 6, **STATEMENT)
    assert (world.standing(case).outcome, world.flags(case)) == ("recorded", [])
    assert DUTY not in world.duties("filer")
    world.step(case, "withdraw", reason="The board had not seen it.")
    assert DUTY in world.duties("filer")


def test_the_log_alone_raises_it_once_the_year_has_ended(world):
    outage = log(world.on("2027-03-31"))
    assert DUTY not in world.duties("filer")
    assert DUTY in world.on("2027-04-01").duties("filer")
    # 3,360,000 − 2,454,480 = 905,520 too many
    allow(world, outage, 905_519)
    assert DUTY in world.duties("filer")
    allow(world, outage, 1)
    assert DUTY not in world.duties("filer")


def test_it_is_taken_from_the_end_of_the_year_and_is_late_after_three_months(world):
    log(world.on("2027-03-31"))
    with refused("before 1 April 2027"):
        world.file(KEY, 6, **STATEMENT)
    for day, flags in [("2027-04-01", []), ("2027-06-30", []), ("2027-07-01", ["SC4.20"])]:
        assert world.flags(world.on(day).file(KEY, 6, **STATEMENT)) == flags


def test_it_needs_a_directors_approval_and_is_flagged_if_nothing_shows_the_need(world):
    with refused("authorised director", error=Invalid):
        world.file(KEY, 6, **STATEMENT | {"authorised": False})
    assert world.flags(world.file(KEY, 6, **STATEMENT)) == ["SC4.20"]


def test_a_year_with_no_floor_has_no_minimum(new_world):
    world = new_world(index_until="2027-03", today="2027-05-17")
    world.year_return(outage=3_360_000)
    assert DUTY not in world.duties("filer")
    assert "no statement is due" in draft_pages(world, world.draft(KEY, 6, **STATEMENT))


def test_its_pages(world):
    log(world)
    draft = world.draft(KEY, 6, **STATEMENT)
    assert "9,817,920 MWh" in draft_pages(world, draft)
    pages = case_pages(world, world.submit(draft))
    assert "From The operations director" in pages["case"]
    assert "cannot be undone" in pages["withdraw"]
