from rest_framework import serializers

from calculations.figures import Change
from common.api import Shape
from common.formats import plain
from parties.api import OrganisationSerializer


class LicenceSerializer(Shape):
    code = serializers.CharField()
    name = serializers.CharField()
    regime = serializers.CharField()
    filer = OrganisationSerializer()
    decider = OrganisationSerializer()


class FigureSerializer(Shape):
    key = serializers.CharField(help_text="The symbol and period, such as CL[2].")
    name = serializers.CharField(source="term.name")
    period_label = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(source="term.unit.name")
    paragraph = serializers.CharField(source="term.paragraph")
    value = serializers.CharField(allow_null=True, help_text="Unrounded. Null if an input is missing.")
    provisional = serializers.ListField(child=serializers.CharField(), help_text="The reasons, if it is.")
    missing = serializers.CharField(allow_blank=True)


class CellSerializer(Shape):
    text = serializers.CharField(allow_blank=True)
    slug = serializers.CharField(allow_blank=True, help_text="The figure whose working explains it.")
    provisional = serializers.BooleanField()
    note = serializers.CharField(allow_blank=True)


class TableSerializer(Shape):
    title = serializers.CharField()
    note = serializers.CharField(allow_blank=True)
    columns = serializers.ListField(child=serializers.CharField())
    rows = serializers.ListField(child=CellSerializer(many=True), source="cells")


class RevisionSerializer(Shape):
    number = serializers.IntegerField()
    cause = serializers.CharField()
    recorded_at = serializers.DateTimeField()


class ResultSerializer(Shape):
    revision = serializers.IntegerField(allow_null=True, help_text="The revision that the figures are for.")
    out_of_date = serializers.BooleanField(help_text="Whether a later revision is still to be computed.")
    warnings = serializers.ListField(child=serializers.CharField())
    figures = FigureSerializer(many=True)


class ChangeSerializer(Shape):
    key = serializers.CharField(source="figure.key")
    name = serializers.CharField(source="figure.term.name")
    before = serializers.CharField(source="before.value", allow_null=True)
    after = serializers.CharField(source="after.value", allow_null=True)
    difference = serializers.SerializerMethodField()

    def get_difference(self, change: Change) -> str | None:
        return None if change.difference is None else plain(change.difference)


class RevisionChangesSerializer(Shape):
    revision = RevisionSerializer()
    changes = ChangeSerializer(many=True, allow_null=True, help_text="Null until recomputed.")


class ReadingSerializer(Shape):
    id = serializers.CharField()
    title = serializers.CharField()
    text = serializers.CharField()


class OriginSerializer(Shape):
    entry = serializers.IntegerField(source="entry.id", allow_null=True)
    value = serializers.CharField(source="entry.value")
    basis = serializers.CharField(source="entry.basis")
    kind = serializers.CharField(source="entry.source.kind")
    description = serializers.CharField(source="entry.source.label")
    reference = serializers.CharField(source="entry.source.reference", allow_blank=True)


class WorkingSerializer(Shape):
    figure = FigureSerializer()
    formula = serializers.CharField(source="formula_text", allow_blank=True)
    with_values = serializers.CharField(source="values_text", allow_blank=True)
    uses = FigureSerializer(many=True)
    sources = OriginSerializer(source="origins", many=True)
    readings = ReadingSerializer(many=True)
    inherited_readings = ReadingSerializer(many=True)


class EntrySerializer(Shape):
    id = serializers.IntegerField()
    symbol = serializers.CharField()
    period = serializers.CharField(allow_blank=True)
    value = serializers.CharField(allow_null=True, allow_blank=True, help_text="Null takes back an earlier entry.")
    basis = serializers.CharField()
    source_kind = serializers.CharField()
    source_label = serializers.CharField()
    source_reference = serializers.CharField()
    effective_date = serializers.DateField()
    recorded_at = serializers.DateTimeField()
    hash = serializers.CharField()


class ReleaseSerializer(Shape):
    id = serializers.IntegerField()
    series = serializers.CharField()
    release_date = serializers.DateField()
    is_illustrative = serializers.BooleanField()
    sha256 = serializers.CharField()
    first_month = serializers.DateField()
    last_month = serializers.DateField()
    months_added = serializers.IntegerField()
    months_revised = serializers.IntegerField()
    months_unchanged = serializers.IntegerField()
    months_passed_over = serializers.IntegerField()
