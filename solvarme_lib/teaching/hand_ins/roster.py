"""Who is in the class and in which group, and whom each hand-in counts for."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from solvarme_lib.inputs.text import InputError, read_text
from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.hand_ins import canvas, moodle
from solvarme_lib.teaching.hand_ins.platform import Person, plain, spellings

_GROUP = re.compile(r"(group|grupp|team)(name|namn)?")
_UNGROUPED = re.compile(r"defaultgroup|förvaldgrupp|standardgrupp")
_SOUNDS_LIKE_A_GROUP = re.compile(r"gro?u+p|team", re.I)


def read_rows(path: Path, what: str) -> tuple[list[list[str]], str]:
    """A table's rows that hold anything, all equally long, and its separator."""
    try:
        text = re.sub(r'\A"?sep=.*\n', "", read_text(path))  # a hint for Excel
        separator = max(
            ",;\t", key=lambda sign: max(line.count(sign) for line in text.split("\n", 5)[:2])
        )
        rows = [
            row
            for row in csv.reader(io.StringIO(text), delimiter=separator)
            if any(map(str.strip, row))
        ]
    except (InputError, csv.Error) as error:
        raise TeachingError(f"Cannot read the {what}: {error}") from None
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows], separator


def read_groups(path: Path) -> list[Person]:
    """Canvas's group roster, or any table with a column `group` and one that names the student."""
    rows = read_rows(path, "list of groups")[0]
    starts = (at for at, row in enumerate(rows) if any(_GROUP.fullmatch(plain(c)) for c in row))
    header, *body = rows[next(starts, len(rows)) :] or [[]]
    at = {
        "group" if _GROUP.fullmatch(plain(h)) else plain(h): i
        for i, h in enumerate(header)
        if plain(h)
    }
    if "group" not in at or len(at) < 2 or not body:
        raise TeachingError(
            f"{path.name} needs a first line such as `student,group`, and then a line for each student."
        )

    def cell(row: list[str], *keys: str) -> str:
        return next((row[at[key]].strip() for key in keys if key in at), "")

    first = next(key for key in at if key != "group")
    return [
        Person(
            cell(row, "name", "student", "fullname", "namn", first),
            cell(row, "canvasuserid", "id"),
            cell(row, "loginid", "login", "email", "emailaddress"),
            cell(row, "group"),
        )
        for row in body
    ]


@dataclass(frozen=True)
class Match:
    """Whom a hand-in counts for."""

    people: tuple[Person, ...] = ()
    doubt: str = ""
    remark: str = ""
    disputed: Person | None = None  # whom the platform and the list put in different groups


class Roster:
    """The people in a sheet, with their groups from it or from a list."""

    def __init__(
        self, sheet: Sequence[Person], platform: str, groups: Sequence[Person]
    ) -> None:
        self.people, self._platform, self._listed = list(sheet), platform, bool(groups)
        self.remarks: list[str] = []
        self._by_name: dict[str, set[int]] = defaultdict(set)
        for at in range(len(self.people)):
            self._enter(at)
        seen: dict[int, str] = {}
        for member in groups:
            found = (
                self._with_id(member.id)
                or self._called(member.login)
                or self._called(member.name)
            )
            if len(found) > 1 or (found and seen.get(found[0], member.group) != member.group):
                raise TeachingError(
                    f"In the list of groups, {member.name} fits several students or several groups. "
                    "Give each student one line, with a login or an id that is theirs alone."
                )
            if not found:
                self.remarks += [f"{member.name} is in a group, but not in the sheet."] * bool(
                    sheet
                )
                found = [len(self.people)]
                self.people.append(replace(member, id=member.id * (not sheet)))
                self._enter(found[0])
            self.people[found[0]] = replace(self.people[found[0]], group=member.group)
            seen[found[0]] = member.group

    def excuse(self, name: str) -> None:
        if len(found := self._called(name)) != 1:
            raise TeachingError(
                f"--excuse {name} fits {len(found)} students. Give a name or a login as the sheet "
                "or the list of groups has it."
            )
        self.people[found[0]] = replace(self.people[found[0]], excused=True)

    def _enter(self, at: int) -> None:
        person = self.people[at]
        for key in spellings(person.name) | {
            plain(person.login),
            plain(person.login.partition("@")[0]),
        }:
            self._by_name[key].add(at)

    def _with_id(self, number: str) -> list[int]:
        return [at for at, person in enumerate(self.people) if number and person.id == number]

    def _called(self, name: str) -> list[int]:
        return sorted(self._by_name.get(plain(name) or "-", ())) or self._with_id(name)

    def _in_group(self, group: str) -> tuple[Person, ...]:
        return tuple(p for p in self.people if plain(group) and plain(p.group) == plain(group))

    def match(self, name: str, number: str, platform: str) -> Match:
        """By the hand-in's name, and by its id where that is sure to be a person's."""
        if not self.people:
            return Match()
        comparable = platform in (self._platform, "") or (
            not self._platform and platform == canvas.NAME
        )
        by_id, by_name = self._with_id(number * comparable), self._called(name)
        group, holder = self._in_group(name), self.people[by_id[0]].name if by_id else ""
        if group and not set(by_id) & set(by_name):
            if platform == canvas.NAME and by_id and self.people[by_id[0]] not in group:
                doubt = f"Canvas has {holder} in this group, but the list has not."
                return Match(doubt=doubt, disputed=self.people[by_id[0]])
            if platform == moodle.NAME and not number and len(group) > 1 and not self._listed:
                return Match(
                    group, "Moodle shares this among all who have no group. Give --groups."
                )
            return Match(group)
        if by_id and by_name and not set(by_id) & set(by_name):
            return Match(doubt=f"The sheet has this id for {holder}. Is it this assignment's?")
        if len(found := by_id or by_name) != 1:
            return Match(
                doubt=f"{len(found)} students in the sheet are called {name}." * bool(found)
            )
        person, remark = self.people[found[0]], ""
        if not by_id and number and comparable and person.id:
            return Match(
                doubt=f"The sheet has another id for {person.name}. Is it this assignment's?"
            )
        if not by_name and not any(
            plain(name).endswith(each) for each in spellings(person.name)
        ):
            # In Moodle a group's id can equal anyone's. In Canvas it is that of a member.
            if platform == moodle.NAME and (person.group or _SOUNDS_LIKE_A_GROUP.search(name)):
                return Match(
                    doubt=f"No group in the sheet is called {name}. Give its members in --groups."
                )
            if name and not (self._listed and person.group):
                remark = (
                    f"{name} counts for {person.name} alone. If it is a group, give --groups."
                )
        # An older Moodle gives each member a copy, so there a hand-in is one person's.
        shared = self._listed or (
            not platform and not _UNGROUPED.fullmatch(plain(person.group))
        )
        return Match(self._in_group(person.group * shared) or (person,), remark=remark)
