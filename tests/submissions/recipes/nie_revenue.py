from tests.nie import set_up_network
from tests.submissions.recipes.moves import ANSWERS, file

ANSWERS["price-control-return"] = {
    "record-publication": {"address": "https://example.org/rigs", "published": "2018-06-01", "statements": "Note 4"}
}


def on_network(opening):
    def recipe(fixture):
        network = set_up_network(fixture("people"), fixture("time_machine"))
        return network, opening(network)

    return recipe


LEGACY = {"kind": "CLD", "rab": "RN", "amount": 500_000, "legacy_item": "clusters", "within_terms": "yes"}
RECIPES = {
    "price-control-return": on_network(lambda network: network.price_return(2013)),
    "return-date": on_network(lambda network: file(network, "return-date", 2018, due="2018-07-31")),
    "cost-determination": on_network(lambda network: file(network, "cost-determination", 2013, **LEGACY)),
    "change-of-law": on_network(lambda network: file(network, "change-of-law", 2018, COL_2018=100_000)),
}
