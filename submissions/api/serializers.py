from rest_framework import serializers

from calculations.serializers import TableSerializer
from common.api import ProblemSerializer, Shape
from submissions.models import Case


class RowSerializer(Shape):
    name = serializers.CharField(allow_blank=True)
    label = serializers.CharField(allow_blank=True)  # type: ignore[assignment]
    text = serializers.CharField(allow_blank=True)


class CheckSerializer(Shape):
    verdict = serializers.CharField(help_text="met, flagged or refused")
    message = serializers.CharField()
    paragraph = serializers.CharField(allow_blank=True)
    field = serializers.CharField(allow_blank=True)


class FactSerializer(Shape):
    label = serializers.CharField()  # type: ignore[assignment]
    value = serializers.CharField(help_text="As people read it.")
    paragraph = serializers.CharField(allow_blank=True)
    note = serializers.CharField(allow_blank=True)
    provisional = serializers.BooleanField()


class FileSerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    size = serializers.IntegerField()
    sha256 = serializers.CharField()


class WindowSerializer(Shape):
    opens = serializers.DateField(allow_null=True)
    closes = serializers.DateField(allow_null=True)
    takes_late = serializers.BooleanField()
    paragraph = serializers.CharField()
    basis = serializers.CharField(allow_blank=True)


class ProcedureSerializer(Shape):
    key = serializers.CharField()
    name = serializers.CharField()
    paragraph = serializers.CharField()
    purpose = serializers.CharField()
    started_by = serializers.ListField(child=serializers.CharField())
    guards = serializers.ListField(child=serializers.CharField())
    result = serializers.CharField()


class OpeningSerializer(Shape):
    period = serializers.CharField(source="period.key", allow_null=True)
    period_label = serializers.CharField(source="period.label", allow_null=True)
    window = WindowSerializer(allow_null=True)
    bars = serializers.ListField(child=serializers.CharField(), help_text="Why it cannot be filed for.")


class LogRowSerializer(Shape):
    case = serializers.CharField()
    cells = serializers.DictField(child=serializers.CharField())


class NewDraftSerializer(Shape):
    procedure = serializers.CharField()
    period = serializers.CharField(default="", allow_blank=True, help_text="A Relevant Year's number, or ap1 to ap5.")
    on_paper = serializers.BooleanField(
        default=None,
        allow_null=True,
        help_text="For the Authority: true to record what the licensee sent another way.",
    )
    answers = serializers.DictField(default=dict)


class VersionSerializer(Shape):
    version = serializers.IntegerField(help_text="The draft's version when you last read it.")


class SaveDraftSerializer(VersionSerializer):
    answers = serializers.DictField(help_text="Those that are left out stay as they were.")


class DraftSerializer(Shape):
    id = serializers.IntegerField()
    licence = serializers.CharField(source="licence.code")
    procedure = serializers.CharField()
    period = serializers.CharField(allow_blank=True)
    on_paper = serializers.BooleanField()
    version = serializers.IntegerField()
    is_ready = serializers.BooleanField()
    answers = serializers.DictField()
    case = serializers.CharField(source="case.reference", allow_null=True)


class DraftDetailSerializer(Shape):
    draft = DraftSerializer()
    questions = serializers.DictField(help_text="A JSON Schema of the answers, as the form stands today.")
    files = FileSerializer(many=True)
    window = WindowSerializer(allow_null=True)
    guidance = FactSerializer(many=True, source="shown.facts")
    tables = TableSerializer(many=True, source="shown.tables")
    problems = ProblemSerializer(many=True, help_text="Answers that are missing or cannot be read.")
    checks = CheckSerializer(many=True)


