"""CUSC modifications. The source is the consultation on one of them, CMP234, and not Section 8 itself."""

from common.readings.reading import Reading

READINGS: tuple[Reading, ...] = (
    Reading(
        "M1",
        "The consultation closes at 5pm",
        "CMP234 1.5, 7.3",
        "It closes at 5pm London time on the fifteenth Business Day after the day of issue. A response sent at "
        "5pm exactly is in time, even if its sender confirms their email address later.",
    ),
    Reading(
        "M2",
        "The appeal window",
        "CMP234 4.1, Annex 2",
        "The text says 15 days, but its own dates, 31 October to 21 November 2014, are 15 Business Days apart, so "
        "Business Days are counted. They run from the day of the vote, whichever way it went, and not from the "
        "day that its record is confirmed. No hour is given, so the whole last day counts.",
    ),
    Reading(
        "M3",
        "Counting the vote",
        "CMP234 4.1",
        "A proposal is approved, or recommended, if more members vote for it than against it. Abstentions count "
        "for neither side, and a tie does not carry it.",
    ),
    Reading(
        "M4",
        "Self-governance",
        "CMP234 1.2, Annex 2",
        "The Panel can choose self-governance only if every criterion is met, and can change its choice until it "
        "votes. Otherwise its vote is a recommendation, the Authority decides, and there is no appeal window.",
    ),
    Reading(
        "M5",
        "What an appeal can do",
        "CMP234 4.1",
        "Nothing is implemented while an appeal is outstanding. An appeal can be dismissed or withdrawn, can "
        "reverse the Panel's determination, or can send it back. A fresh vote opens a fresh window.",
    ),
    Reading(
        "M6",
        "Confidential responses",
        "CMP234 7.4",
        "Only the tick box makes a response confidential, and it covers the whole response, with its sender's "
        "name. Everyone but the Authority, the Code Administrator included, learns only that one was received. "
        "The others are published in the draft report, before the Panel votes.",
    ),
    Reading(
        "M7",
        "Planned dates",
        "CMP234 Annex 2",
        "The text fixes only the length of the consultation and of the appeal window. The Panel sets the other "
        "dates, and a holiday does not move them. Forms suggest the gaps that CMP234 had, and the next 1 April.",
    ),
)
