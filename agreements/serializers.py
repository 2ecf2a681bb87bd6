from rest_framework import serializers

from calculations.serializers import FigureSerializer
from common.api import Shape


def _pounds(source: str) -> serializers.DecimalField:
    return serializers.DecimalField(None, 2, source=source)


class AgreementSerializer(Shape):
    code = serializers.CharField(help_text="Its cases, figures and ledger are under licences/CODE/.")
    name = serializers.CharField()
    user = serializers.CharField(source="filer.name")
    user_id = serializers.IntegerField(source="filer_id")
    category = serializers.CharField(source="summary.category")
    zone = serializers.IntegerField(source="summary.zone", allow_null=True)
    held_mw = serializers.DecimalField(None, 3, source="summary.held_mw")
    charging_date = serializers.DateField(source="summary.charging_date", allow_null=True)
    missing = serializers.CharField(source="summary.missing", allow_blank=True)
    particulars = serializers.DictField(source="details", help_text="The answers of its form, and their version.")


class CorrectionSerializer(Shape):
    answers = serializers.DictField(help_text="As for creating one, with a reason. Those left out stay as they are.")
    version = serializers.IntegerField(default=None, allow_null=True)


class SecuritySerializer(Shape):
    code = serializers.CharField()
    name = serializers.CharField()
    rating = serializers.CharField(source="summary.rating")
    period_start = serializers.DateField(source="summary.period_start", allow_null=True)
    required = _pounds("summary.required")  # type: ignore[assignment]
    cover = _pounds("summary.cover")
    shortfall = _pounds("summary.shortfall")
    due_date = serializers.DateField(source="summary.due_date", allow_null=True)
    expiry_date = serializers.DateField(source="summary.expiry_date", allow_null=True)
    renewal_date = serializers.DateField(source="summary.renewal_date", allow_null=True)
    releasable = _pounds("summary.releasable")


class QuoteStepSerializer(Shape):
    day = serializers.DateField()
    charge = FigureSerializer()
    change = serializers.CharField(allow_blank=True)


class QuoteSerializer(Shape):
    total = FigureSerializer()
    figures = FigureSerializer(many=True)
    steps = QuoteStepSerializer(many=True)
    straddles_charging_date = serializers.BooleanField()


class ImportLineSerializer(Shape):
    verdict = serializers.CharField(help_text="new, changed, unchanged or unusable")
    lines = serializers.ListField(child=serializers.IntegerField())
    code = serializers.CharField(allow_blank=True)
    name = serializers.CharField(allow_blank=True)
    note = serializers.CharField(allow_blank=True)


class UploadSerializer(Shape):
    id = serializers.IntegerField()
    imported_date = serializers.DateField(allow_null=True, help_text="Null while it is only a preview.")
    tally = serializers.DictField()
    lines = ImportLineSerializer(many=True)


class NewRoundSerializer(Shape):
    period = serializers.CharField(help_text="The month that it starts, such as 2027-10.")


class RunSerializer(Shape):
    id = serializers.IntegerField()
    kind = serializers.CharField()
    period = serializers.CharField(allow_blank=True)
    title = serializers.CharField()
    started_at = serializers.DateTimeField()


class RunProgressSerializer(Shape):
    run = RunSerializer()
    counts = serializers.DictField(source="progress.counts", child=serializers.IntegerField())
    is_finished = serializers.BooleanField(source="progress.is_finished")


class RunItemSerializer(Shape):
    agreement = serializers.CharField(source="licence.code")
    state = serializers.CharField()
    note = serializers.CharField(allow_blank=True)


class BankRateSerializer(Shape):
    imported_date = serializers.DateField()
    rates = serializers.DictField(child=serializers.CharField())


class HolidaySerializer(Shape):
    id = serializers.IntegerField()
    date = serializers.DateField()
    name = serializers.CharField()
    region = serializers.CharField()
