import pytest


@pytest.fixture(autouse=True)
def store(settings, tmp_path):
    """Seals outlast a test's transaction, so each test has a document store of its own."""
    settings.MEDIA_ROOT = tmp_path / "documents"
    return settings.MEDIA_ROOT
