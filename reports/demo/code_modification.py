from collections.abc import Iterator, Mapping
from datetime import date

from parties.models import User


def story(people: Mapping[str, User]) -> Iterator[date]:
    yield date(2027, 5, 17)
