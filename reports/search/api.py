from django.urls import reverse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.api import Shape
from parties.access import signed_in
from reports.search import finding


class SearchResultSerializer(Shape):
    case = serializers.CharField(source="event.case.reference")
    licence = serializers.CharField(source="event.case.licence.code")
    procedure = serializers.CharField(source="event.case.procedure")
    event = serializers.CharField(source="event.title")
    effective_date = serializers.DateField(source="event.effective_date")
    is_private = serializers.BooleanField(source="event.is_private")
    found_in = serializers.CharField(source="extract.label", allow_blank=True)
    extract = serializers.CharField(source="extract.text", help_text="Plain text around the match.")
    matches = serializers.ListField(source="extract.matches", child=serializers.CharField())
    case_path = serializers.SerializerMethodField()
    letter_path = serializers.SerializerMethodField(help_text="Null if the event has no letter.")

    def get_case_path(self, result: finding.Result) -> str:
        return reverse("api:case", args=[result.event.case])

    def get_letter_path(self, result: finding.Result) -> str | None:
        return reverse("api:letter", args=[result.event.case, result.letter.pk]) if result.letter else None


class SearchReplySerializer(Shape):
    count = serializers.IntegerField(help_text=f"At most {finding.MOST_RESULTS}.")
    has_more = serializers.BooleanField(help_text="Older events match too. Add a word to reach them.")
    next = serializers.CharField(allow_null=True)
    previous = serializers.CharField(allow_null=True)
    results = SearchResultSerializer(many=True)


class Search(APIView):
    @extend_schema(
        summary="Search the cases and directions that you may see, latest first",
        parameters=[
            OpenApiParameter("q", required=True, description="Words, references or sums. All must match."),
            OpenApiParameter("only", enum=[finding.DIRECTIONS]),
            OpenApiParameter("page", int),
        ],
        responses=SearchReplySerializer,
    )
    def get(self, request: Request) -> Response:
        asked, pages = request.query_params, PageNumberPagination()
        found = finding.search(signed_in(request), asked.get("q", ""), asked.get("only", ""))
        results = found.results(pages.paginate_queryset(found.event_ids, request) or ())
        content = {
            "count": len(found.event_ids),
            "has_more": found.has_more,
            "next": pages.get_next_link(),
            "previous": pages.get_previous_link(),
            "results": results,
        }
        return Response(SearchReplySerializer(content).data)
