"""The secret address of each user's feed."""

from django.conf import settings
from django.http import Http404
from django.urls import reverse
from django.utils import timezone

from parties.authentication import can_sign_in
from parties.models import User
from parties.tokens import hash_of, new_secret
from reports.models import CalendarFeed


def feed_of(user: User) -> CalendarFeed | None:
    return CalendarFeed.objects.filter(user=user).first()


def new_address(user: User) -> str:
    """Any earlier address stops working."""
    secret = new_secret()
    CalendarFeed.objects.update_or_create(
        user=user, defaults={"token_hash": hash_of(secret), "created_at": timezone.now()}
    )
    return settings.SITE_URL + reverse("calendar-feed", args=[secret])


def revoke(user: User) -> None:
    CalendarFeed.objects.filter(user=user).delete()


def subscriber(secret: str) -> User:
    feed = CalendarFeed.objects.select_related("user__organisation").filter(token_hash=hash_of(secret)).first()
    if feed is None or not can_sign_in(feed.user):
        raise Http404
    return feed.user
