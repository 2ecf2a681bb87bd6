"""What someone with access to the database can do."""

from contextlib import contextmanager

from django.db import connection, transaction

from common.append_only import append_only_tables, chained_hash


@contextmanager
def tampering():
    """Lifts the triggers, and undoes everything afterwards."""
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            body = "$$ BEGIN RETURN NULL; END $$"
            cursor.execute(
                f"CREATE OR REPLACE FUNCTION docket_refuse_change() RETURNS trigger LANGUAGE plpgsql AS {body}"
            )
        else:
            for table in append_only_tables():
                cursor.execute(f"DROP TRIGGER {table}_no_update")
                cursor.execute(f"DROP TRIGGER {table}_no_delete")
        yield
        transaction.set_rollback(True)


def alter(record, **values):
    type(record).objects.filter(pk=record.pk).update(**values)


def remove(*records):
    with connection.cursor() as cursor:
        for record in records:
            cursor.execute(f"DELETE FROM {record._meta.db_table} WHERE {record._meta.pk.column} = %s", [record.pk])


def swap(first, second, column):
    one, other = getattr(first, column), getattr(second, column)
    rows = type(first).objects
    for old, new in ((one, 999_999), (other, one), (999_999, other)):
        mine = rows.filter(case=first.case_id) if column == "number" else rows
        mine.filter(**{column: old}).update(**{column: new})


def hash_again(chain):
    previous = ""
    for record in chain:
        previous = chained_hash(previous, record.hashed_content())
        alter(record, hash=previous)
