"""CUSC Section 15."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = (
    Reading(
        "U1",
        "Which date decides a reduction’s charge",
        "Part Two 3.9-11",
        "The day that it takes effect fixes the stage and, before the Charging Date, the profile. The year of the "
        "notice fixes the Zonal Unit Amount. A notice that straddles the Charging Date therefore bears no "
        "attributable charge, and is flagged.",
    ),
    Reading(
        "U2",
        "A short programme",
        "Part Two 2.2",
        "The Trigger Date is never earlier than the date of the agreement.",
    ),
    Reading(
        "U3",
        "The limit on the Pre Trigger Amount",
        "Part Two 3.9",
        "It is a quarter of the amounts per MW that this User pays. The zonal part is for the third year before "
        "the Charging Date as it stood at election, or the nearest earlier year that has one. The agreement’s own "
        "Financial Year is the first.",
    ),
    Reading(
        "U4",
        "A User’s delay after the Trigger Date",
        "Part Two 2.4.3(ii)",
        "Neither the profile nor the wider charge per MW can then fall below its level on the day of the delay. By "
        "default a later delay by The Company leaves that hold in place. An agreement can be set to release it.",
    ),
    Reading(
        "U5",
        "A reduction on the actual basis",
        "Part Two 3.7.2",
        "It bears its share, by MW, of the statement’s estimate. No profile is applied.",
    ),
    Reading(
        "U6",
        "Who pays which component",
        "Part One 2, 9",
        "An embedded station with an associated distribution agreement pays only the wider component. A "
        "distributor whose generation has a BEGA pays only the attributable one. A distributor pays nothing once "
        "connected.",
    ),
    Reading(
        "U7",
        "The secured amount",
        "Part Three 3",
        "It assumes that all the capacity is terminated, and leaves out VAT. The higher share runs through the Key "
        "Consents In Place Date itself. Interconnectors take the shares of directly connected stations.",
    ),
    Reading(
        "U8",
        "Interest in a reconciliation",
        "Part Four 2",
        "It is simple, over 365 days, and counts the first day but not the last. A shortfall runs from the last "
        "payment. A refund is taken from the newest payments first, each from its own date.",
    ),
    Reading(
        "U9",
        "Deriving Zonal Unit Amounts",
        "Part Two 3.8",
        "A stated amount prevails over a derived one. Capex is multiplied by the Global Asset Reuse Factor, as the "
        "text says, unless the statement is set to use 1 less the factor.",
    ),
    Reading(
        "U10",
        "The day of a delay or an election",
        "Part Two 2.4, 5.4",
        "A delay counts from the day that The Company’s decision on it is made. An election counts for notices "
        "given from the day that it is received.",
    ),
    Reading(
        "U11",
        "What a register does not say",
        "Part Two 2.2",
        "A project with one date for all its capacity takes that as its Charging Date. One with several, or partly "
        "built, has none until The Company enters it. An interconnector’s capacity is the larger of its two "
        "directions.",
    ),
)
