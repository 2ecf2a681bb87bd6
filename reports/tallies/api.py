from decimal import Decimal
from typing import Any

from django.http import StreamingHttpResponse
from django.urls import reverse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.api import Shape
from common.api_views import DownloadView
from common.schema import SHEET_REPLY
from common.today import current_date
from common.wording import say
from parties.access import signed_in
from reports.tallies import exports
from reports.tallies.catalogue import REPORTS, report_for, reports_for
from reports.tallies.declaration import Cell, Unit
from reports.tallies.filters import FilterForm
from reports.tallies.tally import COLUMN, ROW, Behind, Line, Tally

_PAGE = "page"
_FILTERS = [
    OpenApiParameter("report_key", location="path", enum=[report.key for report in REPORTS]),
    *(OpenApiParameter(name, description=str(field.label)) for name, field in FilterForm.base_fields.items()),
]
_CELL = [
    OpenApiParameter(ROW, description="The key of a row. Leave it out for the total."),
    OpenApiParameter(COLUMN, description="The key of a column. Leave it out for all that the row covers."),
]
_FILE_TYPE = OpenApiParameter("file_type", location="path", enum=list(exports.FILE_TYPES))


class ReportNameSerializer(Shape):
    key = serializers.CharField()
    title = serializers.CharField()
    purpose = serializers.CharField()


class ReportColumnSerializer(Shape):
    key = serializers.CharField()
    name = serializers.CharField(source="label")
    unit = serializers.ChoiceField([unit.value for unit in Unit])


class ReportNumberSerializer(Shape):
    value = serializers.CharField(allow_null=True, help_text="Exact decimal text. Null for a mean of nothing.")
    records = serializers.IntegerField(help_text="How many records are behind it.")
    path = serializers.CharField(help_text="Where they are listed.")


class ReportLineSerializer(Shape):
    key = serializers.CharField(allow_blank=True)
    name = serializers.CharField()
    numbers = serializers.DictField(child=ReportNumberSerializer(), help_text="By the key of each column.")


class ReportSerializer(ReportNameSerializer):
    as_at = serializers.DateField()
    notes = serializers.ListField(child=serializers.CharField())
    columns = ReportColumnSerializer(many=True)
    rows = ReportLineSerializer(many=True)
    total = ReportLineSerializer()


class ReportRecordsSerializer(Shape):
    count = serializers.IntegerField()
    next = serializers.URLField(allow_null=True)
    previous = serializers.URLField(allow_null=True)
    results = serializers.ListField(child=serializers.DictField(), help_text="Their keys depend on the report.")


def _tally(request: Request, report_key: str, *others: str) -> Tally:
    user = signed_in(request)
    asked = {name: value for name, value in request.query_params.dict().items() if name not in others}
    return Tally(report_for(user, report_key), user, asked, current_date())


def _behind(request: Request, report_key: str) -> Behind:
    asked = request.query_params
    return Behind(_tally(request, report_key, ROW, COLUMN, _PAGE), asked.get(ROW, ""), asked.get(COLUMN, ""))


def _exact(cell: Cell) -> Cell:
    return str(cell) if isinstance(cell, Decimal) else cell


class Reports(APIView):
    @extend_schema(
        summary="The reports that you can see", operation_id="reports_list", responses=ReportNameSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        user = signed_in(request)
        return Response(
            [
                {"key": each.key, "title": say(user.family, each.title), "purpose": say(user.family, each.purpose)}
                for each in reports_for(user)
            ]
        )


class ReportDetail(APIView):
    @extend_schema(summary="A report", parameters=_FILTERS, responses=ReportSerializer)
    def get(self, request: Request, report_key: str) -> Response:
        tally, listed_at = _tally(request, report_key), reverse("api:report-cases", args=[report_key])

        def shaped(line: Line) -> dict[str, Any]:
            numbers = {
                each.column.key: {"value": each.value, "records": each.records, "path": listed_at + each.query}
                for each in line.numbers
            }
            return {"key": line.key, "name": line.label, "numbers": numbers}

        content = {
            "key": report_key,
            "title": tally.title,
            "purpose": tally.purpose,
            "as_at": tally.today,
            "notes": tally.notes,
            "columns": tally.columns,
            "rows": [shaped(line) for line in tally.lines],
            "total": shaped(tally.total),
        }
        return Response(ReportSerializer(content).data)


class ReportCases(APIView):
    @extend_schema(
        summary="The cases behind a number",
        parameters=[*_FILTERS, *_CELL, OpenApiParameter(_PAGE, int)],
        responses=ReportRecordsSerializer,
    )
    def get(self, request: Request, report_key: str) -> Response:
        behind, pages = _behind(request, report_key), PageNumberPagination()
        records = behind.named(pages.paginate_queryset(behind.stored, request) or ())
        return pages.get_paginated_response([{key: _exact(cell) for key, cell in each.items()} for each in records])


class ReportExport(DownloadView):
    @extend_schema(summary="A report, as a file", parameters=[*_FILTERS, _FILE_TYPE], responses=SHEET_REPLY)
    def get(self, request: Request, report_key: str, file_type: str) -> StreamingHttpResponse:
        return exports.download(exports.report_sheet(_tally(request, report_key)), file_type)


class CasesExport(DownloadView):
    @extend_schema(
        summary="The cases behind a number, as a file",
        parameters=[*_FILTERS, *_CELL, _FILE_TYPE],
        responses=SHEET_REPLY,
    )
    def get(self, request: Request, report_key: str, file_type: str) -> StreamingHttpResponse:
        return exports.download(exports.list_sheet(_behind(request, report_key)), file_type)
