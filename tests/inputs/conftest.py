import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def reference():
    """Finds one file of other people's data by a pattern, or skips the test."""
    folder = os.environ.get("SOLVARME_REFERENCE_DATA")
    if not folder:
        pytest.skip("SOLVARME_REFERENCE_DATA does not name the folder of reference data")

    def find(pattern):
        (path,) = Path(folder).glob(pattern)
        return path

    return find


@pytest.fixture
def saved(tmp_path):
    """Saves text or bytes. The default name tells nothing of the format."""

    def save(content, name="file.txt", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save
