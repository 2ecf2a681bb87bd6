"""Offshore local tariffs, under CUSC Section 14."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = (
    Reading(
        "O1",
        "How an owner’s revenue is indexed",
        "14.15.63",
        "Each rate is a factor on the year before, so 3% is 1.03. The owner’s published factor is used if there is "
        "one. Otherwise the indexed share of the review year’s revenue grows with RPI since the review, the rest "
        "stays flat, and the factor is this year’s total over last year’s. That share is the one bid, as inflation "
        "has enlarged it by the review. Revenues are stated in the prices of the review year.",
    ),
    Reading(
        "O2",
        "When the discount is taken off",
        "14.15.86-87",
        "Only at a review. What is left follows the owner’s indexation as one tariff, so the discount’s own growth "
        "with RPI is not felt until the next review.",
    ),
    Reading(
        "O3",
        "The unit of the circuit tariff",
        "CMP234 3.3",
        "Its four factors multiply to pounds per MW. That is divided by 1,000, so that both tariffs are per kW.",
    ),
    Reading(
        "O4",
        "A new connection",
        "14.15.60-63",
        "Both tariffs for the year of connection come from that year’s revenue alone. The next year is a review, "
        "averaging what remains of the price control, and later years are indexed from it. The year after the last "
        "one averaged is the next review.",
    ),
    Reading(
        "O5",
        "One-Off Charges and overheads",
        "14.15.62, 14.15.85",
        "A category’s revenue falls by the proportion of its cost that One-Off Charges paid for, in the substation "
        "as in the circuit. Overheads are then shared out by the costs that remain. Assets that bear no local tariff, "
        "such as an onshore substation, take their share too.",
    ),
    Reading(
        "O6",
        "Inflating the discount",
        "14.15.86",
        "The Company states how far RPI has risen from 2010/11 to a network’s first year. After that the discount "
        "follows the same yearly factors as the expansion constant. A new amount stated at a review replaces it, "
        "and is inflated in its turn.",
    ),
    Reading(
        "O7",
        "When tariffs are set",
        "14.15.59, 14.15.63",
        "The text gives no dates, so they are settings of the network. Unless changed, the owner’s information is "
        "due by the 30 November before a charging year and the tariffs by 31 January. The network’s first year has "
        "no due date. Lateness is marked and changes no figure.",
    ),
)
