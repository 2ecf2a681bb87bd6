"""Annex 2 of the NIE transmission licence."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = (
    Reading(
        "N1",
        "The Annex’s tables",
        "Tables 3, 6, 9 and 10",
        "Where 2018 is given as two half years, they are added. An asset base that a table leaves out has nil. "
        "The pension deficit amount is the £0.78 million that Table 10 states, although the rows above it make "
        "£0.79 million.",
    ),
    Reading(
        "N2",
        "When depreciation stops",
        "4.27",
        "Depreciation of a year’s net additions ends once, in real terms, it equals them. At 20%, what was added in "
        "2013 bears half a year then, four whole years, and a last half in 2018. Negative additions unwind likewise.",
    ),
    Reading(
        "N3",
        "Tax",
        "9.1",
        "The tax amount has no floor at zero. Capital allowances are taken as the licensee reports them, and are "
        "not derived from the pools of Table 11.",
    ),
    Reading(
        "N4",
        "Which year’s interest",
        "12.1",
        "The correction factor of a year bears that same year’s Average Specified Rate. The rate can be given as "
        "one figure, or as the bank’s base rates, which are then averaged over every day from 1 April to 31 March.",
    ),
    Reading(
        "N5",
        "Disposals before RP5",
        "4.30",
        "A disposal comes off its asset base five years later, so those of 2008 to 2012 count, and the first return "
        "reports them. Those after 2013 are recorded, but fall to the next price control.",
    ),
    Reading(
        "N6",
        "Limits in 2010 prices",
        "Tables 4, 7 and 8",
        "Each year’s amount is put into 2010 prices by that year’s RPI, and an item’s amounts for all years and asset "
        "bases are added, with the whole of 2018. A Table 7 allowance can be spread over years, and moves by whatever "
        "the Authority states for real price effects and productivity.",
    ),
    Reading(
        "N7",
        "When a determination counts",
        "4.19-4.37, 6.5-6.17",
        "It enters the figures when it is approved, and the Authority then has a duty to publish it. It restates the "
        "year that it is about, and so every later one. Several determinations of one term for one year add up.",
    ),
    Reading(
        "N8",
        "A late notice of a change of law",
        "11.2",
        "The notice is taken and marked late. Without the Authority’s consent, amounts can be determined only from "
        "the first year for which it would have been in time. Amounts for different changes of law add up.",
    ),
    Reading(
        "N9",
        "Security costs",
        "15.2-15.5",
        "What has been allowed and not recovered is carried forward with no interest or indexation. Costs that a "
        "direction under 15.1 provides for are treated as recovered. Such a direction changes no formula here.",
    ),
)
