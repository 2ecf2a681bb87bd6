from tests.nie import set_up_network
from tests.submissions.procedures.nie_reporting import acts
from tests.submissions.recipes.moves import ANSWERS

_PUBLISHED = {"record-publication": {"address": "https://example.org/report", "published": "2018-10-10"}}
ANSWERS["tariff-change-forecast"] = ANSWERS["tax-report"] = _PUBLISHED
ANSWERS["recovery-statement"] = {"draft-direction": {"by": "2021-09-30"}}
ANSWERS["disapplication"] = {
    "record-modification": {"day": "2018-06-01"},
    "record-appeal": {"day": "2018-06-01"},
    "record-cma-decision": {"day": "2018-06-01"},
}


def on_network(opening):
    def recipe(fixture):
        nie = set_up_network(fixture("people"), fixture("time_machine"))
        return nie, opening(nie)

    return recipe


def held_back_increase(nie):
    acts.statement(nie.on("2018-10-10"), 2018, 110, 100)
    return acts.change(nie, 2019, "2018-12-01", demonstration="Demand has fallen.")


def third_year_over(nie):
    return [acts.statement(nie.on("2020-10-10"), year, 110, 100) for year in (2018, 2019, 2020)][-1]


def request_left_unanswered(nie):
    case = acts.request(nie, "2020-01-01")
    nie.on("2019-05-20")
    return case


RECIPES = {
    "tariff-change-forecast": on_network(held_back_increase),
    "recovery-statement": on_network(third_year_over),
    "investment-report": on_network(lambda nie: nie.file("investment-report", 2013, **acts.investments())),
    "tax-report": on_network(lambda nie: acts.with_file(nie, "tax-report", 2018, **acts.TAX)),
    "related-party-accounts": on_network(lambda nie: nie.file("related-party-accounts", 2018, transacted="no")),
    "disapplication": on_network(request_left_unanswered),
}
