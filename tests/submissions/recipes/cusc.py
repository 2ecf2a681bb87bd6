from reports.demo.company import SHARES
from tests.submissions.procedures.cusc.acts import accepted, notice
from tests.submissions.recipes.moves import ANSWERS, file

ANSWERS["cancellation-reconciliation"] = {
    "draft-direction": {"outlays": [{"what": "Bay", "amount": 365_000, "paid": "2027-04-02"}]},
    "record-payment": {"amount": 5, "paid": "2027-05-17"},
}


def on_wind(opening):
    def recipe(fixture):
        wind = fixture("wind")
        return wind, opening(wind)

    return recipe


def reconciliation(wind):
    accepted(wind, notice(wind))
    return wind.licence.cases.get(procedure="cancellation-reconciliation")


def after_statement(key, **chosen):
    def opening(wind):
        wind.file("cancellation-statement", "2027-10")
        return file(wind, key, **chosen)

    return on_wind(opening)


def wider_statement(fixture):
    company, zones = fixture("company").on("2028-01-10"), [{"zone": 1, "amount": 6_000}]
    totals = {"liability_base": 120_000, "load_capex": 10**9, "non_load_capex": 10**9, "global_reuse": 33}
    return company, file(company, "annual-wider-statement", 2028, zones=zones, **totals, **SHARES)


CASH = {"purpose": "post", "kind": "cash", "amount": 900_000, "issued": "2027-05-17", "valid_from": "2027-05-17"}
DELAY = {"completion": "2033-09-30", "charging": "2033-10-31"}
RECIPES = {
    "tec-reduction": on_wind(notice),
    "cancellation-reconciliation": on_wind(reconciliation),
    "completion-date-change": on_wind(lambda wind: file(wind, "completion-date-change", **DELAY)),
    "fixed-election": after_statement("fixed-election"),
    "cancellation-statement": on_wind(lambda wind: wind.file("cancellation-statement", "2027-10")),
    "key-consents": on_wind(lambda wind: file(wind, "key-consents", granted="2027-05-01")),
    "credit-rating": after_statement("credit-rating", standing="fails"),
    "security": after_statement("security", **CASH),
    "annual-wider-statement": wider_statement,
}
