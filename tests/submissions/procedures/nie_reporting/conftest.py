import pytest

from tests.nie import set_up_network


@pytest.fixture
def nie(people, time_machine):
    return set_up_network(people, time_machine)
