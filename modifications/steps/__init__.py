"""What The Company's officers do as Code Administrator and Panel Secretary."""

from collections.abc import Iterator

from modifications.steps import appeals, consulting, endings, receiving, routing, voting
from submissions.procedures.code_modification.procedure import CODE_MODIFICATION
from submissions.procedures.declaration import Procedure
from submissions.steps.base import Step


def steps_for(procedure: Procedure) -> Iterator[Step]:
    if procedure is CODE_MODIFICATION:
        for module in (receiving, routing, consulting, voting, appeals, endings):
            yield from module.steps()
