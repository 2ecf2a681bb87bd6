from contextlib import suppress
from ipaddress import IPv6Address, IPv6Network

from django.http import HttpRequest
from rest_framework.throttling import BaseThrottle


def sender_of(request: HttpRequest) -> str:
    """The network address, believing only as much of X-Forwarded-For as DOCKET_PROXIES says that we wrote."""
    sender = str(BaseThrottle().get_ident(request))  # type: ignore[arg-type]
    with suppress(ValueError):
        address = IPv6Address(sender)
        # One subscriber has a whole /64 to choose from.
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return sender
