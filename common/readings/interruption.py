"""The Interruption Payment of CUSC Section 11."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = ()
