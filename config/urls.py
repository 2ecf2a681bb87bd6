from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

import agreements.urls
import analysis.urls
import calculations.urls
import directions.urls
import fetching.urls
import modifications.urls
import operations.urls
import parties.urls
import reports.bundle.urls
import reports.diary.urls
import reports.search.urls
import reports.urls
import submissions.urls

_PACKAGES = (
    parties.urls,
    calculations.urls,
    analysis.urls,
    submissions.urls,
    directions.urls,
    agreements.urls,
    modifications.urls,
    fetching.urls,
    reports.urls,
    reports.search.urls,
    reports.diary.urls,
    reports.bundle.urls,
    operations.urls,
)

_API_V1 = [
    *(route for package in _PACKAGES for route in package.api_v1),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    # The stock page has an inline style, which the content security policy refuses.
    path(
        "docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="api_docs.html"), name="docs"
    ),
]

urlpatterns = [
    *(route for package in _PACKAGES for route in package.pages),
    path("api/v1/", include((_API_V1, "api"))),
]

handler404 = "common.views.not_found"
handler500 = "common.server_errors.server_error"
