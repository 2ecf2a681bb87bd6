from django.urls import path

from directions import api
from directions.views import cases, public

_CASE, _ENTRY = "cases/<slug:reference>/", "register/entries/<slug:public_slug>/"

pages = [
    path(f"{_CASE}letters/<int:letter_id>/", cases.letter, name="letter"),
    path(f"{_CASE}draft-direction/", cases.preview, name="preview"),
    path(f"{_CASE}draft-direction/figures/<str:slug>/", cases.preview_working, name="preview-working"),
    path("register/", public.index, name="register"),
    path("register/feed/", public.feed, name="register-feed"),
    path("register/model-modifications/", public.schedule, name="schedule"),
    path("register/confirm/<slug:secret>/", public.confirm, name="confirm-response"),
    path(_ENTRY, public.publication, name="publication"),
    path(f"{_ENTRY}letter/", public.published_letter, name="published-letter"),
    path(f"{_ENTRY}files/<int:document_id>/", public.published_file, name="published-file"),
    path(f"{_ENTRY}respond/", public.respond, name="respond"),
]

api_v1 = [
    path(f"{_CASE}directions/", api.Directions.as_view(), name="directions"),
    path(f"{_CASE}draft-direction/", api.DirectionPreview.as_view(), name="preview"),
    path(f"{_CASE}letters/", api.Letters.as_view(), name="letters"),
    path(f"{_CASE}letters/<int:letter_id>/", api.LetterPdf.as_view(), name="letter"),
    path("register/entries/", api.Register.as_view(), name="register"),
    path(_ENTRY, api.RegisterEntry.as_view(), name="publication"),
    path(f"{_ENTRY}responses/", api.PublicResponses.as_view(), name="respond"),
]
