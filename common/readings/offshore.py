"""Offshore local tariffs, under CUSC Section 14."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = ()
