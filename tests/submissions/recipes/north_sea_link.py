from tests.submissions.recipes.moves import ANSWERS, bring_to_an_end, file
from tests.world import CAP, SETTLED

OUTAGE = {"started": "1 October 2026 00:00", "mw": 1400, "impact": "None flowed.", "interim_work": "Repairs."}
FLOOR_ONLY = {"floor_start_date": "2021-01-01"}


def poor_year(world):
    world.year_return(revenue=40_000_000, outage=3_400_000)
    return file(world, "outage-notice", ended="9 January 2027 00:00", **OUTAGE).reference


def exceptional_event(world):
    return file(world, "exceptional-event", 6, outages=[poor_year(world)], value=3_000_000)


def modification(world):
    bring_to_an_end(world, exceptional_event(world))
    return file(world, "exceptional-event-modification", 6, value=2_000_000)


def after_return(key, **chosen):
    def recipe(world):
        world.year_return(ONCOC=2_000_000)
        return file(world, key, 6, **chosen)

    return recipe


def assessment(world):
    for year in range(1, 6):
        world.year_return(year, CAP)
    return file(world, "period-assessment", "ap1")


def review(world):
    file(world, "post-construction-notice")
    return file(world.on("2027-11-17"), "post-construction-review", PCAC=5, PCAF=3, committed=92)


def simply(key, period="", today="2027-05-17", **chosen):
    return lambda world: file(world.on(today), key, period, **chosen)


# The licence's values, and how to open the case.
_RECIPES = {
    "annual-submission": (SETTLED, lambda world: world.year_return()),
    "within-period-adjustment": (SETTLED, after_return("within-period-adjustment", value=-5)),
    "non-controllable-costs": (SETTLED, after_return("non-controllable-costs", rates=2_000_000)),
    "true-up": (SETTLED, after_return("true-up", value=5)),
    "true-up-extension": (SETTLED, simply("true-up-extension", 6)),
    "additional-revenue-source": (SETTLED, simply("additional-revenue-source")),
    "period-assessment": (SETTLED, assessment),
    "icf-methodology": (SETTLED, simply("icf-methodology", lag=1)),
    "outage-notice": (SETTLED, simply("outage-notice", expected_end="1 June 2027 00:00", **OUTAGE)),
    "allowed-outage": (SETTLED, lambda world: file(world, "allowed-outage", 6, outage=poor_year(world), value=5)),
    "availability-statement": (SETTLED, lambda world: poor_year(world) and file(world, "availability-statement", 6)),
    "exceptional-event": (SETTLED, exceptional_event),
    "exceptional-event-modification": (SETTLED, modification),
    "income-adjusting-event": (SETTLED, lambda world: world.income_event()),
    "income-adjusting-event-extension": (SETTLED, simply("income-adjusting-event-extension", 6)),
    "full-commissioning": ({}, simply("full-commissioning", tests_completed="2021-09-01", started="1/10/2021 00:00")),
    "earlier-start-dates": ({}, simply("earlier-start-dates", floor_start_date="2021-06-01")),
    "post-construction-notice": (FLOOR_ONLY, simply("post-construction-notice")),
    "post-construction-review": (FLOOR_ONLY, review),
    "opex-notification": (SETTLED, simply("opex-notification")),
    "opex-reassessment": (SETTLED, simply("opex-reassessment", "", "2031-01-01", includes_decommissioning="no")),
    "decommissioning-adjustment": (
        SETTLED,
        simply("decommissioning-adjustment", 6, change_date="2027-01-01", DCC=5, DCF=3, from_year=6, to_year=9),
    ),
    "decommissioning-funds": (SETTLED, simply("decommissioning-funds", "", "2046-01-01", paid=9, not_required=5)),
    "model-modification": (SETTLED, simply("model-modification", discovered="2027-05-01")),
}

ANSWERS["additional-revenue-source"] = {"draft-direction": {"costs_deductible": "yes", "deductible": "Legal fees."}}


def _recipe(values, opening):
    def recipe(fixture):
        world = fixture("new_world")(today="2027-05-17", **values)
        return world, opening(world)

    return recipe


RECIPES = {key: _recipe(*each) for key, each in _RECIPES.items()}
