"""Annex 2 of the NIE transmission licence."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = ()
