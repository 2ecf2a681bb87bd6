import re

from django.urls import reverse

from calculations.licences import correct_values
from common.errors import Conflict, Forbidden, Invalid
from tests.world import CAP, refused


def correct(world, who="admin", revision=None, **answers):
    answers = {"reason": "The letter of 3 May.", **answers}
    return correct_values(user=world.people[who], code="NSL", answers=answers, revision=revision, today=world.today)


def test_a_figure_links_down_to_the_return_the_direction_and_the_release(world, case):
    world.accept(case)
    client = world.browser("signatory")
    waiting, seen, sources = [world.figures()["WPA_excess_left[6]"].url], set(), set()
    while waiting:
        seen.add(path := waiting.pop())
        page = client.get(path)
        assert page.status_code == 200
        links = set(re.findall(r'href="(/[^"#]+)"', page.text))
        waiting += [link for link in links - seen - set(waiting) if "/figures/" in link]
        sources |= {link for link in links if re.fullmatch(r"/(cases|rpi)/.+", link)}
    assert len(seen) > 50
    assert {re.sub(r"/[0-9]+/", "/N/", link) for link in sources} == {
        "/cases/NSL-RET-0001/",
        "/cases/NSL-WPA-0001/",
        "/rpi/N/",
    }


def test_the_working_has_the_formula_its_values_the_paragraph_and_the_readings(world, case):
    page = world.browser("auditor").get(world.figures()["CL[6]"].url)
    why = page.context["why"]
    assert why.formula_text == "PYC[6] × (PCL + PCAC + ORAC[6] + DCC[6]) × AIC[6] × RPI[6]"
    assert why.values_text == "1 × (£89,850,000.00 + £0.00 + £0.00 + £0.00) × 1.02 × 1.2"
    assert all(words in page.text for words in ("£109,976,400.00", "SC2.4(a)", "C1: The RPI term"))


def test_undetermined_values_make_figures_provisional(new_world):
    world = new_world(today="2027-05-17", floor_start_date="2021-01-01")
    world.year_return()
    assert "Post Construction Review" in world.figures()["CL[6]"].provisional[0]
    assert "tag-provisional" in world.browser("signatory").get(world.licence.get_absolute_url()).text


def test_a_second_interconnector_is_only_data(new_world):
    world = new_world(today="2023-05-17", code="TWO", regime_start_date="2022-04-01", PCL="£50,000,000", PFL=10**7)
    world.year_return(1)
    # 365 days ÷ 365.25 × 50,000,000 × 1.02 × 1.2
    assert world.figures()["CL[1]"].shown == "£61,158,110.88"


def test_setting_up_refuses_what_cannot_be_and_keeps_the_form(world):
    client, path = world.browser("admin"), reverse("set-up-licence", args=["north-sea-link"])
    typed = {**client.get(path).context["form"].data, "code": "two", "new_licensee": "Third Ltd"}
    page = client.post(path, typed | {"floor_start_date": "31 December 2020"})
    assert "cannot be before the Regime Start Date" in page.text
    assert "Third Ltd" in page.text
    assert "The code NSL is taken" in client.post(path, typed | {"code": "nsl"}).text
    assert "Invite its first administrator" in client.post(path, typed, follow=True).text
    assert world.browser("officer").get(path).status_code == 403


def test_a_correction_is_recorded_recomputed_and_announced(world, case):
    correct(world, PCAC=1_000_000)
    assert world.figure("CL[6]") == CAP + 1_224_000
    assert "The letter of 3 May." in world.emails("values corrected")[0].body
    with refused("Someone else has since changed", error=Conflict):
        correct(world, revision=1, PCAF=5)
    with refused("No value has been changed", error=Invalid):
        correct(world, PCAC="£1,000,000")
    with refused("cannot change once figures have been filed"):
        correct(world, regime_start_date="2020-04-01")
    with refused(error=Forbidden):
        correct(world, "licensee-admin", PCAC=2)


def test_a_directed_value_cannot_be_corrected_by_one_administrator(world):
    case = world.file("icf-methodology", timescales="Next year.", method="Compounded.", lag=1)
    world.direct(case, outcome="accepted", reasons="It complies.")
    with refused(case.reference, "Correct that direction instead"):
        correct(world, payment_lag=2)