class CaseSerializer(Shape):
    reference = serializers.CharField()
    licence = serializers.CharField(source="licence.code")
    procedure = serializers.CharField()
    period = serializers.CharField(allow_blank=True)
    headline = serializers.CharField()
    opened_date = serializers.DateField()
    is_open = serializers.BooleanField()
    outcome = serializers.CharField(allow_blank=True)
    stage = serializers.CharField()
    turn = serializers.CharField(allow_blank=True)
    due_date = serializers.DateField(allow_null=True)
    assignee = serializers.SerializerMethodField(help_text="Always null for a licensee.")
    awaits_approval = serializers.SerializerMethodField(help_text="Always null for a licensee.")

    def get_assignee(self, case: Case) -> int | None:
        return case.assignee_id if self.context["request"].user.is_decider else None

    def get_awaits_approval(self, case: Case) -> bool | None:
        return case.awaits_approval if self.context["request"].user.is_decider else None


class LineSerializer(Shape):
    on = serializers.DateField()
    text = serializers.CharField()


class ClockSerializer(Shape):
    key = serializers.CharField(source="rule.key")
    name = serializers.CharField(source="rule.name")
    side = serializers.CharField(source="rule.side")
    paragraph = serializers.CharField(source="rule.paragraph")
    state = serializers.CharField(help_text="not-started, running, paused, expired or stopped")
    due = serializers.DateField(allow_null=True)
    outcome = serializers.CharField(allow_null=True)
    days_paused = serializers.IntegerField()
    readings = serializers.ListField(child=serializers.CharField())
    working = LineSerializer(many=True)


class ItemSerializer(Shape):
    ref = serializers.CharField()
    field = serializers.CharField(help_text="The name under which to answer it.")
    question = serializers.CharField()
    answer = serializers.CharField(allow_blank=True)
    was_withdrawn = serializers.BooleanField()


class EventSerializer(Shape):
    action = serializers.CharField()
    title = serializers.CharField()
    side = serializers.CharField(allow_blank=True)
    actor = serializers.CharField(source="actor.name", allow_null=True)
    effective_date = serializers.DateField()
    recorded_at = serializers.DateTimeField()
    dating_reason = serializers.CharField(allow_blank=True)
    is_private = serializers.BooleanField()
    answers = serializers.DictField()
    rows = RowSerializer(many=True)
    checks = CheckSerializer(many=True)
    files = FileSerializer(many=True)
    hash = serializers.CharField()


class StepSerializer(Shape):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    paragraph = serializers.CharField(allow_blank=True)
    takes_files = serializers.BooleanField()


class StepFormSerializer(Shape):
    step = StepSerializer()
    questions = serializers.DictField(help_text="A JSON Schema of the answers.")
    suggested = serializers.DictField()
    version = serializers.IntegerField()


class TakeStepSerializer(Shape):
    answers = serializers.DictField(default=dict)
    files = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**62),
        default=list,
        help_text="Ids of your uploads.",
    )
    version = serializers.IntegerField(
        default=None, allow_null=True, help_text="Send it to get 409 if the case has moved on."
    )


class CaseDetailSerializer(Shape):
    case = CaseSerializer()
    version = serializers.IntegerField()
    clocks = ClockSerializer(many=True)
    guidance = FactSerializer(many=True, source="shown.facts")
    tables = TableSerializer(many=True, source="shown.tables")
    items = ItemSerializer(many=True)
    events = EventSerializer(many=True)
    steps = StepSerializer(many=True, help_text="Those that you can take now.")


class DeadlineSerializer(Shape):
    licence = serializers.CharField(source="licence.code")
    case = serializers.CharField(source="case.reference", allow_null=True)
    title = serializers.CharField()
    paragraph = serializers.CharField()
    due_date = serializers.DateField(allow_null=True)
    note = serializers.CharField(allow_blank=True)
    kind = serializers.CharField(help_text="duty, reply, deeming or chance")
    basis = serializers.CharField(allow_blank=True, help_text="How the date was worked out.")
    moves = serializers.ListField(child=serializers.DictField(), help_text="Each time that it moved, and why.")
    raised_date = serializers.DateField()
