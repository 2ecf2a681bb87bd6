import pytest

NOTICE = {"proposal": "To accept.", "reasons": "It was sabotage.", "closes": "2027-06-01"}
FINDINGS = {"force_majeure": "yes", "caused": "yes", "mitigated": "yes", "outcome": "accepted", "reasons": "Sabotage."}


@pytest.fixture
def notice(world):
    """An Income Adjusting Event of £5m, in public consultation from 17 May to 1 June 2027."""
    case = world.income_event()
    world.step(case, "open-consultation", **NOTICE, is_public=True)
    return case
