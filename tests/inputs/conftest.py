import pytest


@pytest.fixture
def saved(tmp_path):
    """Saves text or bytes. The default name tells nothing of the format."""

    def save(content, name="file.txt", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save
