"""The public register, which needs no sign-in."""

import re

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import escape

from common.downloads import attachment
from common.forms import Answers
from common.today import current_date
from common.views import PAGE_SIZE, form_page, page_of
from directions import letters, outsiders, register
from directions.models import Publication
from parties.senders import sender_of

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@login_not_required
def index(request: HttpRequest) -> HttpResponse:
    search, kind, today = request.GET.get("q", ""), request.GET.get("type", ""), current_date()
    unclosed = register.publications().filter(closes_date__gte=today).select_related("case").order_by("closes_date")
    context = {
        "open": [] if search or kind else [each for each in unclosed if outsiders.intake_of(each).is_open(each, today)],
        "page": page_of(request, register.publications(search=search, kind=kind)),
        "types": Publication.Type.choices,
        "search": search,
        "kind": kind,
        "today": today,
    }
    return render(request, "directions/register.html", context)


@login_not_required
def schedule(request: HttpRequest) -> HttpResponse:
    page = page_of(request, register.publications(kind=Publication.Type.MODIFICATION))
    return render(request, "directions/schedule.html", {"page": page})


@login_not_required
def publication(request: HttpRequest, public_slug: str) -> HttpResponse:
    found, today = register.publication(public_slug), current_date()
    intake = outsiders.intake_of(found)
    context = {
        "publication": found,
        "content": found.letter.content,
        "is_open": intake.is_open(found, today),
        "closing": intake.closing(found, today),
    }
    return render(request, "directions/publication.html", context)


@login_not_required
def published_letter(request: HttpRequest, public_slug: str) -> FileResponse:
    letter = register.publication(public_slug).letter
    return attachment(letters.ensure_pdf(letter).file, letters.file_name(letter), "application/pdf")


@login_not_required
def published_file(request: HttpRequest, public_slug: str, document_id: int) -> FileResponse:
    document = register.published_file(public_slug, document_id)
    return attachment(document.file, document.name)


@login_not_required
def respond(request: HttpRequest, public_slug: str) -> HttpResponse:
    found = register.publication(public_slug)

    def act(answers: Answers) -> HttpResponse:
        sent = outsiders.respond(slug=public_slug, answers=answers, sender=sender_of(request), today=current_date())
        return render(request, "directions/response_sent.html", {"sent": sent, "hours": outsiders.HOURS_TO_CONFIRM})

    context = {"caption": found, "title": "Respond to this consultation", "button": "Send response"}
    return form_page(request, outsiders.intake_of(found).form(), act, context)


@login_not_required
def confirm(request: HttpRequest, secret: str) -> HttpResponse:
    # Only a POST confirms, because mail scanners open every link.
    is_post = request.method == "POST"
    found = outsiders.confirm(secret=secret, today=current_date()) if is_post else outsiders.response_with(secret)
    intake = outsiders.intake_of(found.publication)
    context = {"sent": found, "rows": intake.shown(found), "reader": intake.reader(found), "fate": intake.fate(found)}
    return render(request, "directions/confirm_response.html", context)


@login_not_required
def feed(request: HttpRequest) -> HttpResponse:
    site = settings.SITE_URL
    atom = Atom1Feed(
        "Licence Docket: public register",
        site + reverse("register"),
        "Consultations, directions and model modifications.",
        language="en-GB",
        author_name="Licence Docket",
        feed_url=site + reverse("register-feed"),
    )
    for each in register.publications().order_by("-pk")[:PAGE_SIZE]:
        content, address = each.letter.content, site + each.get_absolute_url()
        # Feed readers take a summary to be HTML.
        summary: str = escape(f"{content['reference']}, dated {content['date']}, made under {content['power']}.")
        title, summary = (_NOT_XML.sub(" ", text) for text in (each.title, summary))
        atom.add_item(
            title,
            address,
            summary,
            unique_id=address,
            pubdate=each.published_at,
            updateddate=each.published_at,
        )
    return HttpResponse(atom.writeString("utf-8"), content_type=atom.content_type)
