"""The `docket` command: `run`, `celery`, or any Django management command."""

import os
import sys

from config import data_dir

_NEED_NO_DATA = {"calculate", "timeline", "write_reference", "help", "--help", "version", "--version"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    command, *arguments = sys.argv[1:] or ["help"]
    if command == "run":
        from config.launcher import run

        sys.exit(run(arguments))
    if command not in _NEED_NO_DATA:
        data_dir.prepare()
    if command == "celery":
        from config.celery import app

        app.start(arguments)
        return
    if command in ("help", "--help") and not arguments:
        print("docket run      start the web server, a worker and beat together")
        print("docket celery   start one Celery process, as in `docket celery worker`")

    from django.core.management import execute_from_command_line

    execute_from_command_line(["docket", command, *arguments])


if __name__ == "__main__":
    main()
