"""Keeping what is stored about open modifications in step with the date and the calendar."""

from datetime import date

from directions.models import Publication
from submissions.deadlines import index_case
from submissions.matter import Matter, Records
from submissions.procedures.catalogue import matter_from
from submissions.procedures.code_modification.procedure import CODE_MODIFICATION
from submissions.procedures.code_modification.progress import Progress


def note_closing_date(matter: Matter) -> None:
    matter.case.publications.filter(type=Publication.Type.CONSULTATION).update(
        closes_date=Progress.of(matter).responses_close
    )


def follow_the_calendar(records: Records, today: date) -> None:
    """A period ends, and a holiday is proclaimed, with no event to say so."""
    if records.licence.regime != CODE_MODIFICATION.regime:
        return
    for history in records.histories(CODE_MODIFICATION.key):
        if history.is_open:
            matter = matter_from(history, records, today)
            index_case(matter)
            note_closing_date(matter)
