import zlib

from django.db import connection


def take_named_lock(name: str) -> None:
    """Hold a lock until the transaction ends, where there is no row to lock.

    SQLite needs none: its transactions are IMMEDIATE, so writers already take turns.
    """
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [zlib.crc32(name.encode())])
