"""The API's routes for Elexon's prices."""

from datetime import date
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from calculations import price_files
from calculations.engine.units import Value
from calculations.models import PriceFile
from common.api import Shape
from common.formats import plain
from common.schema import form_schema
from common.today import current_date
from common.wording import Family
from parties.access import require_family, signed_in

_ASKED = form_schema(price_files.UploadForm)
_UPLOAD = {
    "type": "object",
    "properties": {"file": {"type": "string", "format": "binary"}, **_ASKED["properties"]},
    "required": ["file", *_ASKED["required"]],
}


class PriceFileSerializer(Shape):
    id = serializers.IntegerField()
    kind = serializers.CharField(help_text="`system-prices` or `market-index`.")
    name = serializers.CharField()
    sha256 = serializers.CharField()
    downloaded_date = serializers.DateField()
    is_illustrative = serializers.BooleanField()
    redates = serializers.IntegerField(
        source="redates_id", allow_null=True, help_text="The record with the wrong date that this one replaces."
    )
    first_date = serializers.DateField()
    last_date = serializers.DateField()
    added = serializers.IntegerField()
    revised = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    passed_over = serializers.IntegerField()


class PriceDifferenceSerializer(Shape):
    date = serializers.DateField()
    period = serializers.IntegerField()
    provider = serializers.CharField(allow_blank=True)
    held_price = serializers.CharField()
    held_volume = serializers.CharField(allow_null=True)
    price = serializers.CharField()
    volume = serializers.CharField(allow_null=True)
    is_revision = serializers.BooleanField(help_text="False where a later download still prevails.")


class PeriodPricesSerializer(Shape):
    period = serializers.IntegerField()
    start = serializers.DateTimeField()
    system_buy_price = serializers.CharField(allow_null=True)
    market_price = serializers.CharField(allow_null=True, help_text="As published: 0 where there was no volume.")
    vintages = serializers.ListField(child=serializers.IntegerField())


class Vintages(generics.ListAPIView[PriceFile]):
    """Every file of Elexon's prices that has been imported, newest first."""

    serializer_class = PriceFileSerializer
    parser_classes = [parsers.MultiPartParser]

    def get_queryset(self) -> QuerySet[PriceFile]:
        return price_files.vintages_for(signed_in(self.request))

    @extend_schema(
        summary="Import system prices or Market Index Data",
        description="A file that was imported before changes nothing, and its record is returned with status 200.",
        request={"multipart/form-data": _UPLOAD},
        responses={200: PriceFileSerializer, 201: PriceFileSerializer},
    )
    def post(self, request: Request) -> Response:
        user = signed_in(request)
        price_files.require_uploader(user)
        answers: dict[str, Any] = request.POST.dict()
        if isinstance(flag := answers.get("corrects_date"), str):
            answers["corrects_date"] = {"true": True, "false": False}.get(flag.lower(), flag)
        made = price_files.upload_prices(
            user=user, upload=request.FILES.get("file"), answers=answers, today=current_date()
        )
        return Response(PriceFileSerializer(made.vintage).data, 201 if made.is_new else 200)


@extend_schema(summary="The prices on which a file disagreed with what was held")
class Differences(generics.ListAPIView[PriceFile]):
    serializer_class = PriceDifferenceSerializer
    filter_backends = ()

    def get_queryset(self) -> Any:
        return price_files.differences_in(price_files.vintage_for(signed_in(self.request), self.kwargs["vintage_id"]))


class Prices(APIView):
    @extend_schema(
        summary="The prevailing prices of one day",
        parameters=[OpenApiParameter("date", OpenApiTypes.DATE, required=True)],
        responses=PeriodPricesSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        require_family(signed_in(request), Family.CUSC)
        asked = price_files.DayForm({"date": request.query_params.get("date", "")}).validated()
        periods = [
            {
                "period": each.period,
                "start": each.start,
                "system_buy_price": _plain(each.system_buy_price),
                "market_price": _plain(each.market_price),
                "vintages": [vintage.pk for vintage in each.vintages],
            }
            for each in price_files.prices_of(date.fromisoformat(asked["date"]))
        ]
        return Response(PeriodPricesSerializer(periods, many=True).data)


def _plain(price: Value | None) -> str | None:
    return None if price is None else plain(price)
