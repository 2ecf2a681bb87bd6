"""Counting time."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = (
    Reading(
        "T1",
        "The last day counts",
        "All texts",
        "Dates are London dates. Something done at any hour of a period's last day is done in time.",
    ),
    Reading(
        "T2",
        "Counting months",
        "All texts",
        "A period of months keeps the day number it began with, unless the final month is too short, when "
        "it ends with that month. Three months from 31 March is 30 June; four from 30 September is "
        "30 January.",
    ),
    Reading(
        "T3",
        "Weekends and bank holidays",
        "All texts",
        "A deadline stays where it falls, working day or not, unless its paragraph says otherwise. "
        "Reminders are brought forward to a working day.",
    ),
    Reading(
        "T4",
        "Pauses",
        "All texts",
        "The due date moves by the number of days between pausing and resuming, and no day is added twice. "
        "A clock can be paused up to and on its due date, but not once it has run out.",
    ),
    Reading(
        "T5",
        "The least period of a notice",
        "SC4.24, 8.16, 9.17, 11.10",
        "A period of at least N days may close on the Nth day after the notice. Forms suggest one day more, "
        "which is also enough if only clear days are counted. A direction can follow on the next day.",
    ),
    Reading(
        "T6",
        "Business Days",
        "CUSC Section 15",
        "They leave out Saturdays, Sundays and the bank holidays of England and Wales. A Financial Year runs "
        "from 1 April.",
    ),
)
