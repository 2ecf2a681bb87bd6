"""CUSC modifications."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = ()
