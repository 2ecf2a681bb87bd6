"""How this product reads the places where a legal text is silent or ambiguous."""

from common.readings import (
    code_modification,
    interruption,
    nie,
    nie_reporting,
    north_sea_link,
    offshore,
    time,
    user_commitment,
)
from common.readings.reading import Reading

__all__ = ["READINGS", "Reading"]

_TEXTS = (time, north_sea_link, user_commitment, interruption, offshore, code_modification, nie, nie_reporting)
READINGS: dict[str, Reading] = {reading.id: reading for text in _TEXTS for reading in text.READINGS}
