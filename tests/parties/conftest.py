import pytest

from config import security


@pytest.fixture(autouse=True)
def real_rules(settings):
    """What tests/settings.py relaxes for the other tests."""
    for name in ("SECOND_FACTOR_ROLES", "SESSION_IDLE_SECONDS", "SESSION_LONGEST_SECONDS"):
        setattr(settings, name, getattr(security, name))
