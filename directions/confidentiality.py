"""Which parts of a filing the filer has marked as confidential, and how the decider has ruled (SC7.22)."""

from dataclasses import dataclass

from common.forms import Row, row
from submissions.confidentiality import FILES_PART, MARKED, MARKING_REASON
from submissions.history import History

MARK, RULE = "mark-confidential", "rule-on-confidentiality"
CLAIMED, UPHELD, REJECTED = "claimed", "upheld", "rejected"


@dataclass(frozen=True)
class Part:
    name: str
    label: str
    text: str
    # Empty if it has never been marked.
    status: str

    @property
    def is_withheld(self) -> bool:
        """A claim protects a part until it is ruled on."""
        return self.status in (CLAIMED, UPHELD)


def parts_of(history: History) -> list[Part]:
    filing = history.filing
    status = dict.fromkeys(filing.answers.get(MARKED) or (), CLAIMED)
    for event in history.of(MARK, RULE):
        if event.action == MARK:
            status |= dict.fromkeys(event.answers[MARKED], CLAIMED)
        else:
            status |= event.data["rulings"]
    rows: list[Row] = [each for each in filing.rows if each["name"] not in (MARKED, MARKING_REASON)]
    if filing.files:
        rows.append(row("The files", "\n".join(file["name"] for file in filing.files), FILES_PART))
    return [Part(each["name"], each["label"], each["text"], status.get(each["name"], "")) for each in rows]


def claimed(history: History) -> list[Part]:
    return [part for part in parts_of(history) if part.status == CLAIMED]
