from rest_framework import serializers

from calculations.serializers import ChangeSerializer, FigureSerializer, RevisionSerializer
from common.api import Shape


class KnownSerializer(Shape):
    revision = RevisionSerializer()
    figures = FigureSerializer(many=True)


class CauseSerializer(Shape):
    revision = RevisionSerializer()
    change = ChangeSerializer()


class MovementSerializer(Shape):
    change = ChangeSerializer()
    causes = CauseSerializer(many=True)


class ComparisonSerializer(Shape):
    before = RevisionSerializer()
    after = RevisionSerializer()
    movements = MovementSerializer(many=True)


class WhatIfSerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    licence = serializers.CharField(source="revision.licence.code")
    revision = serializers.IntegerField(source="revision.number", help_text="The revision that it was copied from.")
    version = serializers.IntegerField()
    assumptions = serializers.DictField(child=serializers.CharField())
    changes = serializers.DictField(child=serializers.CharField(allow_blank=True))


class VariationSerializer(Shape):
    what_if = WhatIfSerializer()
    figures = FigureSerializer(many=True, source="listed")
    differences = ChangeSerializer(many=True)


class AnswersSerializer(Shape):
    answers = serializers.DictField(help_text="Rates are in per cent, as on the page.")
    version = serializers.IntegerField(default=None, allow_null=True)
