from collections.abc import Iterator

from django.http import FileResponse, HttpRequest

from common.today import current_date
from parties.access import signed_in
from parties.models import User
from reports.bundle.archive import download
from submissions.hooks import Panel
from submissions.matter import Matter


def bundle(request: HttpRequest, reference: str) -> FileResponse:
    return download(signed_in(request), reference, current_date())


def case_panels(matter: Matter, user: User) -> Iterator[Panel]:
    yield Panel("bundle/panel.html", {}, is_appendix=True)
