from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor


class DatabaseCommand(BaseCommand):
    """Says what is wrong where the database is out of reach, or is not the one that was meant."""

    needs_current_tables = True

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            connection.ensure_connection()
        except OperationalError as error:
            raise CommandError(f"Cannot use the database. Check DATABASE_URL. {error}") from None
        if self.needs_current_tables:
            _require_current_tables()
        return super().execute(*args, **options)


def _require_current_tables() -> None:
    executor = MigrationExecutor(connection)
    if not executor.loader.applied_migrations:
        advice = "" if settings.DEMO else " For the demo's data, set DOCKET_DEMO=1."
        raise CommandError(f"The database is empty. Check DATABASE_URL and DOCKET_DATA_DIR.{advice}")
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError("The database is from an earlier release. Back it up, and run `docket migrate`.")
