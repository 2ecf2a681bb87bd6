from django.urls import path

from reports import admin, home
from reports.demo import views as demo
from reports.tallies import api as tallies_api
from reports.tallies import views as tallies

_REPORT = "reports/<slug:report_key>/"

pages = [
    path("", home.home, name="home"),
    path("reports/", tallies.index, name="reports"),
    path(_REPORT, tallies.report, name="report"),
    path(f"{_REPORT}export.<slug:file_type>", tallies.export_report, name="report-export"),
    path(f"{_REPORT}cases/", tallies.cases, name="report-cases"),
    path(f"{_REPORT}cases/export.<slug:file_type>", tallies.export_cases, name="report-cases-export"),
    path("admin/", admin.site.urls),
    path("demo/", demo.guide, name="demo"),
    path("demo/sign-in/", demo.switch_role, name="demo-sign-in"),
    path("demo/date/", demo.move_date, name="demo-date"),
    path("demo/inbox/", demo.inbox, name="demo-inbox"),
    path("demo/inbox/<int:email_id>/", demo.email, name="demo-email"),
]

api_v1 = [
    path("reports/", tallies_api.Reports.as_view(), name="reports"),
    path(_REPORT, tallies_api.ReportDetail.as_view(), name="report"),
    path(f"{_REPORT}export.<slug:file_type>", tallies_api.ReportExport.as_view(), name="report-export"),
    path(f"{_REPORT}cases/", tallies_api.ReportCases.as_view(), name="report-cases"),
    path(f"{_REPORT}cases/export.<slug:file_type>", tallies_api.CasesExport.as_view(), name="report-cases-export"),
]
