from tests.offshore import OWN, TARIFFS, file_review, new_network
from tests.submissions.recipes.moves import ANSWERS

ANSWERS[TARIFFS] = {"draft-direction": {**OWN, "rpi_since_2010": 2}}


def tariff_setting(fixture):
    world = new_network(fixture("people"), fixture("time_machine"), "2027-05-17", kept_from="2026-04-01")
    return world, file_review(world, 2026, 11, 10, 9)


RECIPES = {TARIFFS: tariff_setting}
