from django.urls import path

from fetching import api, views

pages = [path("reference-data/", views.reference_data, name="reference-data")]

api_v1 = [
    path("reference-data/", api.Sources.as_view(), name="reference-data"),
    path("reference-data/retries/", api.Retries.as_view(), name="reference-data-retries"),
    path("reference-data/skips/", api.Skips.as_view(), name="reference-data-skips"),
]
