from datetime import date

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analysis import downloads, history, what_ifs
from analysis import serializers as shapes
from analysis.forms import NameForm
from analysis.models import WhatIf
from analysis.variation import Variation
from calculations import results
from common.api import answers_in
from common.api_views import DownloadView
from common.downloads import XLSX
from common.schema import file_reply, json_body
from common.today import current_date
from parties.access import licence_for, signed_in

_FORM = OpenApiParameter("form", location=OpenApiParameter.PATH, enum=["workbook", "scenario"])
_FILE = file_reply(XLSX) | {(200, "application/json"): OpenApiTypes.OBJECT}


class Known(APIView):
    @extend_schema(
        summary="The figures as they were known at the end of a day",
        parameters=[OpenApiParameter("on", date, required=True)],
        responses=shapes.KnownSerializer,
    )
    def get(self, request: Request, code: str) -> Response:
        licence = licence_for(signed_in(request), code)
        day = date.fromisoformat(history.DayForm(request.query_params.dict()).validated()["on"])
        revision = history.known_on(licence, day)
        figures = history.figures_at(revision, licence).values()
        return Response(shapes.KnownSerializer({"revision": revision, "figures": figures}).data)


class Comparison(APIView):
    @extend_schema(
        summary="What moved between two results, and why",
        parameters=[
            OpenApiParameter(name, required=field.required, description="A date, or the number of a revision.")
            for name, field in history.ComparisonForm.base_fields.items()
        ],
        responses=shapes.ComparisonSerializer,
    )
    def get(self, request: Request, code: str) -> Response:
        found = history.comparison(licence_for(signed_in(request), code), request.query_params.dict())
        return Response(shapes.ComparisonSerializer(found).data)


class Download(DownloadView):
    @extend_schema(summary="A result as a live workbook or a scenario file", parameters=[_FORM], responses=_FILE)
    def get(self, request: Request, code: str, number: int, form: str) -> FileResponse:
        revision = results.revision_for(signed_in(request), code, number)
        return downloads.download(downloads.Subject.of(revision), form, current_date())


def _variation(what_if: WhatIf, status: int = 200) -> Response:
    return Response(shapes.VariationSerializer(Variation(what_if)).data, status)


class WhatIfs(generics.ListAPIView[WhatIf]):
    """Your own what-ifs on a licence."""

    serializer_class = shapes.WhatIfSerializer

    def get_queryset(self) -> QuerySet[WhatIf]:
        user = signed_in(self.request)
        return what_ifs.what_ifs_for(user).filter(revision__licence=licence_for(user, self.kwargs["code"]))

    @extend_schema(
        summary="Copy the live position", request=json_body(NameForm), responses={201: shapes.VariationSerializer}
    )
    def post(self, request: Request, code: str) -> Response:
        return _variation(what_ifs.create(user=signed_in(request), code=code, answers=answers_in(request)), 201)


class WhatIfDetail(APIView):
    @extend_schema(summary="Its figures, and how they differ from the record", responses=shapes.VariationSerializer)
    def get(self, request: Request, what_if_id: int) -> Response:
        return _variation(what_ifs.what_if_for(signed_in(request), what_if_id))

    @extend_schema(summary="Delete it", responses={204: None})
    def delete(self, request: Request, what_if_id: int) -> Response:
        what_ifs.delete(user=signed_in(request), what_if_id=what_if_id)
        return Response(status=204)


class Inputs(APIView):
    @extend_schema(
        summary="Change inputs, by keys such as CAR[6]",
        request=shapes.AnswersSerializer,
        responses=shapes.VariationSerializer,
    )
    def put(self, request: Request, what_if_id: int) -> Response:
        user = signed_in(request)
        what_ifs.what_if_for(user, what_if_id)
        asked = shapes.AnswersSerializer.read(request)
        return _variation(what_ifs.change_inputs(user=user, what_if_id=what_if_id, **asked))


class Assumptions(APIView):
    @extend_schema(
        summary="Project the remaining years",
        description="The answers are `inflation`, `revenue`, `revenue_growth` and `availability`, or none to stop.",
        request=shapes.AnswersSerializer,
        responses=shapes.VariationSerializer,
    )
    def put(self, request: Request, what_if_id: int) -> Response:
        user = signed_in(request)
        what_ifs.what_if_for(user, what_if_id)
        return _variation(what_ifs.assume(user=user, what_if_id=what_if_id, **shapes.AnswersSerializer.read(request)))


class Refresh(APIView):
    @extend_schema(summary="Bring it up to the latest ledger", request=None, responses=shapes.VariationSerializer)
    def post(self, request: Request, what_if_id: int) -> Response:
        return _variation(what_ifs.refresh(user=signed_in(request), what_if_id=what_if_id))


class WhatIfDownload(DownloadView):
    @extend_schema(summary="It, as a live workbook or a scenario file", parameters=[_FORM], responses=_FILE)
    def get(self, request: Request, what_if_id: int, form: str) -> FileResponse:
        what_if = what_ifs.what_if_for(signed_in(request), what_if_id)
        return downloads.download(downloads.Subject.supposed(what_if), form, current_date())
