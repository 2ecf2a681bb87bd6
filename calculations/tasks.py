from calculations.models import Revision
from calculations.results import ensure_result
from common.jobs import DurableTask
from common.today import current_date


@DurableTask
def recompute(revision_id: int) -> None:
    ensure_result(Revision.objects.select_related("licence").get(pk=revision_id), current_date())
