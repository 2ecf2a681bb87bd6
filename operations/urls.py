from django.urls import path

from operations import api, views

pages = [
    path("service/", views.service, name="service"),
    path("cases/<slug:reference>/marks/", views.mark, name="mark"),
]

api_v1 = [
    path("service/", api.ServiceState.as_view(), name="service"),
    path("service/retries/", api.Retries.as_view(), name="service-retries"),
    path("cases/<slug:reference>/marks/<str:mark>/", api.Mark.as_view(), name="mark"),
]
