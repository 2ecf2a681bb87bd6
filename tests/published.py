"""Publishers' real files, which belong to them and are not in this repository."""

import os
from pathlib import Path

import pytest


def published_file(name):
    folder = os.environ.get("DOCKET_PUBLISHED_DATA")
    if not folder or not (Path(folder) / name).is_file():
        pytest.skip(f"Set DOCKET_PUBLISHED_DATA to a folder that holds {name}.")
    return Path(folder) / name
