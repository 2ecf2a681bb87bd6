"""From set-up to letters. The figures are worked out in tests/offshore.py."""

import io
import re
from datetime import date
from fractions import Fraction as F

import pytest
from django.urls import reverse
from pypdf import PdfReader

from calculations.licences import correct_values
from common.errors import Invalid
from directions.models import Letter
from submissions import drafts
from tests.offshore import ACCEPTED, COSTS, OWN, TARIFFS, file_review, new_network, revenues
from tests.world import refused

REVIEWED = {"covers_price_control": "yes", **OWN, **ACCEPTED}
REFUSED = {"outcome": "refused", "reasons": "It is wrong."}


@pytest.fixture
def network(people, time_machine):
    return lambda today, **changes: new_network(people, time_machine, today, **changes)


def file_indexed(world, year, **answers):
    return world.file(TARIFFS, year, source="Our statement.", **answers)


def set_indexed(world, year, rpi="1.1", **answers):
    return world.direct(file_indexed(world, year, **answers), RPI=rpi, Gen=400_000, **ACCEPTED).case


def by_year(world, symbol):
    return [F(each.value) for each in world.figures().values() if each.term.symbol == symbol]


def follow_working(client, page):
    """Opens every figure that a page links to, and returns the page."""
    text = client.get(page).text
    links = set(re.findall(r'class="figure-value" href="([^"]+)"', text))
    assert links
    assert {link: client.get(link).status_code for link in links} == dict.fromkeys(links, 200)
    return text


def test_a_network_from_connection_through_two_reviews_and_a_correction(network):
    world = network("2023-09-04")
    connection = world.file(TARIFFS, 2023, revenues=revenues(2023, 10), source="Our model.", **COSTS)
    with refused("The tariffs for 2023/24 must be set first"):
        file_review(world, 2024, 10)
    world.direct(connection, rpi_since_2010=2, **OWN, **ACCEPTED)
    assert (world.figure("CRevOFTO1[2023/24]"), world.figure("SLTR[2023/24]")) == (8_400_000, 5_503_528)

    world.on("2026-11-02")
    world.direct(file_review(world, 2024, 22, 20, 18), RPI="1.25", **REVIEWED)
    early = set_indexed(world, 2025)
    set_indexed(world, 2026)
    assert "revenues" in drafts.review(world.draft(TARIFFS, 2027), world.today).form.fields
    world.direct(file_review(world, 2027, 10, 10), RPI="1.2", **REVIEWED)
    # In the second year £20m × 0.8 + £0.4m is £32.80/kW. The discount is 0.69118 × 1.25, and then × 1.1 × 1.1 × 1.2.
    assert by_year(world, "circuit_tariff") == [F(n) for n in ("16.8", "32.8", "34.768", "36.9328", "16.8")]
    assert by_year(world, "plain_circuit_tariff") == [F(n) for n in ("16.8", "32.8", "36.08", "39.688", "16.8")]
    second, last = F("14.45") - F("0.863975"), F("14.45") - F("1.2544917")
    assert by_year(world, "substation_tariff") == [F("13.75882"), second, second * F("1.06"), second * F("1.126"), last]

    with refused("2026/27 and 2027/28 rest on this year’s"):
        world.step(early, "draft-correction", correction="None was due.", **REFUSED)
    world.direct(early, "draft-correction", correction="RPI was wrong.", RPI="1.05", Gen=400_000, **ACCEPTED)
    # 0.6 × 1.05 + 0.4, and 0.6 × 1.155 + 0.4. Only the discount carries it beyond the next review.
    corrected = [F("16.8"), F("32.8"), F("32.8") * F("1.03"), F("32.8") * F("1.093"), F("16.8")]
    assert by_year(world, "circuit_tariff") == corrected
    assert world.figure("civil_discount[2027/28]") == F("1.19746935")
    with Letter.objects.order_by("pk").last().pdf.file.open("rb") as file:
        letter = " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(file.read())).pages).split())
    for words in ("Offshore local tariffs, corrected", "14.15.63 of CUSC Section 14", "£35.850400/kW", "£37.884000/kW"):
        assert words in letter

    version = set_indexed(world, 2025, rpi="1.05", published_indexation="1.01")
    assert by_year(world, "circuit_tariff")[2:4] == [F("33.128"), pytest.approx(33.128 * 1.093 / 1.03, rel=1e-12)]
    assert world.standing(early).outcome == "superseded"
    world.direct(version, "draft-correction", correction="It was never published.", **REFUSED)
    assert (world.standing(early).outcome, by_year(world, "circuit_tariff")) == ("accepted", corrected)

    page = world.browser("offshore-owner").get(world.licence.get_absolute_url()).text
    assert all(words in page for words in ("£35.850400/kW", "£37.884000/kW", "Revenue by asset category, 2024/25"))
    assert world.browser("generator").get(world.licence.get_absolute_url()).status_code == 404


