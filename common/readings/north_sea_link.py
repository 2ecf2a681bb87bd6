"""The North Sea Link licence."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = (
    Reading(
        "C1",
        "The RPI term",
        "SC2.18",
        "The formula is not legible in the text we hold. We average the monthly CHAW index over the "
        "Relevant Year (15 months in the first, 9 in the last) and divide by the stated base index.",
    ),
    Reading(
        "C2",
        "Inflation in the discount rate",
        "SC3.17",
        "Taken literally, the formula adds one to an index ratio, which puts the rate for 2022/23 near 146%. "
        "By default we use the growth in the RPI term since the year before. A licence can be set to the "
        "literal formula.",
    ),
    Reading(
        "C3",
        "A late Floor Start Date",
        "SC2.21",
        "There is no floor until its start date is known and reached: PYF and AIF are both zero. In the "
        "year it starts, PYF is the days it is in force over 365.25, or 1 for a complete later year. "
        "An earlier Cap Start Date changes only NDC.",
    ),
    Reading(
        "C4",
        "Availability in a partial year",
        "SC4.28-31",
        "The cap and the floor each have their own availability figure, scaled by PYC and PYF. Outage "
        "before the Floor Start Date is ignored for the floor. It never overlaps with Allowed Outage or an "
        "Availability Reduction Value, nor they with each other.",
    ),
    Reading(
        "C5",
        "Exceptional Events and the cap",
        "SC4.26",
        "An Availability Reduction Value is added back for the cap as well as for the floor.",
    ),
    Reading(
        "C6",
        "The limit on a Within Period Adjustment",
        "SC6.5, 6.8",
        "All values are uplifted to the end of the last year of the partial period. Adjustments for earlier "
        "years of the period count as revenue. For a shortfall, a year with no floor contributes only its "
        "Surplus Assessed Revenue.",
    ),
    Reading(
        "C7",
        "When the Authority's three months start",
        "SC6.13-15",
        "The form demands everything in SC6.9, so a request is complete when received and time runs from "
        "that day. Later questions pause it.",
    ),
    Reading(
        "C8",
        "Time on an Income Adjusting Event",
        "SC7.24",
        "A request for information stops the clock, and the last answer starts a fresh three months. If "
        "they run out, the proposed value stands, or zero if the Authority had by then given notice that "
        "the information was insufficient. Asking for information is not that notice.",
    ),
    Reading(
        "C9",
        "Undetermined non-controllable costs",
        "SC7.8, 7.12",
        "The Authority's six months run from the year's end and can be paused. Meanwhile DNCOC stands in "
        "for NCOC, provisionally, or zero if no outturn was reported. The baseline is not scaled in a "
        "partial year.",
    ),
    Reading(
        "C10",
        "The twelve months of a review",
        "SC8.12-14, SC9.13-14",
        "Time runs from the Authority's first confirmation that it has everything. After a further request "
        "it resumes only when the Authority confirms again.",
    ),
    Reading(
        "C11",
        "When an Opex Reassessment bites",
        "SC9.15",
        "ORAC and ORAF count in every Relevant Year that begins later than the day of the direction.",
    ),
    Reading(
        "C12",
        "Several decommissioning directions",
        "SC7.33",
        "Where more than one direction covers a year, their values are summed.",
    ),
    Reading(
        "C13",
        "ICF for a year",
        "SC10.4-5",
        "The last year of a period takes the formula of SC10.4 and each other year that of SC10.5.",
    ),
    Reading(
        "C14",
        "The payment uplift",
        "SC10.14",
        "ICF is compounded at the Operational Discount Rate over a payment lag in years. The lag is a "
        "setting of the licence, and is zero until an approved methodology supplies one.",
    ),
    Reading(
        "C15",
        "The licensee's share",
        "SC1, SC5",
        "Returns give the licensee's 50% share in the money of the day. The product does not halve them.",
    ),
    Reading(
        "C16",
        "Which day is the Full Commissioning Date",
        "SC2.7",
        "The text only places it between the tests and the end of the 60 days. We suggest the day on which "
        "the successful 60 days began, and the Authority may direct another.",
    ),
    Reading(
        "P1",
        "When the annual return is due",
        "SC1.5, SC10.9",
        "The date is in guidance outside the special conditions, so it is a setting of the licence. The preset "
        "allows three months, which makes the two limits on a true-up fall on the same day.",
    ),
    Reading(
        "P2",
        "The director’s statement after an Exceptional Event",
        "SC4.20, 4.26",
        "It is still owed once an Availability Reduction Value has lifted the year to the minimum, because an "
        "Exceptional Event is by definition one that took the year below it.",
    ),
    Reading(
        "P3",
        "Which tests refuse, and which only flag",
        "SC4.21, 4.25, 7.17",
        "Tests that the text leaves to what the licensee ‘considers’ are flagged, including the time limit in "
        "SC4.25(b). Those in a definition refuse: availability below the minimum, and costs above the 5% "
        "threshold. While a figure for such a test is missing, the filing is taken and flagged.",
    ),
    Reading(
        "P4",
        "A late notice of a decommissioning change",
        "SC7.32-33",
        "It is refused, although giving it is a duty, because the Authority can direct only on a notice that "
        "met SC7.32.",
    ),
)
