import re
from datetime import date

from django.conf import settings

from calculations.licences import set_up_licence
from calculations.profiles import PROFILES
from calculations.regimes import REGIMES
from submissions.procedures.catalogue import PROCEDURES
from tests.world import World, refused


def test_the_manuals_regime_and_procedure_work(people, time_machine, monkeypatch):
    page, declared = (settings.CODE_DIR / "docs" / "extending.md").read_text(), {"__name__": __name__}
    exec("\n".join(re.findall("```python\n(.*?)```", page, re.DOTALL)), declared)
    monkeypatch.setitem(REGIMES, "levy", declared["LEVY"])
    monkeypatch.setitem(PROFILES, "levy", declared["PROFILE"])
    monkeypatch.setitem(PROCEDURES, "relief", declared["RELIEF"])
    today = date(2027, 5, 17)
    answers = {"code": "LEV", "licensee": str(people["signatory"].organisation_id), "turnover": "1,000,000"}
    licence = set_up_licence(user=people["admin"], preset_key="levy", answers=answers, today=today)
    office = World(licence, people["signatory"], people["officer"], people["approver"], today, people, time_machine)

    with refused("more than the Levy of £20,000.00"):
        office.on(today).file("relief", 2027, value=20_001, why="A poor year.")
    case = office.file("relief", 2027, value=8_000, why="A poor year.")
    assert office.standing(case).due == date(2027, 7, 17)
    office.direct(case, outcome="varied", value=5_000, reasons="Part is made out.")
    assert (office.figure("levy[2027]"), office.figure("levy[2028]")) == (15_000, 20_000)
    assert "£15,000.00" in office.browser("signatory").get(licence.get_absolute_url()).text
    assert office.browser("signatory").get(case.get_absolute_url()).status_code == 200
