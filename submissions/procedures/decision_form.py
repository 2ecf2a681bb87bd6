"""The form that most directions share: findings, an outcome, any other values, and reasons."""

from copy import deepcopy

from common import fields
from common.forms import Section
from submissions.forms import CaseForm
from submissions.outcomes import Outcome

_WORDING = {
    Outcome.ACCEPTED: "Accepted as proposed",
    Outcome.VARIED: "Varied: other values are specified",
    Outcome.REFUSED: "Refused",
}


class DecisionForm(CaseForm):
    """Once valid, it holds the values that are directed, whether they were accepted or typed."""

    outcomes: tuple[Outcome, ...] = (Outcome.ACCEPTED, Outcome.VARIED, Outcome.REFUSED)
    # Questions of this form that must be answered yes before anything is granted.
    findings: tuple[str, ...] = ()
    # Questions of the filing's form whose answers the decider may vary.
    variable: tuple[str, ...] = ()

    outcome = fields.Choice(label="Decision")
    reasons = fields.Text(label="Reasons", help_text="The licensee reads these in the direction.", rows=8)

    def adapt(self) -> None:
        self.offer("outcome", [(outcome.value, _WORDING[outcome]) for outcome in self.outcomes])
        filed = self.matter.procedure.form(self.matter).fields
        self.proposed = {name: filed[name].to_python(self.matter.answers.get(name)) for name in self.variable}
        for name in self.variable:
            field = deepcopy(filed[name])
            field.label = str(field.label).removeprefix("Proposed ")
            field.label = field.label[0].upper() + field.label[1:]
            shown = getattr(field, "display", str)(self.proposed[name])
            field.required, field.help_text = False, f"Proposed: {shown}. Leave blank to keep that."
            self.put(name, field, Section("Only if you vary it") if name == self.variable[0] else None)
        self.sections = {**self.sections, "reasons": Section("Why")}
        others = [name for name in self.fields if name not in (*self.findings, "outcome", *self.variable, "reasons")]
        self.order_fields([*self.findings, "outcome", *self.variable, *others, "reasons"])

    def clean(self) -> None:
        data = self.cleaned_data
        outcome = data.get("outcome")
        if not outcome or any(name in self.errors for name in self.variable):
            return
        varied = [name for name in self.variable if data[name] not in (None, "", self.proposed[name])]
        if outcome == Outcome.VARIED and not varied:
            self.add_error(self.variable[0], "Give a value that differs from the one proposed, or accept it.")
            return
        if outcome != Outcome.VARIED and varied:
            self.add_error(varied[0], "This differs from what was proposed. Choose to vary it, or clear it.")
            return
        for name in self.variable:
            data[name] = None if outcome == Outcome.REFUSED else data[name] if name in varied else self.proposed[name]
        for name in self.findings:
            if outcome != Outcome.REFUSED and data.get(name) == "no":
                self.add_error(name, "Nothing can be granted if this finding is no. Change it, or refuse.")
        if outcome == Outcome.REFUSED and self.findings and all(data.get(name) == "yes" for name in self.findings):
            self.refused_despite_findings()

    def refused_despite_findings(self) -> None:
        self.add_error("outcome", "Every finding is in its favour. Accept or vary, or change a finding.")
