import json
import os
import signal
from urllib.request import Request, urlopen

import pytest

from tests.system.servers import eventually, is_listening
from tests.world import ACCEPT, CAP, GROUNDS, WPA, index_file

SET_UP = """
import json
from datetime import date
from parties.tokens import create_token
from reports.demo.accounts import create_accounts
from reports.demo.calendar import set_date
from reports.demo.office import Office
people, today = create_accounts(), date(2023, 5, 17)
set_date(today)
Office.set_up(people, people["signatory"], today, code="NSL", regime_start_date="2021-04-01", PCAC=0)
print(json.dumps({who: create_token(user=user, answers={"name": "Test", "days": 1}) for who, user in people.items()}))
"""


@pytest.fixture
def call(site, tmp_path):
    """The API of a running installation, over HTTP."""
    tokens = json.loads(site.prepare(SET_UP))
    (index := tmp_path / "rpi.csv").write_bytes(index_file("2023-03"))
    site.start("--rpi", str(index))

    def call(who, path, **body):
        headers = {"Authorization": f"Bearer {tokens[who]}", "Content-Type": "application/json"}
        request = Request(f"{site.address}/api/v1/{path}/", json.dumps(body).encode() if body else None, headers)
        with urlopen(request, timeout=60) as reply:
            return json.load(reply)

    return call


def file(call, procedure, period, **answers):
    draft = call("signatory", "licences/NSL/drafts", procedure=procedure, period=period, answers=answers)["draft"]
    return call("signatory", f"drafts/{draft['id']}/submit", version=draft["version"])["case"]["reference"]


def figures(call):
    found = call("signatory", "licences/NSL/figures")
    return {} if found["out_of_date"] else {figure["key"]: figure["value"] for figure in found["figures"]}


def is_alive(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def test_it_restarts_a_dead_worker_stops_on_interrupt_and_keeps_its_data(site, call):
    assert f"running at {site.address}/" in site.log.read_text()
    assert "approver@example.org" in site.log.read_text()
    os.kill(site.started("worker")[0], signal.SIGKILL)
    file(call, "annual-submission", "2", CAR=1, outage_mwh=0)
    assert eventually(lambda: figures(call))["CL[2]"] == str(CAP)
    assert len(site.started("worker")) == 2

    site.stop()
    assert site.process.returncode == 0
    assert not is_listening(site.port)
    assert not any(map(is_alive, site.started()))
    site.start()
    assert call("officer", "cases")["count"] == 1


def test_with_the_broker_down_work_is_taken_and_is_done_once_it_is_back(site, call):
    eventually(lambda: figures(call))
    with site.broker_down():
        file(call, "annual-submission", "1", CAR=2 * CAP, outage_mwh=0)
        file(call, "annual-submission", "2", CAR=CAP, outage_mwh=0)
        case = file(call, WPA, "2", value=-5, **GROUNDS)
        call(
            "officer", f"cases/{case}/steps/record-consultation", answers={"consulted": ["licensee"], "summary": "Met."}
        )
        call("officer", f"cases/{case}/steps/draft-direction", answers=ACCEPT)
        call("officer", f"cases/{case}/steps/send-for-approval", answers={})
        assert call("approver", f"cases/{case}/steps/approve-direction", answers={})["case"]["outcome"] == "accepted"
        assert figures(call) == {}
        assert not site.mail.received("signatory@example.org", "Direction issued")
    assert "£0.00 before, −£5.00 after" in site.mail.wait_for("signatory@example.org", "Direction issued")
    assert eventually(lambda: figures(call))["WPA[2]"] == "-5"
    assert len(site.mail.received("signatory@example.org", f"{case}: Request received")) == 1
