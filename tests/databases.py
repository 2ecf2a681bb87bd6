"""Which database each test runs on in CI, where there is not time to run them all on both. The rest use SQLite."""

# These reach code that differs by database or broker: locks, triggers, raw SQL, sums, search and backups.
ON_BOTH = (
    "tests/agreements/test_rounds.py",
    "tests/common/",
    "tests/operations/",
    "tests/parties/test_idempotency.py",
    "tests/reports/tallies/",
    "tests/reports/test_search.py",
    "tests/submissions/test_api.py",
    "tests/submissions/test_queries.py",
    "tests/submissions/test_races.py",
    "tests/submissions/test_reminders.py",
    "tests/submissions/test_steps.py",
    "tests/system/test_launcher.py",
)
# These pass through every procedure, page and route, so all meet PostgreSQL's stricter columns. So do browser tests.
ON_POSTGRESQL = ("tests/bad_input/", "tests/submissions/test_state_machine.py", "tests/test_routes.py")


def markers_of(item):
    is_browser = "visitor" in item.fixturenames
    if is_browser:
        yield "browser"
    if {"db", "transactional_db", "site"} & set(item.fixturenames) or item.get_closest_marker("django_db"):
        yield "database"
        if is_browser or item.nodeid.startswith(ON_POSTGRESQL):
            yield "postgresql_first"
        elif item.nodeid.startswith(ON_BOTH):
            yield "both_databases"
