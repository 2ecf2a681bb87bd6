from fractions import Fraction

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from calculations.models import Entry
from tests.world import CAP, SETTLED, index_file, upload


@pytest.fixture
def world(new_world):
    world = new_world(index_until=None, today="2027-05-17", **SETTLED)
    world.year_return()
    return world


def send(world, content, who="admin"):
    return world.browser(who).post(reverse("releases"), {"file": upload("series.csv", content)}, follow=True)


def test_a_missing_month_is_named_and_never_zero(world):
    send(world, index_file("2027-02"))
    cap = world.figures()["CL[6]"]
    assert (cap.value, cap.missing) == (None, "There is no RPI (series CHAW) for March 2027.")
    assert cap.missing in world.browser("signatory").get(world.licence.get_absolute_url()).text


def test_a_revised_release_recomputes_and_keeps_the_old_value(world):
    send(world, index_file("2027-03"))
    old = world.figures()["CL[6]"]
    # One month up by a tenth of twelve months' worth lifts the mean by 10%.
    page = send(world, index_file("2027-03", released="2027-05-14", m2026_06="684.8952"))
    assert "0 added, 1 revised" in page.text
    assert "out of date" in world.browser("officer").get(world.licence.get_absolute_url()).text
    assert world.figure("CL[6]") == CAP * Fraction(11, 10)
    assert [entry.value for entry in Entry.objects.filter(period="2026-06")] == ["311.316", "684.8952"]
    assert "£109,976,400.00" in world.browser("officer").get(old.url).text


def test_an_older_release_does_not_undo_a_newer_one(world):
    send(world, index_file("2027-03"))
    assert "1 passed over" in send(world, index_file("2026-12", m2026_06="300")).text
    assert world.figure("CL[6]") == CAP


def test_the_same_file_twice_changes_nothing(world):
    send(world, index_file("2027-03"))
    revisions = world.licence.revisions.count()
    assert "imported before" in send(world, index_file("2027-03")).text
    assert world.licence.revisions.count() == revisions


def test_what_is_refused(world, tmp_path):
    wrong = index_file("2027-03").replace(b"CHAW", b"D7BT")
    assert "The file is series D7BT" in send(world, wrong).text
    assert "has not come" in send(world, index_file("2027-05")).text
    assert send(world, index_file("2027-03"), "licensee-admin").status_code == 403
    (path := tmp_path / "wrong.csv").write_bytes(wrong)
    with pytest.raises(CommandError, match="series D7BT"):
        call_command("import_rpi", str(path))
    assert not Entry.objects.filter(licence=None).exists()
