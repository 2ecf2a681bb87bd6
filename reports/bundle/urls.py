from django.urls import path

from reports.bundle import api, views

pages = [path("cases/<slug:reference>/bundle/", views.bundle, name="bundle")]

api_v1 = [path("cases/<slug:reference>/bundle/", api.Bundle.as_view(), name="bundle")]
