from datetime import date

from django.test import Client
from django.urls import reverse

from calculations.ledger import Position
from calculations.licences import correct_values, preset_answers, preset_for
from parties.models import Licence
from submissions.matter import Records
from tests.world import refused


def test_a_price_control_is_set_up_from_its_preset_and_corrected(people):
    admin, client, today = people["admin"], Client(), date(2018, 6, 1)
    client.force_login(admin)
    address = reverse("set-up-licence", args=["nie-rp5"])
    assert 'value="191,200,000"' in client.get(address).text
    typed = {"code": "NIE", "licensee": people["network-owner"].organisation_id}
    assert client.post(address, preset_answers(*preset_for(admin, "nie-rp5")) | typed).status_code == 302
    licence = Licence.objects.get(code="NIE")
    assert {entry.source.label for entry in Position.of(licence).entries} == {"NIE Transmission, as preset"}

    with refused("more than 0%"):
        correct_values(user=admin, code="NIE", answers={"DEPR_T5Y": 0, "reason": "A slip."}, today=today)
    correct_values(user=admin, code="NIE", answers={"DEPR_T5Y": 25, "reason": "Modified."}, today=today)
    held = Position.of(licence).evaluation.inputs
    assert (held["DEPR_T5Y"].value * 4, held["FDEP_2010_TN[2013]"].value) == (1, 9_360_000)
    # The Twelfth of July is a bank holiday only in Northern Ireland.
    assert Records(licence).calendar.on_or_before(date(2018, 7, 12)) == date(2018, 7, 11)
