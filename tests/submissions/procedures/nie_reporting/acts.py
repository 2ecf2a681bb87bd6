"""Valid filings, which a test changes where it needs to."""

import re

from calculations.regimes.price_control.appendices import CATEGORIES, PROJECTS
from calculations.regimes.price_control.forecasts import COMPONENTS
from submissions import drafts
from tests.world import upload

SATISFIED = {"satisfied": "yes", "outcome": "accepted", "reasons": "Demand is falling."}
TAX = {
    "approved_form": "Letter of 1 May 2014",
    "auditor": "The auditors",
    "hmrc_tax": 900,
    "hmrc_information": "The return and its computations.",
    "rate": 0,
    "allowances": 0,
    "tax": 0,
    "reconciling": [{"what": "Notional gearing", "amount": -900}],
}
PARTY = {"name": "Powerteam", "relation": "affiliate", "transactions": "Engineering"}


def statement(nie, year, revenue, maximum=None, **more):
    stated = {"maximum": maximum, "maximum_source": "The next price control"} if maximum else {}
    answers = {"revenue": revenue, "one_year": "no", "three_year": "no", "cumulative": 0, **stated, **more}
    return nie.file("recovery-statement", year, **answers)


def components(*years):
    return [{"year": year, **dict.fromkeys(COMPONENTS, 16_000_000)} for year in years]


def change(nie, year, effective, proposed=11, frozen=12, **more):
    """From a present level of 10."""
    charge = {
        "name": "Service charge",
        "present": 10,
        "proposed": proposed,
        **({"frozen": frozen} if year > 2017 else {}),
    }
    answers = {"occasion": "change", "publication": effective, "effective": effective, "charges": [charge]}
    answers |= {"years": components(*range(2013, 2019)), "assumptions": "Flat demand."}
    return nie.file("tariff-change-forecast", year, **{**answers, **more})


def with_file(nie, procedure, year, name="evidence.txt", content=b"evidence", **answers):
    draft = nie.draft(procedure, year, **answers)
    drafts.attach(user=nie.signatory, draft_id=draft.pk, upload=upload(name, content), today=nie.today)
    draft.refresh_from_db()
    return nie.submit(draft)


def investments(**by_item):
    def lines(items):
        return [{"item": item.key, "outturn": 0, **by_item.get(item.key, {})} for item in items]

    rp6 = [{"name": "Transformers", "volume": "4", "amount": 9_000_000}]
    return {"projects": lines(PROJECTS), "categories": lines(CATEGORIES), "reconciliation": "Deferrals.", "rp6": rp6}


def request(nie, wished, *parts, **more):
    return nie.file("disapplication", extent="part" if parts else "whole", parts=list(parts), wished=wished, **more)


def page(nie, url, *, follow=()):
    """Its text, having opened the working of each figure whose address has one of these words."""
    browser = nie.browser("officer")
    response = browser.get(url)
    assert response.status_code == 200
    links = set(re.findall(r'href="([^"]*/figures/[^"]*)"', response.text))
    for word in follow:
        chosen = [link for link in links if word in link]
        assert chosen, word
        assert {browser.get(link).status_code for link in chosen} == {200}
    return response.text
