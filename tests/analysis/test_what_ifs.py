import json
import re

from django.urls import reverse

from calculations.models import Entry
from calculations.regimes.scenarios import calculate
from tests.world import CAP, SETTLED

ASSUMED = {"inflation": "0", "revenue": "£100,000,000", "revenue_growth": "10", "availability": "93"}


def figures(reply):
    return {each["key"]: each["value"] for each in reply.json()["figures"]}


def test_changing_inputs_on_its_pages_touches_no_record(world):
    world.year_return()
    browser, entries = world.browser("preparer"), Entry.objects.count()
    home = browser.post(reverse("what-ifs", args=["NSL"]), {"name": "<b>Low</b>"})["Location"]
    assert "&lt;b&gt;Low" in browser.get(home).text
    year = f"{home}inputs/6/"
    typed = {**browser.get(year).context["form"].data, "version": 1}
    assert typed["CAR[6]"] == "149,976,400"
    rejected = browser.post(year, typed | {"CAR[6]": "£5,000", "allowed_outage_mwh[6]": "1"})
    assert (rejected.status_code, "£5,000" in rejected.text) == (422, True)

    page = browser.post(year, typed | {"CAR[6]": "£60,080,000"}, follow=True)
    assert [change["key"] for change in page.context["changes"]] == ["CAR[6]"]
    assert "£1,000,000.00" in page.text
    assert browser.post(year, typed).status_code == 409
    working = browser.get(f"{home}figures/CAR-6/").text
    assert "Changed in the what-if" in working
    for link in set(re.findall(r'href="([^"]*/(?:inputs|downloads)/(?:general|CHAW|scenario|workbook)/)"', page.text)):
        assert browser.get(link).status_code == 200

    for who in ("signatory", "officer", "auditor"):
        assert world.browser(who).get(home).status_code == 404
        assert "b&gt;Low" not in world.browser(who).get(reverse("what-ifs", args=["NSL"])).text
    assert (Entry.objects.count(), world.figure("AR[6]")) == (entries, CAP + 40_000_000)

    assert "None yet" in browser.post(home, {"undo": "CAR[6]"}, follow=True).text
    browser.post(home, {"delete": ""})
    assert browser.get(home).status_code == 404


def test_projecting_the_remaining_years(new_world):
    world = new_world(today="2022-05-17", index_until="2022-03", **SETTLED)
    world.year_return(1, revenue=CAP)
    api = world.api("officer")
    number = api.post(reverse("api:what-ifs", args=["NSL"]), {"name": "Ahead"}).json()["what_if"]["id"]

    def put(route, **answers):
        return api.put(reverse(f"api:what-if-{route}", args=[number]), {"answers": answers})

    found = figures(put("assumptions", **ASSUMED))
    # At the target AIC is 1, so the cap is 89,850,000 × 1.2.
    assert [found[key] for key in ("AR[1]", "AR[2]", "AR[4]", "CL[4]")] == [
        str(CAP),
        "100000000",
        "121000000",
        "107820000",
    ]
    assert "CFA[ap5]" in found
    assert figures(put("assumptions", **ASSUMED | {"availability": "79.99"}))["FL[4]"] == "0"
    put("assumptions", **ASSUMED | {"inflation": "5"})
    reply = put("inputs", literal_discount_rate="1", **{"CAR[4]": 7})
    assert figures(reply)["AR[4]"] == "7"
    assert put("inputs", CL=1).status_code == 400
    assert put("inputs", payment_lag=10**9).status_code == 422

    file = json.loads(api.get(reverse("api:download-what-if", args=[number, "scenario"])).getvalue())
    # 311.316 × 1.05, twelve months after the last on record.
    assert file["inputs"]["CHAW[2023-03]"] == "326.8818"
    again = {each.reference.key: each.reference.term.unit.write(each.value) for each in calculate(file).figures}
    assert again == figures(reply)

    world.on("2023-05-17").year_return(2, revenue=5)
    assert figures(api.post(reverse("api:refresh-what-if", args=[number])))["AR[2]"] == "5"
    assert "CFA[ap5]" not in figures(put("assumptions"))