def test_the_owners_guards_and_the_companys(network):
    world = network("2026-04-02", kept_from="2026-04-01")
    twice, gap = revenues(2026, 1) * 2, revenues(2026, 1, 1, 1)[::2]
    for changes, words in (
        ({"revenues": twice}, "more than once for 2026/27"),
        ({"revenues": gap}, "No revenue is given for 2027/28"),
        ({"revenues": [{"year": "2026/27"}]}, "Revenue by asset category: this is required"),
        ({"platform_one_off": "60000000.01"}, "One-Off Charges for the platform cannot be more than the cost"),
        ({"indexed_share": "100.1"}, "must be 100 or less"),
    ):
        with refused(words, error=Invalid):
            file_review(world, 2026, **{"revenues": revenues(2026, 10)} | changes)
    case = file_review(world, 2026, 11, 9, platform_one_off=60_000_000, indexed_share=100)
    with refused(f"{case} is still open"):
        file_review(world, 2026, 10)

    def draft(**changes):
        return world.step(case, "draft-direction", **{**REVIEWED, "rpi_since_2010": 2, **changes})

    with refused("cannot be above 1.8", "CMP234 3.3"):
        draft(security_factor="1.800001")
    with refused("Expansion constant at the review must be above zero"):
        draft(review_constant=0)
    with refused("One-Off Charges for the circuit cannot be more than its cost"):
        draft(outcome="varied", circuit_cost=19_999_999)
    with refused("RPI since 2010/11: this is required", error=Invalid):
        draft(rpi_since_2010="")
    with refused("Nothing can be granted", error=Invalid):
        draft(covers_price_control="no")
    varied = {"outcome": "varied", "platform_one_off": 0, "security_factor": "1.8", "reviewed_discount": "0.45"}
    world.direct(case, **REVIEWED | varied)
    assert (world.figure("circuit_tariff[2026/27]"), world.figure("substation_tariff[2026/27]")) == (F("30.24"), 14)

    with refused("must be a factor from 0.5 to 2", error=Invalid):
        file_indexed(world, 2027, published_indexation=3)
    indexed = file_indexed(world, 2027)
    # The price control turns out to end with 2026/27.
    shorter = file_review(world, 2026, 10)
    assert world.flags(shorter) == ["14.15.63"]
    world.direct(shorter, rpi_since_2010=2, **REVIEWED)
    with refused("filed as an indexed year, but 2027/28 is now a review year"):
        world.step(indexed, "draft-direction", RPI=1, Gen=1, **ACCEPTED)
    world.direct(indexed, **REFUSED)
    assert by_year(world, "circuit_tariff") == [F("16.8")]

    def correct(**answers):
        admin = world.people["company-admin"]
        correct_values(user=admin, code="SHOAL", answers={"reason": "Surveyed.", **answers}, today=world.today)

    with refused("cannot change once figures have been filed"):
        correct(kept_from="2025-04-01")
    correct(L=200)
    assert by_year(world, "circuit_tariff") == [F("8.4")]


