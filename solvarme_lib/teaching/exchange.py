"""nbgrader's exchange, made to bear whatever one student may write into it."""

import shutil
from pathlib import Path
from typing import Any

from nbgrader.exchange.default import ExchangeCollect, ExchangeReleaseFeedback

from solvarme_lib.teaching.hand_ins.submissions import RECEIPTS


class CollectByOwner(ExchangeCollect):
    """Counts a submission for the account that wrote it, whatever name it bears."""

    def _path_to_record(self, path: str) -> dict[str, Any]:
        import pwd

        uid = Path(path).lstat().st_uid
        try:
            owner = pwd.getpwuid(uid).pw_name
        except KeyError:  # the account has been deleted
            owner = f"uid{uid}"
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


class ReleaseWhatHasReceipts(ExchangeReleaseFeedback):
    """Passes over work that came another way, so that the rest of the class gets its feedback."""

    def copy_files(self) -> None:
        left_out = [self.coursedir.student_id_exclude]
        pages = Path(self.coursedir.root, self.coursedir.feedback_directory)
        for folder in pages.glob(f"*/{self.coursedir.assignment_id}"):
            if not all((folder / name).is_file() for name in RECEIPTS):
                self.log.warning("Send this yourself, as it was not submitted here: %s", folder)
                left_out.append(folder.parent.name)
        self.coursedir.student_id_exclude = ",".join(filter(None, left_out))
        super().copy_files()
