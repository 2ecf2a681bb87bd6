"""The parts of a case that a filer can mark as confidential (SC7.22)."""

from common import fields
from common.forms import Section
from parties.roles import Side
from submissions.forms import CaseForm

MARKED, MARKING_REASON = "confidential", "confidential_reason"
FILES_PART = "files"


def ask_what_is_confidential(form: CaseForm) -> None:
    """Only where the text says that something must be published. Elsewhere it can be marked later."""
    decision = form.matter.procedure.decision
    if not decision or not decision.published_under or form.matter.started_by != Side.FILER:
        return
    parts = [(name, str(field.label)) for name, field in form.fields.items()]
    form.put(
        MARKED,
        fields.Choices(
            label="Parts that are confidential", choices=[*parts, (FILES_PART, "The files")], required=False
        ),
        Section("Confidentiality", "The Authority rules on each part that you mark before it publishes anything."),
    )
    form.put(MARKING_REASON, fields.Text(label="Whose interests disclosure would harm, and how", required=False))
    form.needs(MARKING_REASON, when=MARKED, message="Say why the parts that you marked are confidential.")
