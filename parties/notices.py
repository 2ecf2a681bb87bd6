from datetime import date
from uuid import uuid4

from common.mail import queue_email
from parties.models import User


def tell_of_change(person: User, change: str, today: date) -> None:
    """So that nobody's way of signing in changes without their knowing."""
    queue_email(
        key=f"account:{uuid4()}",
        recipients=[person.email],
        subject="A change to how you sign in to Licence Docket",
        template="account_changed.txt",
        context={"change": change},
        today=today,
    )
