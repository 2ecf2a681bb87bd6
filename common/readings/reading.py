from dataclasses import dataclass


@dataclass(frozen=True)
class Reading:
    id: str
    title: str
    where: str
    text: str
