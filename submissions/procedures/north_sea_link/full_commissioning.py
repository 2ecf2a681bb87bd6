"""The Full Commissioning Date (SC2.5-10)."""

from collections.abc import Collection, Iterator
from datetime import date, datetime, timedelta
from itertools import pairwise

from calculations.regimes.cap_and_floor import inputs as i
from calculations.regimes.cap_and_floor.commissioning import DE_MINIMIS, Interruption, ProvingRun, proving_run
from common import fields
from common.formats import LONDON, count, long_date, long_moment
from common.forms import Answers, Section
from submissions.checks import Check, Fact, flag, must, refuse, should
from submissions.forms import CaseForm, day_of
from submissions.matter import Matter, Values
from submissions.outcomes import Outcome
from submissions.procedures.declaration import Decision, Procedure, Questions
from submissions.procedures.north_sea_link import licence, restatement
from submissions.procedures.north_sea_link.start_dates import takes_effect

SHORT, OTHER = "de-minimis", "other"
_CAUSES = {
    SHORT: "One hour or less, and no construction defect (SC2.8(a))",
    "exceptional-event": "An Exceptional Event (SC2.8(b))",
    "price": "Too small a price differential (SC2.8(c))",
    OTHER: "Anything else",
}


class RequestForm(CaseForm):
    tests_completed = fields.Date(label="Date the commissioning tests were completed", help_text="SC2.7(a).")
    tests = fields.Text(label="The procedures and tests, and how they showed the Rated Capacity", help_text="SC2.7(a).")
    started = fields.Moment(label="Start of continuous operation", help_text="SC2.7(b).")
    interruptions = fields.Table(
        label="Every interruption since then",
        help_text="UK times, such as 30 June 2027 14:30. Save the draft to get more boxes. SC2.8-9.",
        entry="Interruption",
        required=False,
        columns={
            "start": fields.Moment(label="Start"),
            "end": fields.Moment(label="End"),
            "cause": fields.Choice(label="Cause", choices=list(_CAUSES.items())),
            "evidence": fields.Line(label="What shows this", max_length=2000),
        },
    )

    sections = {"tests_completed": Section("Tests"), "started": Section("Sixty days of operation")}

    def clean(self) -> None:
        self.not_in_future("tests_completed")
        self.not_in_future("started")
        started, lines = self.cleaned_data.get("started"), self.cleaned_data.get("interruptions", [])
        faults = []
        for number, line in enumerate(lines, 1):
            if line["end"] <= line["start"]:
                faults.append(f"Interruption {number} must end after it starts.")
            elif started and line["start"] < started:
                faults.append(f"Interruption {number} is before the start of continuous operation.")
            elif line["cause"] == SHORT and line["end"] - line["start"] > DE_MINIMIS:
                faults.append(f"Interruption {number} is longer than one hour, so it is not de minimis (SC2.8(a)).")
        in_order = sorted(enumerate(lines, 1), key=lambda pair: pair[1]["start"])
        faults += [
            f"Interruptions {m} and {n} overlap." for (m, a), (n, b) in pairwise(in_order) if b["start"] < a["end"]
        ]
        short = [(n, line) for n, line in in_order if line["cause"] == SHORT]
        began: dict[datetime, datetime] = {}
        for number, line in short:
            # One that starts as another ends is the same period of non-operation.
            began[line["end"]] = began.get(line["start"], line["start"])
            if line["end"] - line["start"] <= DE_MINIMIS < line["end"] - began[line["end"]]:
                faults.append(f"Interruption {number} continues another, and together they pass one hour (SC2.8(a)).")
        for fault in faults:
            self.add_error("interruptions", fault)


def _claimed(answers: Answers) -> list[str]:
    return [str(number) for number, line in enumerate(answers["interruptions"], 1) if line["cause"] != OTHER]


def _run(answers: Answers, discounted: Collection[str]) -> ProvingRun:
    moment = datetime.fromisoformat
    lines = enumerate(answers["interruptions"], 1)
    stops = [Interruption(moment(line["start"]), moment(line["end"]), str(n) in discounted) for n, line in lines]
    return proving_run(moment(answers["started"]), stops)


def _day(moment: datetime) -> date:
    return moment.astimezone(LONDON).date()


