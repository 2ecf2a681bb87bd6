"""For every procedure, a function that takes a way to get fixtures and returns a world with a valid case in it."""

from tests.submissions.recipes import (
    code_modification,
    cusc,
    interruption,
    nie_reporting,
    nie_revenue,
    north_sea_link,
    offshore,
)

_MODULES = (north_sea_link, cusc, interruption, offshore, code_modification, nie_revenue, nie_reporting)
RECIPES = {key: recipe for module in _MODULES for key, recipe in module.RECIPES.items()}
