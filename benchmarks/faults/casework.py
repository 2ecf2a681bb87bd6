"""What the clients do: notices of Income Adjusting Events, from draft to direction. They note every acknowledgement."""

import hashlib
import random
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from benchmarks.faults.client import Client, Request
from benchmarks.faults.processes import DrillError

YEAR = "2"
APPROVERS = ("approver", "deputy")
CREATED, REFUSED = 201, 422


@dataclass
class Acknowledged:
    """What a client was told had been done on one case, and what that entitles people to."""

    licence: str
    draft_id: int = 0
    reference: str = ""
    # Each event's hash, which covers all that it says and all before it.
    events: list[str] = field(default_factory=list)
    files: dict[int, str] = field(default_factory=dict)
    emails: list[tuple[str, str]] = field(default_factory=list)
    approvals: int = 0
    approvals_refused: int = 0
    directed_value: int = 0


@dataclass
class Notice:
    client: Client
    told: Acknowledged
    today: str
    chance: random.Random
    version: int = 0
    value: int = 0

    def actions(self) -> list[Callable[[], None]]:
        """Each is one write that must be acknowledged."""
        return [
            self.draft,
            self.attach,
            self.submit,
            *(action for number in range(self.chance.randint(0, 2)) for action in self._question(number + 1)),
            partial(self.step, "officer", "record-consultation", [], consulted=["licensee"], summary="Met."),
            self.draft_direction,
            partial(self.step, "officer", "send-for-approval", APPROVERS),
            self.approve,
        ]

    def draft(self) -> None:
        self.value = self.chance.randrange(4_000_000, 9_000_000)
        words = dict.fromkeys(("event", "why", "calculation", "efficiency"), "Illustrative.")
        answers = {"event_date": self.today, "costs": self.value, "value": self.value, **words}
        path = f"licences/{self.told.licence}/drafts/"
        request = Request.post("signatory", path, procedure="income-adjusting-event", period=YEAR, answers=answers)
        self.told.draft_id = self.client.expect(request, CREATED).content["draft"]["id"]

    def attach(self) -> None:
        evidence = self.chance.randbytes(self.chance.randrange(1_000, 200_000))
        request = Request.upload("signatory", f"drafts/{self.told.draft_id}/files/", evidence)
        reply = self.client.expect(request, CREATED).content
        self.version = reply["draft"]["version"]
        self.told.files[reply["files"][-1]["id"]] = hashlib.sha256(evidence).hexdigest()

    def submit(self) -> None:
        request = Request.post("signatory", f"drafts/{self.told.draft_id}/submit/", version=self.version)
        self._note(self.client.expect(request, CREATED).content, ["signatory", "officer"])

    def _question(self, number: int) -> Iterator[Callable[[], None]]:
        yield partial(self.step, "officer", "request-information", ["signatory"], items=[f"Question {number}?"])
        yield partial(self.step, "signatory", "provide-information", ["officer"], **{f"item_{number}_1": "Answered."})

    def draft_direction(self) -> None:
        findings = dict.fromkeys(("force_majeure", "caused", "mitigated"), "yes")
        self.step("officer", "draft-direction", [], **findings, outcome="accepted", reasons="It is made out.")

    def step(self, who: str, key: str, to_be_told: Iterable[str], /, **answers: Any) -> None:
        self._note(self.client.expect(self._request(who, key, answers), CREATED).content, to_be_told)

    def approve(self) -> None:
        """Two approvers race. The winner then sends it again, under the same key and under a new one."""
        requests = [self._request(who, "approve-direction", {}) for who in APPROVERS]
        with ThreadPoolExecutor() as pool:
            replies = list(pool.map(lambda each: self.client.expect(each, CREATED, REFUSED), requests))
        won = [(request, reply) for request, reply in zip(requests, replies, strict=True) if reply.status == CREATED]
        if not won:
            raise DrillError(f"Neither approval of {self.told.reference} was acknowledged: {replies[0].content}")
        request, reply = won[0]
        self._note(reply.content, ["signatory", "officer", request.who])
        self.told.directed_value = self.value
        if self.client.expect(request, CREATED).content != reply.content:
            raise DrillError(f"The approval of {self.told.reference} had another answer when it was sent again.")
        replies.append(self.client.expect(self._request(request.who, "approve-direction", {}), CREATED, REFUSED))
        self.told.approvals = sum(each.status == CREATED for each in replies)
        self.told.approvals_refused = len(replies) - self.told.approvals

    def _request(self, who: str, key: str, answers: dict[str, Any]) -> Request:
        # No version is sent, so that only the key and the case's own state stand in the way of a double.
        return Request.post(who, f"cases/{self.told.reference}/steps/{key}/", answers=answers)

    def _note(self, reply: dict[str, Any], to_be_told: Iterable[str]) -> None:
        told, event = self.told, reply["events"][-1]
        told.reference = reply["case"]["reference"]
        told.events.append(event["hash"])
        told.emails += [(f"{who}@example.org", f"{told.reference}: {event['title']}") for who in to_be_told]


def plan(
    client: Client, licences: list[str], today: str, actions: int, seed: int
) -> list[tuple[Acknowledged, list[Callable[[], None]]]]:
    """Cases whose actions add up to the number asked for, so the last may be left unfinished."""
    cases: list[tuple[Acknowledged, list[Callable[[], None]]]] = []
    while actions > 0:
        told = Acknowledged(licences[len(cases) % len(licences)])
        steps = Notice(client, told, today, random.Random(f"{seed}:{len(cases)}")).actions()[:actions]
        cases.append((told, steps))
        actions -= len(steps)
    return cases