def _facts(run: ProvingRun) -> Iterator[Fact]:
    hours, minutes = divmod(run.paused // timedelta(minutes=1), 60)
    paused = f"60 days of 24 hours, plus {count(hours, 'hour')} and {count(minutes, 'minute')} discounted."
    yield Fact(
        "The 60 days began",
        long_moment(run.began),
        "SC2.7(b)",
        "An interruption that is not discounted restarts them.",
    )
    yield Fact("They were completed", long_moment(run.completed), "SC2.9", paused)
    yield Fact("Suggested Full Commissioning Date", long_date(_day(run.began)), "SC2.10", "Reading C16.")


def _guidance(matter: Matter) -> Iterator[Fact]:
    if matter.answers.get("started") and "interruptions" in matter.answers:
        yield from _facts(_run(matter.answers, _claimed(matter.answers)))


def _completed(matter: Matter, run: ProvingRun) -> Check:
    """The request lists interruptions only up to its own date, so the 60 days must be over by then."""
    return must(
        _day(run.completed) <= matter.received,
        "SC2.7(b)",
        met=f"The 60 days were completed on {long_moment(run.completed)}.",
        otherwise=f"The 60 days would not be complete until {long_moment(run.completed)}, after the request.",
    )


def _bars(matter: Matter) -> Iterator[Check]:
    if directed := licence.recorded_date(matter, i.full_commissioning_date):
        yield refuse(f"The Full Commissioning Date is already {long_date(directed)}.", "SC2.10")


def _checks(matter: Matter) -> Iterator[Check]:
    run = _run(matter.answers, _claimed(matter.answers))
    yield from licence.only_one_at_a_time(matter, "SC2.10")
    yield _completed(matter, run)
    if day_of(matter.answers, "tests_completed") > _day(run.completed):
        yield refuse("The tests must have been completed before the 60 days were.", "SC2.7", "tests_completed")


class DirectionForm(CaseForm):
    discounted = fields.Choices(
        label="Interruptions that the Authority accepts as discounted",
        help_text="Any that you leave out starts the 60 days again. SC2.7(b), 2.8.",
        required=False,
    )
    outcome = fields.Choice(
        label="Have the criteria for full commissioning been satisfied?",
        help_text="SC2.10(a).",
        choices=[(Outcome.DIRECTED.value, "Yes: direct the date"), (Outcome.REFUSED.value, "No")],
    )
    date = fields.Date(
        label="Full Commissioning Date",
        help_text="Leave blank for the first day of the 60. SC2.10(b).",
        required=False,
    )
    reasons = fields.Text(label="Reasons", rows=8)

    def adapt(self) -> None:
        filed = self.matter.answers
        lines = {number: filed["interruptions"][int(number) - 1] for number in _claimed(filed)}
        starts = {number: long_moment(datetime.fromisoformat(line["start"])) for number, line in lines.items()}
        self.offer("discounted", [(n, f"{n}. {starts[n]}: {_CAUSES[line['cause']]}") for n, line in lines.items()])
        if not lines:
            self.drop("discounted")

    def suggested(self) -> Answers:
        return {"discounted": _claimed(self.matter.answers)} if "discounted" in self.fields else {}

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("outcome") == Outcome.REFUSED and data.get("date"):
            self.add_error("date", "No date can be directed if the criteria are not satisfied.")
        elif data.get("outcome") == Outcome.DIRECTED and not self.errors:
            data["date"] = data["date"] or _day(_run(self.matter.answers, data.get("discounted", ())).began)


def _values(matter: Matter, answers: Answers) -> Values:
    commissioned = day_of(answers, "date")
    floor_start = max(commissioned, licence.relevant_years(matter)[0].start)
    specified = licence.recorded_date(matter, i.floor_start_date)
    floor = {} if specified and specified <= floor_start else {i.floor_start_date: floor_start.isoformat()}
    return {i.full_commissioning_date: answers["date"], **floor}


def _direction_checks(matter: Matter, answers: Answers) -> Iterator[Check]:
    if answers["outcome"] == Outcome.REFUSED:
        return
    run, day = _run(matter.answers, answers.get("discounted", ())), day_of(answers, "date")
    tested = day_of(matter.answers, "tests_completed")
    yield from _bars(matter)
    yield _completed(matter, run)
    between = f"from the tests, on {long_date(tested)}, to the end of the 60 days, on {long_date(_day(run.completed))}"
    yield must(
        tested <= day <= _day(run.completed),
        "SC2.7",
        met=f"The date is in the time {between}.",
        otherwise=f"The date must be in the time {between}.",
        field="date",
    )
    yield should(
        day >= licence.relevant_years(matter)[0].start,
        "SC2.6",
        met="The date is not before the Regime Start Date.",
        otherwise="The date is before the Regime Start Date, on which the floor will start instead.",
    )
    values = _values(matter, answers)
    yield from takes_effect(matter, values)
    if i.floor_start_date not in values and (specified := licence.recorded_date(matter, i.floor_start_date)):
        yield flag(f"The Floor Start Date has already been set at {long_date(specified)}, and stays.", "SC2.10")


def _consequences(matter: Matter, answers: Answers) -> Iterator[Fact]:
    yield from _facts(_run(matter.answers, answers.get("discounted", ())))
    yield from restatement.restatements(matter, _values(matter, answers))


FULL_COMMISSIONING = Procedure(
    key="full-commissioning",
    code="FCD",
    name="Full Commissioning Date",
    noun="request",
    regime=licence.REGIME,
    group=licence.LEVELS,
    paragraph="SC2.5-10",
    purpose="Have the date directed from which the floor is in force, after 60 days of continuous operation.",
    form=RequestForm,
    headline=lambda matter: f"{long_date(_day(_run(matter.answers, _claimed(matter.answers)).began))} suggested",
    bars=_bars,
    guidance=_guidance,
    checks=_checks,
    guards=(
        "Refused until 60 days are complete. The events of SC2.8 pause them to the minute; any other restarts them.",
        "A de minimis interruption lasts one hour or less (SC2.8(a)).",
        "The date is between the tests and the end of the 60 days, on the interruptions that are accepted (SC2.7).",
    ),
    result="The Full Commissioning Date, and the Floor Start Date unless an earlier one has been specified.",
    questions=Questions("SC2.7(b)"),
    decision=Decision("SC2.10", DirectionForm, values=_values, checks=_direction_checks, consequences=_consequences),
)
