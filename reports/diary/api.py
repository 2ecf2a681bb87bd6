from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.api import Shape
from common.today import current_date
from parties.access import signed_in
from reports.diary import listing, subscriptions
from submissions.api.serializers import DeadlineSerializer
from submissions.models import Deadline


class SubscriptionSerializer(Shape):
    created_at = serializers.DateTimeField(allow_null=True, help_text="Null if you have no address.")


class FeedAddressSerializer(Shape):
    address = serializers.CharField(help_text="It is not shown again.")


@extend_schema(
    summary="Your organisation's open deadlines in a month or on a day",
    parameters=[
        OpenApiParameter("when", description="2027-06, 2027-06-30, overdue, paused or undated. By default, this month.")
    ],
)
class Calendar(generics.ListAPIView[Deadline]):
    serializer_class = DeadlineSerializer

    def get_queryset(self) -> QuerySet[Deadline]:
        when = self.request.query_params.get("when", "")
        return listing.select(signed_in(self.request), when, current_date()).deadlines


class Subscription(APIView):
    @extend_schema(summary="Whether you have an iCalendar feed", responses=SubscriptionSerializer)
    def get(self, request: Request) -> Response:
        feed = subscriptions.feed_of(signed_in(request))
        return Response(SubscriptionSerializer(feed or {"created_at": None}).data)

    @extend_schema(
        summary="Make a secret address for your feed, in place of any other",
        request=None,
        responses={201: FeedAddressSerializer},
    )
    def post(self, request: Request) -> Response:
        address = subscriptions.new_address(signed_in(request))
        return Response({"address": address}, 201, headers={"Cache-Control": "no-store"})

    @extend_schema(summary="Revoke your feed's address", responses={204: None})
    def delete(self, request: Request) -> Response:
        subscriptions.revoke(signed_in(request))
        return Response(status=204)
