"""What is found afterwards: in the database, through the API, and in the mail server's journal."""

import email
import email.policy
import hashlib
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from psycopg import Connection

from benchmarks.faults.casework import YEAR
from benchmarks.faults.client import Client, Request
from benchmarks.faults.installation import Installation
from benchmarks.faults.processes import wait_until

_EVENTS = "SELECT reference, hash FROM submissions_event e JOIN submissions_case c ON c.id = case_id ORDER BY number"
_DIRECTIONS = "SELECT reference FROM directions_direction JOIN submissions_case c ON c.id = case_id"
_UNCOMPUTED = "SELECT id FROM calculations_revision WHERE id NOT IN (SELECT revision_id FROM calculations_result)"
_LETTERS = """
SELECT reference, l.id, sha256 FROM directions_letter l JOIN submissions_case c ON c.id = case_id
LEFT JOIN directions_letterfile ON letter_id = l.id
"""


@dataclass(frozen=True)
class Message:
    recipient: str
    subject: str
    body: str


@dataclass
class Evidence:
    drafts: set[int]
    events: dict[str, list[str]]
    # The hash of each document as it is downloaded.
    files: dict[int, str]
    # A case's reference, once for each direction.
    directions: list[str]
    written: list[Message]
    # With the Message-ID of each.
    delivered: list[tuple[Message, str]]
    revisions: int
    uncomputed: list[int]
    # The year's adjustment in each licence's latest result. None if that is out of date.
    adjustments: dict[str, Fraction | None]
    letters_are_whole: dict[int, bool]


def gather(site: Installation, client: Client, licences: list[str]) -> Evidence:
    def hash_of(who: str, path: str) -> str:
        reply = client.send(Request(who, path))
        return hashlib.sha256(reply.body).hexdigest() if reply.status == 200 else f"status {reply.status}"

    with site.connect() as database:

        def column(query: str) -> list[Any]:
            return [row[0] for row in database.execute(query)]

        written, delivered = _mail(site, database)
        events = defaultdict(list)
        for reference, digest in database.execute(_EVENTS):
            events[reference].append(digest)
        return Evidence(
            drafts=set(column("SELECT id FROM submissions_draft")),
            events=dict(events),
            files={pk: hash_of("signatory", f"files/{pk}/") for pk in column("SELECT id FROM submissions_document")},
            directions=column(_DIRECTIONS),
            written=written,
            delivered=delivered,
            revisions=column("SELECT count(*) FROM calculations_revision")[0],
            uncomputed=column(_UNCOMPUTED),
            adjustments={code: _adjustment(client, code) for code in licences},
            letters_are_whole={
                pk: digest is not None and hash_of("officer", f"cases/{reference}/letters/{pk}/") == digest
                for reference, pk, digest in database.execute(_LETTERS)
            },
        )


def _mail(site: Installation, database: Connection[Any]) -> tuple[list[Message], list[tuple[Message, str]]]:
    """The sweep can write a reminder at any moment, so both are read again until none came in between."""
    written: list[Message] = []
    journal: list[Path] = []

    def is_still() -> bool:
        sent = database.execute("SELECT recipient, subject, body FROM common_email WHERE done_at IS NOT NULL")
        written[:], journal[:] = [Message(*row) for row in sent], site.messages_accepted()
        return database.execute("SELECT count(*) FROM common_email").fetchone() == (len(written),)

    wait_until(is_still, "the last emails to be sent")
    return written, [_read(path) for path in journal]


def _read(path: Path) -> tuple[Message, str]:
    found = email.message_from_bytes(path.read_bytes().replace(b"\r\n", b"\n"), policy=email.policy.default)
    return Message(str(found["To"]), str(found["Subject"]).strip(), found.get_content()), str(
        found["Message-ID"]
    ).strip()


def _adjustment(client: Client, code: str) -> Fraction | None:
    result = client.expect(Request("officer", f"licences/{code}/figures/"), 200).content
    values = {figure["key"]: figure["value"] for figure in result["figures"]}
    return None if result["out_of_date"] else Fraction(values.get(f"IAT[{YEAR}]") or 0)
