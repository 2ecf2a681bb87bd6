"""What a new vintage of prices means for the claims that are already on record."""

from collections.abc import Collection
from datetime import date, datetime

from calculations.models import PriceFile
from calculations.prices import vintage_title
from calculations.regimes.interruption.inputs import LOOK_BACK_DAYS
from calculations.revisions import add_revision
from common.dates import DAY
from common.formats import LONDON
from parties.access import lock_licence
from parties.models import Licence
from submissions.clocks import actions
from submissions.deadlines import index_case, review_duties
from submissions.matter import Records
from submissions.models import Event
from submissions.procedures.catalogue import matter_from
from submissions.procedures.interruption.valuation import KEY

# From the day of the start. Forty-eight periods reach a third day when the second has only 46.
_DAYS_PRICED = range(-LOOK_BACK_DAYS - 1, 3)


def revisit_claims(vintage: PriceFile, changed_days: Collection[date], today: date) -> None:
    """The new revision holds no entry. It makes an approver who saw the old prices look again."""
    stating = Event.objects.filter(case__procedure=KEY, action__in=(actions.SUBMIT, actions.DRAFT_DIRECTION))
    affected = {
        site
        for site, answers in stating.values_list("case__licence", "answers")
        if answers["start"] and _rests_on(answers["start"], changed_days)
    }
    for site in Licence.objects.filter(pk__in=affected).order_by("pk"):
        lock_licence(site.pk)
        add_revision(site, site.revisions.latest("number").last_entry_id, vintage_title(vintage), today)
        records = Records(site)
        for history in records.histories(KEY):
            if history.is_open:
                index_case(matter_from(history, records, today))
        review_duties(records, today)


def _rests_on(start: str, days: Collection[date]) -> bool:
    first = datetime.fromisoformat(start).astimezone(LONDON).date()
    return any(first + offset * DAY in days for offset in _DAYS_PRICED)
