from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.api import Shape
from common.today import current_date
from operations import failures
from operations.integrity.marks import check_mark
from parties.access import signed_in
from submissions.access import case_for

_KINDS = ", ".join(failures.KINDS)


class HealthFindingSerializer(Shape):
    ok = serializers.BooleanField()
    detail = serializers.CharField()
    age_seconds = serializers.IntegerField(allow_null=True)


class BacklogSerializer(Shape):
    kind = serializers.CharField(help_text=_KINDS)
    waiting = serializers.IntegerField()
    failed = serializers.IntegerField()
    oldest_at = serializers.DateTimeField(allow_null=True)


class FailureSerializer(Shape):
    kind = serializers.CharField(help_text=_KINDS)
    id = serializers.IntegerField()
    about = serializers.CharField()
    error = serializers.CharField()
    attempts = serializers.IntegerField()
    created_at = serializers.DateTimeField()
    next_try_at = serializers.DateTimeField()


class ServiceSerializer(Shape):
    checks = serializers.DictField(child=HealthFindingSerializer())
    backlogs = BacklogSerializer(many=True)
    failures = FailureSerializer(many=True, help_text=f"The oldest {failures.MOST_LISTED} of each kind.")
    licences_behind = serializers.ListField(child=serializers.CharField(), help_text="Their reminders are late.")


class ChosenWorkSerializer(Shape):
    kind = serializers.CharField(required=False, help_text=f"{_KINDS}. Leave it out for both.")
    id = serializers.IntegerField(required=False, min_value=1, max_value=10**15, help_text="Leave it out for all.")


class RetriedSerializer(Shape):
    retried = serializers.IntegerField()


class VerdictOnMarkSerializer(Shape):
    holds = serializers.BooleanField()
    message = serializers.CharField()


class ServiceState(APIView):
    @extend_schema(
        summary="The service's health, and the emails and jobs that have failed", responses=ServiceSerializer
    )
    def get(self, request: Request) -> Response:
        return Response(ServiceSerializer(failures.service_for(signed_in(request), current_date())).data)


class Retries(APIView):
    @extend_schema(
        summary="Try failed work again now", request=ChosenWorkSerializer, responses={202: RetriedSerializer}
    )
    def post(self, request: Request) -> Response:
        chosen = ChosenWorkSerializer.read(request)
        retried = failures.retry(user=signed_in(request), kind=chosen.get("kind", ""), work_id=chosen.get("id"))
        return Response({"retried": retried}, 202)


class Mark(APIView):
    @extend_schema(summary="Check a mark from a receipt or a letter", responses=VerdictOnMarkSerializer)
    def get(self, request: Request, reference: str, mark: str) -> Response:
        return Response(VerdictOnMarkSerializer(check_mark(case_for(signed_in(request), reference), mark)).data)
