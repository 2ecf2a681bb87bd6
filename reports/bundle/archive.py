"""Writing a bundle to a temporary file, a piece at a time."""

import hashlib
import stat
from collections.abc import Iterable
from contextlib import ExitStack
from datetime import date
from tempfile import TemporaryFile
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.conf import settings
from django.http import FileResponse

from common.errors import Refused
from parties.models import User
from reports.bundle import papers
from reports.bundle.contents import Contents, Enclosure, contents_of
from submissions.access import case_for
from submissions.procedures.catalogue import matter_of


def download(user: User, reference: str, today: date) -> FileResponse:
    """It is finished before any of it is sent, so a fault gives an error and never half a bundle."""
    contents = contents_of(matter_of(case_for(user, reference), today))
    with ExitStack() as on_failure:
        # The system's folder for temporary files is often held in memory.
        spool = on_failure.enter_context(TemporaryFile(dir=settings.DATA_DIR))
        with ZipFile(spool, "w") as archive:
            _fill(archive, contents)
        on_failure.pop_all()
    spool.seek(0)
    name = f"{reference} bundle {today}.zip"
    return FileResponse(spool, as_attachment=True, filename=name, content_type="application/zip")


def _fill(archive: ZipFile, contents: Contents) -> None:
    today = contents.matter.today
    written = {
        papers.INDEX: papers.index_pdf,
        papers.HISTORY: papers.history_pdf,
        papers.HISTORY_DATA: papers.history_json,
    }
    hashes = {path: _add(archive, path, [write(contents)], today) for path, write in written.items()}
    hashes |= {each.path: _enclose(archive, each, today) for each in contents.enclosures}
    _add(archive, papers.MANIFEST, (f"{sha256}  {path}\n".encode() for path, sha256 in hashes.items()), today)


def _enclose(archive: ZipFile, enclosure: Enclosure, today: date) -> str:
    advice = "No bundle was made. Ask whoever runs this service to restore the file from a backup."
    try:
        source = enclosure.file.open("rb")
    except FileNotFoundError:
        raise Refused(f"{enclosure.title} is missing from storage. {advice}") from None
    with source:
        sha256 = _add(archive, enclosure.path, source.chunks(), today)
    if sha256 != enclosure.sha256:
        raise Refused(f"{enclosure.title} is not the file that was recorded: its hash differs. {advice}")
    return sha256


def _add(archive: ZipFile, path: str, chunks: Iterable[bytes], today: date) -> str:
    member, digest = ZipInfo(path, (today.year, today.month, today.day, 0, 0, 0)), hashlib.sha256()
    member.compress_type, member.external_attr = ZIP_DEFLATED, (stat.S_IFREG | 0o644) << 16
    with archive.open(member, "w") as target:
        for chunk in chunks:
            digest.update(chunk)
            target.write(chunk)
    return digest.hexdigest()
