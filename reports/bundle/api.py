from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from common.api_views import DownloadView
from common.schema import file_reply
from common.today import current_date
from parties.access import signed_in
from reports.bundle.archive import download


class Bundle(DownloadView):
    @extend_schema(
        summary="Download a case's history, letters and evidence as a ZIP file",
        description="It holds what the filer can see, whoever asks. If a stored file is lost or altered, it gives 422.",
        responses=file_reply("application/zip"),
    )
    def get(self, request: Request, reference: str) -> FileResponse:
        return download(signed_in(request), reference, current_date())
