"""CMP234's own dates, stage by stage."""

from datetime import date, datetime

from common.formats import LONDON
from reports.demo.code_modification import CARRIED, CONSULTATION, SELF_GOVERNANCE, propose
from submissions.procedures.code_modification import acts
from tests.world import World

TITLE = "Biddable indexation of <offshore> revenues"
PLAN = {
    "consultation_date": "2014-09-03",
    "draft_report_date": "2014-10-23",
    "vote_date": "2014-10-31",
    "final_report_date": "2014-11-12",
    "implementation_date": "2015-04-01",
}


def proposed(people, wall_clock, today="2014-08-19", who="generator"):
    wall_clock.move_to(datetime.fromisoformat(f"{today} 12:00").replace(tzinfo=LONDON))
    answers = {"title": TITLE, "defect": "Tariffs outrun revenue.", "description": "Index them alike."}
    office, case = propose(people, who, date.fromisoformat(today), **answers)
    world = World(office.licence, people["generator"], office.officer, office.approver, date.min, people, wall_clock)
    return world.on(today), case


def consulted(people, wall_clock, who="generator", **route):
    world, case = proposed(people, wall_clock, who=who)
    world.step(case, acts.ACCEPT, number=234, panel_date="2014-08-29")
    world.on("2014-08-29").step(case, acts.ROUTE, **SELF_GOVERNANCE | PLAN | route)
    world.on("2014-09-03").step(case, acts.CONSULT, **CONSULTATION)
    return world, case


def vote(world, case, **answers):
    world.step(case, acts.VOTE, **{**CARRIED, "implementation_date": "2015-04-01", **answers})
    return world.step(case, acts.CONFIRM_VOTE)


def voted(people, wall_clock, route=None, **answers):
    world, case = consulted(people, wall_clock, **route or {})
    world.on("2014-10-23").step(case, acts.DRAFT_REPORT, summary="Nobody responded.")
    vote(world.on("2014-10-31"), case, **answers)
    return world, case


def at(world, moment):
    """Stop the clock at a London time."""
    world.on(moment[:10]).wall_clock.move_to(datetime.fromisoformat(moment).replace(tzinfo=LONDON), tick=False)
    return world
