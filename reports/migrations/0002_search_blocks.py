from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

_BLOCKS = ", ".join(f"event_id / {size} * {size} + {size // 2}" for size in (262_144, 32_768, 4_096))


def _index(editor: BaseDatabaseSchemaEditor, columns: str) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("DROP INDEX search_terms")
        editor.execute(f"CREATE INDEX search_terms ON reports_searchentry USING gin ({columns})")


def with_blocks(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    _index(editor, f"terms, (ARRAY[{_BLOCKS}])")


def without_blocks(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    _index(editor, "terms")


class Migration(migrations.Migration):
    dependencies = [("reports", "0001_initial")]

    operations = [migrations.RunPython(with_blocks, without_blocks)]
