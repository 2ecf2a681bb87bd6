"""One call to a publisher, bounded in time and in size."""

import re
import time
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from http.client import HTTPException, HTTPResponse
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from django.conf import settings
from django.utils import timezone

from calculations.published.text import MAX_FILE_BYTES

# A Retry-After beyond this is taken to be a mistake, and to mean this.
LONGEST_RETRY_AFTER = timedelta(days=30)
_CHUNK_BYTES = 64 * 1024


class FetchFailed(Exception):
    """Its message is for an administrator."""

    def __init__(self, message: str, retry_at: datetime | None = None) -> None:
        super().__init__(message)
        self.retry_at = retry_at


class _SameSiteRedirects(HTTPRedirectHandler):
    max_redirections = 3

    def redirect_request(self, req: Request, fp: Any, code: int, msg: str, headers: Any, newurl: str) -> Request | None:
        fp.close()
        if urlsplit(newurl)[:2] != urlsplit(req.full_url)[:2]:
            raise FetchFailed(f"The publisher redirected to another site, {urlsplit(newurl).netloc[:100]}.")
        return super().redirect_request(req, fp, code, msg, headers, newurl)


def download(address: str) -> bytes:
    if not address.startswith(("https://", "http://")):
        raise FetchFailed("The publisher’s address in the settings must start with https:// or http://.")
    seconds = settings.FETCH_TIMEOUT_SECONDS
    stop_at = time.monotonic() + seconds
    try:
        request = Request(address, headers={"User-Agent": f"LicenceDocket/1 (+{settings.SITE_URL})"})
        with build_opener(_SameSiteRedirects).open(request, timeout=seconds) as reply:
            content = _body(reply, stop_at)
    except HTTPError as error:
        error.close()
        retry_at = retry_time(error.headers.get("Retry-After", ""), timezone.now())
        raise FetchFailed(f"The publisher answered with status {error.code}.", retry_at) from None
    except (OSError, HTTPException, ValueError) as error:
        cause = error.reason if isinstance(error, URLError) else error
        if isinstance(cause, TimeoutError):
            raise FetchFailed(f"The publisher did not finish answering within {seconds:g} seconds.") from None
        raise FetchFailed(f"The call failed: {str(cause)[:200]}.") from None
    if not content.strip():
        raise FetchFailed("The reply was empty.")
    if content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        raise FetchFailed("The reply was a web page, probably an error page, and not the data.")
    return content


def _body(reply: HTTPResponse, stop_at: float) -> bytes:
    content = bytearray()
    # The socket's own time-out starts again with every byte, so it would not end a trickle.
    while chunk := reply.read1(_CHUNK_BYTES):
        content += chunk
        if len(content) > MAX_FILE_BYTES:
            raise FetchFailed(f"The reply was larger than {MAX_FILE_BYTES // 2**20} MB.")
        if time.monotonic() > stop_at:
            raise TimeoutError
    # Cut short, a file can still be readable, with 3.7 where it had 3.75.
    if reply.length:
        raise FetchFailed("The reply was cut short.")
    return bytes(content)


def retry_time(header: str, now: datetime) -> datetime | None:
    """Retry-After is a number of seconds or a date."""
    if re.fullmatch("[0-9]{1,100}", header := header.strip()):
        return now + timedelta(seconds=min(int(header), LONGEST_RETRY_AFTER.total_seconds()))
    try:
        stated = parsedate_to_datetime(header)
    except (ValueError, OverflowError):
        return None
    return min(stated if stated.tzinfo else stated.replace(tzinfo=UTC), now + LONGEST_RETRY_AFTER)
