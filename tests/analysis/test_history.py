import json

from django.urls import reverse

from calculations.figures import Stated
from calculations.regimes.scenarios import calculate
from tests.calculations.workbook.office import listed, opened
from tests.submissions.procedures.cusc.acts import accepted, notice
from tests.world import CAP, import_index


def downloaded(client, route, *arguments):
    return client.get(reverse(route, args=arguments)).getvalue()


def assert_reproduced(world, who):
    stored, number = world.figures(), world.licence.revisions.latest("number").number
    file = json.loads(downloaded(world.api(who), "api:download-result", world.licence.code, number, "scenario"))
    again = {figure.reference.key: Stated.of(figure).stored() for figure in calculate(file).figures}
    assert again == {key: figure.stored() for key, figure in stored.items()}
    book = downloaded(world.browser(who), "download-result", world.licence.code, number, "workbook")
    return opened(book, data_only=True, read_only=True)


def test_what_was_known_on_a_day_and_why_it_has_moved(world):
    world.year_return()
    case = world.on("2027-06-01").adjustment()
    world.accept(case)
    world.on("2027-07-01").year_return(revenue=CAP + 50_000_000, correction="An invoice was missed.")
    browser, path = world.browser("signatory"), reverse("history", args=["NSL"])

    def known(day):
        figures = world.api("auditor").get(reverse("api:history", args=["NSL"]), {"on": day}).json()["figures"]
        return {each["key"]: each["value"] for each in figures}

    assert "AR[6]" not in known("2027-05-16")
    assert (known("2027-05-31")["WPA[6]"], known("2027-06-01")["WPA[6]"]) == ("0", "-10000000")
    assert "£149,976,400.00" in browser.get(path, {"on": "30 June 2027"}).text
    assert "Nothing had been recorded by 1 January 2020" in browser.get(path, {"on": "1/1/2020"}).text
    assert "numbered from 1 to" in browser.get(path, {"before": "99"}).text

    found = world.api("officer").get(reverse("api:comparison", args=["NSL"]), {"before": "2027-05-31"}).json()
    causes = {
        each["change"]["key"]: [(cause["revision"]["cause"], cause["change"]["difference"]) for cause in each["causes"]]
        for each in found["movements"]
    }
    assert causes["WPA[6]"] == [(f"{case}: Direction issued: accepted", "-10000000")]
    assert [difference for _, difference in causes["AR[6]"]] == ["10000000"]
    assert "CL[6]" not in causes
    assert "+£10,000,000.00" in browser.get(path, {"before": "31 May 2027", "all": 1}).text

    book = assert_reproduced(world, "signatory")
    assert f"{case}, directed 1 June 2027" in listed(book["Sources"])["WPA[6]"][6]


def test_an_index_release_is_named_as_the_cause(world):
    world.year_return()
    before = world.licence.revisions.latest("number").number
    # A twelfth of 12 × 259.43 adds 1 to RPI.
    import_index(m2026_06="3424.476", released="2046-01-25")
    text = world.browser("officer").get(reverse("history", args=["NSL"]), {"before": before}).text
    assert "ONS release of 25 January 2046" in text
    assert "+£50,900,000.00" in text


def test_an_agreements_result_is_reproduced_too(wind):
    accepted(wind, notice(wind))
    assert listed(assert_reproduced(wind, "generator")["Check"])["charge_with_vat[r1]"][3] == 480_000
