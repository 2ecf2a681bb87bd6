"""Assigning and completing a task in django-viewflow. This runs in an environment of its own."""

import os
from importlib.metadata import version

import django
import psycopg
from django.conf import settings
from django.core.management import call_command
from django.db import connection

from benchmarks.scale.answering import answer, timed


def set_up() -> None:
    """Its tables go in the measured database, in a schema of their own."""
    address = psycopg.conninfo.conninfo_to_dict(os.environ["DATABASE_URL"])
    name, options = address.pop("dbname"), {**address, "options": "-c search_path=peer"}
    settings.configure(
        DATABASES={"default": {"ENGINE": "django.db.backends.postgresql", "NAME": name, "OPTIONS": options}},
        INSTALLED_APPS=[
            "django.contrib.auth",
            "django.contrib.contenttypes",
            "viewflow",
            "viewflow.workflow",
            "benchmarks.scale.peer",
        ],
        SECRET_KEY="unused",
    )
    django.setup()
    with connection.cursor() as cursor:
        cursor.execute("CREATE SCHEMA peer")
    call_command("migrate", verbosity=0)


def main() -> None:
    set_up()
    from django.contrib.auth.models import User
    from viewflow.workflow.models import Task

    from benchmarks.scale.peer.flows import ReviewFlow

    officer = User.objects.create(username="officer")

    def assign_and_complete(task_id: int) -> None:
        task = Task.objects.get(pk=task_id)
        with task.activation() as activation:
            activation.assign(officer)
        with task.activation() as activation:
            activation.start(None)
            activation.execute()

    def measure() -> tuple[float, int]:
        process = ReviewFlow.start.run()
        task = process.task_set.get(flow_task=ReviewFlow.review)
        found = timed(lambda: assign_and_complete(task.pk), connection)
        task.refresh_from_db()
        assert (task.status, task.owner) == ("DONE", officer)
        assert process.task_set.get(flow_task=ReviewFlow.approve).status == "NEW"
        return found

    answer({"task": measure, "version": lambda: version("django-viewflow")})


if __name__ == "__main__":
    main()
