"""A case's letters, and the working behind a draft direction's figures."""

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render

from calculations.views.figures import working_page
from common.downloads import attachment
from common.today import current_date
from directions import letters
from directions.preview import Preview, effect_for
from parties.access import signed_in
from submissions.access import case_for
from submissions.procedures.catalogue import matter_of


def letter(request: HttpRequest, reference: str, letter_id: int) -> FileResponse:
    found = letters.letter_for(signed_in(request), reference, letter_id)
    return attachment(letters.ensure_pdf(found).file, letters.file_name(found), "application/pdf")


def preview(request: HttpRequest, reference: str) -> HttpResponse:
    user = signed_in(request)
    case = case_for(user, reference)
    effect = effect_for(user, matter_of(case, current_date()))
    return render(request, "directions/preview.html", {"case": case, "preview": Preview(effect)})


def preview_working(request: HttpRequest, reference: str, slug: str) -> HttpResponse:
    user = signed_in(request)
    case = case_for(user, reference)
    effect = effect_for(user, matter_of(case, current_date()))
    # Its tables may use figures that no stored result has.
    effect.tables()
    supposing = f"as it would be if the draft direction in {case} were approved"
    return working_page(request, effect.position, slug, licence=case.licence, supposing=supposing, back=case)
