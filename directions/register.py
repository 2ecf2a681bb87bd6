"""The public register: the only queries that a visitor with no account can cause."""

from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from common.forms import storable_text
from directions.models import Publication
from submissions.models import Document

MOST_WORDS = 12


def publications(*, search: str = "", kind: str = "") -> QuerySet[Publication]:
    found = Publication.objects.filter(withdrawn_date=None).select_related("letter")
    for word in storable_text(search).casefold().split()[:MOST_WORDS]:
        found = found.filter(search_text__contains=word)
    return found.filter(type=storable_text(kind)) if kind else found


def publication(slug: str) -> Publication:
    return get_object_or_404(publications(), slug=slug)


def published_file(slug: str, document_id: int) -> Document:
    if document_id not in [file["id"] for file in publication(slug).letter.content["files"]]:
        raise Http404
    return Document.objects.get(pk=document_id)
