"""The Interruption Payment of CUSC Section 11."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = (
    Reading(
        "I1",
        "Counting Settlement Periods",
        "Interruption Payment 2, 3",
        "Counting begins with the half hour in which the interruption starts, and any half hour that it runs into "
        "is paid in full. One that begins just as it ends is not. The count stops at 48, whether the clocks make "
        "the day 46, 48 or 50 periods long.",
    ),
    Reading(
        "I2",
        "Counting calendar days",
        "Interruption Payment 1",
        "A day runs from midnight to midnight in London, so an interruption that ends on the stroke of midnight "
        "adds no new day. A Planned Outage is paid for every day that it runs into. Any other is paid for the "
        "second day onwards, and only if it lasted longer than 24 hours.",
    ),
    Reading(
        "I3",
        "Daily TNUoS rates",
        "Interruption Payment 1",
        "Each day takes the rates of the Financial Year that it falls in, so they can change part of the way "
        "through a claim. The average rate comes from the previous year's income and capacity. The actual rate is "
        "the current year's tariff for each MW, spread over 365 days even in a leap year.",
    ),
    Reading(
        "I4",
        "Zero and negative prices",
        "Interruption Payment 4",
        "A Market Price is replaced when it is zero and at no other time, so a negative one stands, as does any "
        "System Buy Price. The search for a positive one may go back before the interruption, by up to 7 days. It "
        "does not pass over a period whose price is not held. If the total is below zero it is shown so, and flagged.",
    ),
    Reading(
        "I5",
        "The Market Price",
        "BSC T4.3A",
        "Each index provider's price counts in proportion to the volume that it reports. A period in which none "
        "reports any volume has no Market Price, and is treated as if the price were zero.",
    ),
    Reading(
        "I6",
        "Revised prices",
        "Interruption Payment 2, 3",
        "Where files disagree about a price, the one downloaded last prevails, in whatever order they were "
        "imported. Of two downloaded on one day, the second to be imported prevails. A decision keeps the prices "
        "that it used. If later ones would change the sum by a penny or more, The Company is asked to correct it.",
    ),
    Reading(
        "I7",
        "The same period",
        "Interruption Payment, proviso",
        "Two claims at one Connection Site may not overlap in time. Two that do not may still be measured in the "
        "same Settlement Period or calendar day, and a day takes in all its Settlement Periods. The claim approved "
        "first is paid for it. That line of the other is not, and the rest of it is unaffected.",
    ),
    Reading(
        "I8",
        "The time for a claim",
        "The Company’s guidance",
        "Section 11 sets no limit, so the number of days is a setting of the site, and a late claim is only "
        "flagged. The days run from the date on which the interruption ended, since it cannot be claimed before.",
    ),
    Reading(
        "I9",
        "The sum that is paid",
        "Interruption Payment",
        "The total is rounded once, to the nearest penny, with a half going up. The text provides only for a "
        "payment to the User, so where the total is negative nothing is due from either side.",
    ),
)
