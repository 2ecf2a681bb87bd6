"""The reports under Annex 2 of the NIE transmission licence, and its disapplication."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = (
    Reading(
        "N10",
        "The maximum after RP5",
        "Annex 2, 3.3, 13.12, 16.2",
        "The formula gives a maximum up to the Tariff Year that ends on 30 September 2017, yet the tests of "
        "over-recovery go on. For a later year the licensee states the maximum and says what sets it. If it states "
        "none, the tests are shown as not available.",
    ),
    Reading(
        "N11",
        "The sum over three years",
        "Annex 2, 13.13",
        "Only amounts by which revenue exceeded the maximum are added, so a year of under-recovery counts as nil and "
        "offsets nothing. All three years must begin on or after 1 October 2016, so the first test follows "
        "30 September 2019.",
    ),
    Reading(
        "N12",
        "The two freezes",
        "Annex 2, 2.5, 16.2",
        "A change is made on the day that it takes effect. From 1 October 2017 a charge may rise as far as its level "
        "on 1 October 2016, and one that is already higher may fall. A change that raises any charge is an increase.",
    ),
    Reading(
        "N13",
        "The years of a forecast",
        "Annex 2, 13.7-13.8",
        "A change affects the Reporting Years from the one in which it takes effect to the one in which its Tariff "
        "Year ends. Components are asked only for years up to t = 2018, since the Annex defines no later ones.",
    ),
    Reading(
        "N14",
        "A change that has been made",
        "Annex 2, 13.8, 13.13",
        "A notified change is taken to be made on its date, unless it is withdrawn, refused or waiting for the "
        "Authority under 13.12. The three months end with 1 January. A required adjustment is met by notifying a cut.",
    ),
    Reading(
        "N15",
        "Which years’ reports are owed",
        "Annex 2, 13.8, 13.14, 13.35, 13.38, 16.1",
        "These reports continue after RP5. No duty is raised for a date before the Final Determination of 26 March "
        "2014, or more than 12 months before the licence was set up here, but any year’s report can be filed. "
        "Six weeks from 1 October is 12 November.",
    ),
    Reading(
        "N16",
        "Investment against the Appendices",
        "Annex 2, 13.30-13.31, Appendices 1 and 2",
        "A year’s outturn is put into 2010 prices by RPI for t = 2010 ÷ RPI for that year. The comparison covers RP5, "
        "so t = 2018 counts only to 30 September 2017, and Appendix 2’s estimates for the second half are left out.",
    ),
    Reading(
        "N17",
        "Six months before the Disapplication Date",
        "Annex 2, 16.8-16.9",
        "A decision is in time if it is published before the six months begin. For a Disapplication Date of "
        "30 September they begin on 1 April, so the last day is 31 March. Refusing the request is not such a decision.",
    ),
    Reading(
        "N18",
        "What disapplication ends",
        "Annex 2, 16.4, 16.10",
        "From its date, the forecasts, reports, freezes and tests of a disapplied part stop, but what fell due earlier "
        "is still owed. If it covers only an area, or some of a part’s provisions, they all continue. Returns and "
        "determinations carry on in any case, because the figures are still worked out.",
    ),
)
