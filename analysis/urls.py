from django.urls import path

from analysis import api
from analysis.views import history, what_ifs

_LICENCE, _WHAT_IF = "licences/<slug:code>/", "what-ifs/<int:what_if_id>/"
_DOWNLOAD = "downloads/<slug:form>/"

pages = [
    path(f"{_LICENCE}history/", history.past, name="history"),
    path(f"{_LICENCE}revisions/<int:number>/{_DOWNLOAD}", history.download, name="download-result"),
    path(f"{_LICENCE}what-ifs/", what_ifs.what_if_list, name="what-ifs"),
    path(_WHAT_IF, what_ifs.what_if, name="what-if"),
    path(f"{_WHAT_IF}inputs/<slug:group_key>/", what_ifs.inputs, name="what-if-inputs"),
    path(f"{_WHAT_IF}assumptions/", what_ifs.assumptions, name="what-if-assumptions"),
    path(f"{_WHAT_IF}figures/<str:slug>/", what_ifs.working, name="what-if-working"),
    path(f"{_WHAT_IF}{_DOWNLOAD}", what_ifs.download, name="download-what-if"),
]

api_v1 = [
    path(f"{_LICENCE}history/", api.Known.as_view(), name="history"),
    path(f"{_LICENCE}comparison/", api.Comparison.as_view(), name="comparison"),
    path(f"{_LICENCE}revisions/<int:number>/{_DOWNLOAD}", api.Download.as_view(), name="download-result"),
    path(f"{_LICENCE}what-ifs/", api.WhatIfs.as_view(), name="what-ifs"),
    path(_WHAT_IF, api.WhatIfDetail.as_view(), name="what-if"),
    path(f"{_WHAT_IF}inputs/", api.Inputs.as_view(), name="what-if-inputs"),
    path(f"{_WHAT_IF}assumptions/", api.Assumptions.as_view(), name="what-if-assumptions"),
    path(f"{_WHAT_IF}refresh/", api.Refresh.as_view(), name="refresh-what-if"),
    path(f"{_WHAT_IF}{_DOWNLOAD}", api.WhatIfDownload.as_view(), name="download-what-if"),
]
