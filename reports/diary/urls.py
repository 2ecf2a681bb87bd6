from django.urls import path

from reports.diary import api, views

pages = [
    path("calendar/", views.calendar, name="calendar"),
    path("calendar/subscription/", views.subscription, name="calendar-subscription"),
    path("calendar/subscription/revoke/", views.revoke, name="revoke-calendar-feed"),
    path("calendar/feed/<slug:secret>.ics", views.feed, name="calendar-feed"),
]

api_v1 = [
    path("calendar/", api.Calendar.as_view(), name="calendar"),
    path("calendar/subscription/", api.Subscription.as_view(), name="calendar-subscription"),
]
