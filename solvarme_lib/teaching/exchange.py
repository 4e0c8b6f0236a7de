"""Collects from nbgrader's exchange, where every student may write anything."""

import shutil
from pathlib import Path
from typing import Any

from nbgrader.exchange.default import ExchangeCollect


class CollectByOwner(ExchangeCollect):
    """Counts a submission for the account that wrote it, whatever name it bears."""

    def _path_to_record(self, path: str) -> dict[str, Any]:
        import pwd

        owner = pwd.getpwuid(Path(path).lstat().st_uid).pw_name
        return {**super()._path_to_record(path), "username": owner}

    def do_copy(self, src: str, dest: str, log: Any = None) -> None:
        """Leave links out: followed with the instructor's rights, one could reach a solution."""

        def links(folder: str, names: list[str]) -> list[str]:
            return [name for name in names if Path(folder, name).is_symlink()]

        try:
            if Path(src).is_symlink():
                raise OSError("it is a link")
            shutil.copytree(src, dest, ignore=links)
        except OSError as error:  # which must not stop the rest of the class
            self.log.error("Could not collect all of %s: %s", src, error)
