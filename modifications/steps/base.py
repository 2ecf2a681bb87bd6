"""What a modification's steps share."""

from collections.abc import Iterable

from django.urls import reverse

from common.formats import listing, long_date
from common.mail import queue_email
from common.wording import Verbatim
from modifications.authority import addresses_of_authority
from parties.models import User
from submissions.matter import Matter
from submissions.models import Event
from submissions.procedures.code_modification.progress import Progress, Stage
from submissions.steps.base import Step


class StagedStep(Step):
    stages: tuple[Stage, ...]
    comes_last = is_prominent = True
    tells_authority = False

    def tells_parties(self, matter: Matter) -> bool:
        """Whether every User is emailed, given the case as the step leaves it."""
        return False

    def obstacle(self, matter: Matter) -> str:
        progress = Progress.of(matter)
        return "" if progress.stage in self.stages else Verbatim(_position(progress))

    def afterwards(self, matter: Matter, event: Event) -> None:
        company, progress = matter.licence.decider_id, Progress.of(matter)
        others: Iterable[str] = ()
        if self.tells_parties(matter):
            people = User.objects.filter(organisation__sponsor=company, is_active=True)
            others = people.exclude(organisation=matter.licence.filer_id).values_list("email", flat=True)
        queue_email(
            key=f"modification:{event.pk}",
            recipients=[*others, *(addresses_of_authority(company) if self.tells_authority else ())],
            subject=f"{progress.number}: {event.title}",
            template="modification.txt",
            context={
                "text": f"{progress.name}\n{event.title}, {long_date(event.effective_date)}.\n{_period(progress)}",
                "path": reverse("modification", args=[matter.case]),
            },
            today=matter.today,
        )


def _period(progress: Progress) -> str:
    """The period that is running, if one is."""
    if progress.stage is Stage.CONSULTING and progress.responses_close:
        return f"The consultation is open until 5pm on {long_date(progress.responses_close)}."
    if progress.appeals_close and progress.today <= progress.appeals_close:
        return f"The appeal window is open until the end of {long_date(progress.appeals_close)}."
    return ""


def _position(progress: Progress) -> str:
    if progress.outstanding:
        return f"An appeal is outstanding: {listing(map(str, progress.outstanding))}."
    return _period(progress) or f"That cannot be done at this stage: {progress.stage[0].lower()}{progress.stage[1:]}."
