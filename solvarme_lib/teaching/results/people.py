"""The sheet and the groups that a grading folder remembers, and results held against them."""

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from solvarme_lib.teaching.files import write_file
from solvarme_lib.teaching.hand_ins.platform import Person
from solvarme_lib.teaching.hand_ins.roster import Roster, read_groups
from solvarme_lib.teaching.hand_ins.sheets import Sheet
from solvarme_lib.teaching.hand_ins.submissions import some
from solvarme_lib.teaching.results.records import Result


class People:
    """What is not given anew is taken from the folder's last run."""

    def __init__(
        self,
        root: Path,
        assignment: str,
        *,
        sheet: Path | None = None,
        groups: Path | None = None,
        column: str | None = None,
        pass_mark: str | None = None,
        leave_out: list[str] | None = None,
    ) -> None:
        self._root, self._given = root, {"sheet.csv": sheet, "groups.csv": groups}
        stored = root / "class.json"
        earlier = json.loads(stored.read_bytes()) if stored.is_file() else {}
        self._options = {
            "column": column or earlier.get("column"),
            "pass_mark": pass_mark or earlier.get("pass_mark"),
        }
        self._left_out = leave_out or earlier.get("leave_out", [])
        kept = {name: root / "given" / name for name, path in self._given.items() if not path}
        kept = {name: path for name, path in kept.items() if path.is_file()}
        sheet, groups = sheet or kept.get("sheet.csv"), groups or kept.get("groups.csv")
        self.sheet = Sheet(sheet, assignment, **self._options) if sheet else None
        listed = read_groups(groups) if groups else []
        self.roster = Roster(
            *((self.sheet.people, self.sheet.platform) if self.sheet else ([], "")), listed
        )
        self._kept = [
            f"Used the {name.removesuffix('.csv')} from an earlier run." for name in kept
        ]

    def remember(self) -> None:
        for name, path in self._given.items():
            if path:
                write_file(self._root / "given" / name, path.read_bytes())
        write_file(
            self._root / "class.json",
            json.dumps(self._options | {"leave_out": self._left_out}).encode(),
        )

    def _matched(self, result: Result, remarks: list[str]) -> Result:
        record = result.record
        match = self.roster.match(record.name, record.platform_id, record.platform)
        remarks += [match.remark] * bool(match.remark)
        doubts = (*result.doubts, *[match.doubt] * bool(match.doubt))
        return replace(result, people=match.people, doubts=doubts)

    def matched(self, results: Iterable[Result]) -> tuple[list[Result], list[str]]:
        """The results that count, with whom they count for, and remarks that cover all else."""
        remarks = self._kept + self.roster.remarks
        found = [self._matched(result, remarks) for result in results]
        unknown = set(self._left_out) - {result.record.key for result in found} - {""}
        remarks += [f"--leave-out names no hand-in: {some(sorted(unknown))}."] * bool(unknown)
        wanted = [result for result in found if result.record.key not in self._left_out]
        covered = {
            p for result in wanted if result.score is not None for p in result.people or ()
        }
        counted = [
            r for r in wanted if r.score is not None or not r.people or set(r.people) - covered
        ]
        for these, why in [
            ([r for r in found if r.record.key in self._left_out], "Left out, as you asked"),
            (
                [r for r in wanted if r.score is None and r not in counted],
                "Unreadable, but handed in again",
            ),
        ]:
            remarks += [f"{why}: {some([r.record.key for r in these])}."] * bool(these)
        found = counted
        claims: dict[Person, list[Result]] = defaultdict(list)
        for result in found:
            for person in result.people or ():
                claims[person].append(result)

        def conflicts(result: Result) -> Iterable[str]:
            for person in result.people or ():
                if len({(each.score, each.status) for each in claims[person]}) > 1:
                    keys = " or ".join(each.record.key for each in claims[person])
                    yield f"{person.name} has several hand-ins that differ. Give --leave-out {keys}."
                    return

        absent = [person for person in self.roster.people if person not in claims]
        for people, what in [
            (
                [p for p in absent if p.status and not p.excused],
                "Handed in by the sheet, but not in any download",
            ),
            ([p for p in absent if not p.status and not p.excused], "No hand-in"),
            ([p for p in absent if p.excused], "Excused, with no hand-in"),
        ]:
            remarks += [
                f"{what}: {some([person.name for person in people], joint='; ')}."
            ] * bool(people)
        return [replace(r, doubts=(*r.doubts, *conflicts(r))) for r in found], remarks
