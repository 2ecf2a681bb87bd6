from django.urls import URLPattern, path

from reports import home
from reports.demo import views as demo

pages = [
    path("", home.home, name="home"),
    path("demo/", demo.guide, name="demo"),
    path("demo/sign-in/", demo.switch_role, name="demo-sign-in"),
    path("demo/date/", demo.move_date, name="demo-date"),
    path("demo/inbox/", demo.inbox, name="demo-inbox"),
    path("demo/inbox/<int:email_id>/", demo.email, name="demo-email"),
]

api_v1: list[URLPattern] = []
