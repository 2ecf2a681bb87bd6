"""Every procedure, and the way from a stored case to its declaration."""

from datetime import date

from django.http import Http404

from parties.models import Licence
from parties.roles import Side
from submissions.history import History
from submissions.matter import Matter, Records, history_of
from submissions.models import Case
from submissions.procedures import (
    code_modification,
    cusc,
    interruption,
    nie_reporting,
    nie_revenue,
    north_sea_link,
    offshore,
)
from submissions.procedures.declaration import Procedure

_FOLDERS = (north_sea_link, cusc, interruption, offshore, code_modification, nie_revenue, nie_reporting)
PROCEDURES: dict[str, Procedure] = {each.key: each for folder in _FOLDERS for each in folder.PROCEDURES}


def procedures_of(licence: Licence) -> list[Procedure]:
    return [procedure for procedure in PROCEDURES.values() if procedure.regime == licence.regime]


def procedure_named(licence: Licence, key: str) -> Procedure:
    if key not in PROCEDURES or PROCEDURES[key].regime != licence.regime:
        raise Http404
    return PROCEDURES[key]


def matter_of(case: Case, today: date) -> Matter:
    return matter_from(history_of(case), Records(case.licence), today)


def matter_from(history: History, records: Records, today: date) -> Matter:
    case, filing = history.case, history.filing
    return Matter(
        records,
        PROCEDURES[case.procedure],
        case.period,
        today,
        on=today,
        answers=history.answers,
        started_by=Side(filing.side),
        has_files=bool(filing.files),
        existing=history,
    )
