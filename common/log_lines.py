"""Log records as lines of JSON that hold nothing anyone typed.

An exception's message can quote a row or an address, and a library's arguments can quote a request. Neither is written.
"""

import json
import logging
import traceback
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

request_id: ContextVar[str] = ContextVar("request_id", default="")

_CODE_DIR = Path(__file__).resolve().parent.parent
_OURS = frozenset(
    {"agreements", "analysis", "calculations", "common", "config", "directions", "fetching", "modifications"}
    | {"operations", "parties", "reports", "submissions"}
)
# What Celery calls a task's name, its id and what became of it.
_HARMLESS = frozenset({"name", "id", "description"})
_LEFT_OUT = "[left out]"


class JsonFormatter(logging.Formatter):
    def __init__(self, *, quotes_errors: bool = False) -> None:
        super().__init__()
        self.quotes_errors = quotes_errors

    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": record.getMessage() if self.quotes_errors else _message(record),
            **getattr(record, "facts", {}),
        }
        if identity := request_id.get():
            line["request"] = identity
        if record.exc_info and record.exc_info[1]:
            line["exceptions"] = [self._described(error) for error in _causes(record.exc_info[1])]
        return json.dumps(line, default=str)

    def _described(self, error: BaseException) -> dict[str, Any]:
        frames = [
            f"{frame.filename.removeprefix(f'{_CODE_DIR}/')}:{frame.lineno} in {frame.name}"
            for frame in traceback.extract_tb(error.__traceback__)
        ]
        return {"type": type(error).__name__, **({"message": str(error)} if self.quotes_errors else {}), "at": frames}


def _message(record: logging.LogRecord) -> str:
    is_ours = record.name.partition(".")[0] in _OURS

    def shown(value: object, name: str = "") -> object:
        if isinstance(value, BaseException):
            return type(value).__name__
        return value if is_ours or isinstance(value, int | float) or name in _HARMLESS else _LEFT_OUT

    if record.name == "django.request":
        return f"Replied with status {getattr(record, 'status_code', 500)}"
    if not isinstance(record.msg, str):
        return type(record.msg).__name__
    if not record.args:
        return record.msg
    if isinstance(record.args, Mapping):
        return record.msg % {name: shown(value, name) for name, value in record.args.items()}
    return record.msg % tuple(map(shown, record.args))


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    seen: set[int] = set()
    while error and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__
