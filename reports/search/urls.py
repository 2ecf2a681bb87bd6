from django.urls import path

from reports.search import api, views

pages = [path("search/", views.search, name="search")]

api_v1 = [path("search/", api.Search.as_view(), name="search")]
