from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.api import Shape
from fetching import administration
from fetching.sources import SOURCES
from parties.access import signed_in


class SourceStatusSerializer(Shape):
    key = serializers.CharField(source="source.key")
    name = serializers.CharField(source="source.name")
    publisher = serializers.CharField()
    state = serializers.CharField(help_text=", ".join(administration.STATES))
    last_success_at = serializers.DateTimeField(source="progress.last_success_at", allow_null=True)
    last_result = serializers.CharField(source="progress.last_result")
    last_error_at = serializers.DateTimeField(source="progress.last_error_at", allow_null=True)
    last_error = serializers.CharField(source="progress.last_error")
    failures = serializers.IntegerField(source="progress.failures", help_text="Since the last success.")
    next_try_at = serializers.DateTimeField(allow_null=True)
    next_date = serializers.DateField(source="progress.next_date", allow_null=True, help_text="Of prices to ask for.")


class ChosenSourceSerializer(Shape):
    key = serializers.CharField(help_text=", ".join(SOURCES))


class Sources(APIView):
    @extend_schema(summary="How fetching reference data has gone", responses=SourceStatusSerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response(SourceStatusSerializer(administration.statuses_for(signed_in(request)), many=True).data)


class Retries(APIView):
    @extend_schema(
        summary="Try a source again now",
        description="It gives 429 while the publisher has asked for no calls.",
        request=ChosenSourceSerializer,
        responses={202: SourceStatusSerializer},
    )
    def post(self, request: Request) -> Response:
        status = administration.try_again(user=signed_in(request), **ChosenSourceSerializer.read(request))
        return Response(SourceStatusSerializer(status).data, 202)


class Skips(APIView):
    @extend_schema(
        summary="Skip the day whose prices have failed to come",
        request=ChosenSourceSerializer,
        responses={202: SourceStatusSerializer},
    )
    def post(self, request: Request) -> Response:
        status = administration.skip_day(user=signed_in(request), **ChosenSourceSerializer.read(request))
        return Response(SourceStatusSerializer(status).data, 202)