def test_a_network_that_cannot_be_is_not_set_up(network):
    for changes, words in (
        ({"CircRat": 0}, "must be above zero"),
        ({"kept_from": "2023-08-31"}, "before the connection"),
        ({"connection_date": "2010-03-31"}, "The first charging year that can be set is 2010/11"),
        ({"information_months": 1}, "cannot be due later than the tariffs"),
    ):
        with refused(words):
            network("2026-04-02", **changes)
    world = network("2026-04-02", connection_date="2010-04-01", kept_from="2010-04-01", information_months=2)
    assert "The first year is 2010/11" in world.browser("offshore-owner").get(world.licence.get_absolute_url()).text


def test_each_year_is_called_for_and_a_late_one_is_marked(network):
    world = network("2026-04-02", kept_from="2026-04-01")
    assert world.duties("filer") == {"Give the information for the 2026/27 tariffs": None}
    world.direct(file_review(world, 2026, 10, 10), rpi_since_2010=2, **REVIEWED)
    assert world.on("2026-08-29").duties("filer") == {}
    wanted = {"Give the information for the 2027/28 tariffs": date(2026, 11, 30)}
    assert world.on("2026-08-30").duties("filer") == wanted

    in_time = file_indexed(world.on("2026-11-30"), 2027)
    assert (world.flags(in_time), world.duties("filer")) == ([], {})
    assert world.duties("decider") == {"Set the tariffs for 2027/28": date(2027, 1, 31)}
    world.direct(in_time, **REFUSED)
    assert world.duties("filer") == wanted
    late = file_indexed(world.on("2026-12-01"), 2027)
    assert world.flags(late) == ["14.15.59"]
    # A new version of a year that has been set is not what was due.
    world.direct(late, RPI=1, Gen=1, **ACCEPTED)
    assert "14.15.59" not in world.flags(file_indexed(world, 2027, published_indexation=1))


def test_the_pages_from_set_up_to_the_working_of_every_figure(people, network):
    world = network("2026-11-02", kept_from="2026-04-01")
    owner, officer, admin = (world.browser(who) for who in ("offshore-owner", "company-officer", "company-admin"))
    assert "Set up an offshore network" in admin.get(reverse("set-up-licence", args=["offshore-network"])).text
    assert 'value="0.34559"' in admin.get(reverse("correct-values", args=["SHOAL"])).text

    address = owner.post(reverse("start", args=["SHOAL", TARIFFS]), {"period": "2026"}).url
    assert '<option value="2030/31" selected>' in owner.get(address).text
    lines = [*revenues(2026, 11, 9), {"year": "2028/29"}]
    typed = {f"revenues-{name}": [line.get(name, "") for line in lines] for name in lines[0]}
    answers = {**typed, **COSTS, "indexed_share": "60%", "source": "Our model.", "version": 1, "check": ""}
    assert "£8,400,000.00" in follow_working(owner, owner.post(address, answers).url)

    case = world.submit(world.licence.drafts.get())
    assert "£10.750000/kW" in officer.get(case.get_absolute_url()).text
    step = reverse("step", args=[case, "draft-direction"])
    faulty = officer.post(step, {**REVIEWED, "security_factor": "1.9", "rpi_since_2010": "2"})
    assert (faulty.status_code, 'value="1.9"' in faulty.text) == (422, True)
    assert "£13.758820/kW" in officer.get(officer.post(step, {**REVIEWED, "rpi_since_2010": "2"}).url).text
    world.step(case, "send-for-approval")
    world.step(case, "approve-direction")

    indexed = file_indexed(world, 2027)
    assert 'value="400000"' in officer.get(reverse("step", args=[indexed, "draft-direction"])).text
    world.direct(indexed, RPI="1.1", Gen=400_000, **ACCEPTED)
    world.figures()
    # (16.80 + 13.75882) × 400,000 × (1.06 − 1.1).
    assert "−£488,941.12" in follow_working(owner, world.licence.get_absolute_url())
    assert "−£488,941.12" in owner.get(indexed.get_absolute_url()).text
    assert world.api("offshore-owner").get(reverse("api:case", args=[indexed])).status_code == 200
    again = drafts.review(world.draft(TARIFFS, 2026), world.today)
    assert (again.problems, again.matter.answers) == ([], world.matter(case).answers)
