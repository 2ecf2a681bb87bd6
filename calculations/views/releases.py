"""Releases of the retail prices index, which are public and the same for every user."""

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calculations import releases
from calculations.explanation import RELEASE
from calculations.models import Entry, IndexRelease
from common.downloads import attachment
from common.errors import Forbidden, Rejected
from common.today import current_date
from common.views import page_of
from parties.access import may, signed_in
from parties.roles import Side


def release_list(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    problems, status = [], 200
    if request.method == "POST":
        newest = IndexRelease.objects.first()
        try:
            made = releases.upload_rpi(user=user, upload=request.FILES.get("file"), today=current_date())
        except Forbidden:
            raise
        except Rejected as rejection:
            problems, status = rejection.problems, rejection.status
        else:
            again = newest is not None and made.pk <= newest.pk
            messages.success(
                request, "That file was imported before, so nothing has changed." if again else "Imported."
            )
            return redirect(made)
    context = {
        "page": page_of(request, IndexRelease.objects.all()),
        "can_upload": may(user, *releases.UPLOADING_ROLES, side=Side.DECIDER),
        "errors": [{"message": str(problem), "target": "id_file"} for problem in problems],
    }
    return render(request, "calculations/releases.html", context, status=status)


def release(request: HttpRequest, release_id: int) -> HttpResponse:
    release = get_object_or_404(IndexRelease.objects.select_related("uploaded_by"), pk=release_id)
    entries = Entry.objects.filter(licence=None, source_kind=RELEASE, source_reference=str(release.pk))
    context = {
        "release": release,
        "title": releases.release_title(release),
        "page": page_of(request, entries.reverse()),
    }
    return render(request, "calculations/release.html", context)


def release_file(request: HttpRequest, release_id: int) -> FileResponse:
    release = get_object_or_404(IndexRelease, pk=release_id)
    return attachment(release.file, f"{release.series}-{release.release_date}.csv")
