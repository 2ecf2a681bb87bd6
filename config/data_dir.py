"""The folder that holds an installation's data, away from the code."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

import environ


def is_demo() -> bool:
    return bool(environ.Env().bool("DOCKET_DEMO", default=False))


def data_dir() -> Path:
    if chosen := os.environ.get("DOCKET_DATA_DIR"):
        return Path(chosen).expanduser().resolve()
    home = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    return home / "licence-docket" / ("demo" if is_demo() else "live")


def stored_secret() -> str:
    path = data_dir() / "secret-key"
    return path.read_text() if path.exists() else ""


def prepare() -> None:
    """Create the folder and the secret key. Call it before the settings are read."""
    folder = data_dir()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    (folder / "broker").mkdir(exist_ok=True)
    if os.environ.get("DOCKET_SECRET_KEY") or stored_secret():
        return
    # Several web workers may start together. Only one link succeeds, so all read the same whole key.
    candidate = folder / f"secret-key.{os.getpid()}"
    candidate.touch(mode=0o600)
    candidate.write_text(secrets.token_urlsafe(50))
    with suppress(FileExistsError):
        os.link(candidate, folder / "secret-key")
    candidate.unlink()
