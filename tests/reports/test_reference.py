from django.conf import settings
from django.core.management import call_command


def test_the_reference_in_the_docs_is_what_the_declarations_give(tmp_path):
    call_command("write_reference", str(tmp_path))
    for name in ("procedures.md", "readings.md"):
        assert (settings.CODE_DIR / "docs" / name).read_bytes() == (tmp_path / name).read_bytes()


def test_the_migrations_are_complete(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)
