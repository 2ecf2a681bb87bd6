"""How this product reads the places where a legal text is silent or ambiguous."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Reading:
    id: str
    title: str
    where: str
    text: str


_ALL = (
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

READINGS = {reading.id: reading for reading in _ALL}
