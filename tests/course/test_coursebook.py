"""Holds the tables of docs/coursebook.md to the notebooks, as they are stored."""

import re
from ast import literal_eval
from collections import defaultdict
from dataclasses import dataclass
from fnmatch import filter as matching
from functools import cache
from pathlib import Path

import pytest
from support import ASSIGNMENTS, CHAPTERS, ROOT, exercise, read

from solvarme_lib.book.natural_heat_tables import SIX_BOREHOLES
from solvarme_lib.book.storage_tables import CYLINDER_FACTORS
from solvarme_lib.book.values import printed_values

PAGE = ROOT / "docs" / "coursebook.md"
PRINTED = {entry.key: entry for entry in printed_values() if entry.source == "Coursebook"}

# The chapters take two of the book's tables from the library, and not by their keys.
WHOLE_TABLES = {
    "SIX_BOREHOLES": {
        f"table9.b{spacing}_year{year}": share
        for spacing, shares in SIX_BOREHOLES.items()
        for year, share in zip((1, 5, 25), shares, strict=True)
    },
    "CYLINDER_FACTORS": {
        f"table16.r{radius}_h{height}": factor
        for height, factors in CYLINDER_FACTORS.items()
        for radius, factor in factors.items()
    },
}


@dataclass
class Section:
    """What stands between a heading and the next one, of whatever level."""

    prose: str = ""
    code: str = ""
    output: str = ""

    def used_keys(self):
        """The printed values that it shows with `compare`, checks against, or tabulates."""
        shown = self.output.replace("\N{NO-BREAK SPACE}", " ")
        compared = re.findall(r"^\| (.+?) \| .+? \| (.+?) \|", shown, re.M)
        keys = {
            key
            for key, entry in PRINTED.items()
            if (entry.quantity, str(entry)) in compared
            and f'"{key.split(".")[0]}.' in self.code
        }
        keys.update(re.findall(r'printed\("(.+?)"\)', self.code))
        for key, name, values in re.findall(
            r'printed\(f"(.+?)"\) for (\w+) in (\(.+?\))', self.code
        ):
            keys.update(key.format(**{name: value}) for value in literal_eval(values))
        for group in re.findall(
            r"printed\(f'(\w+)\.", self.code
        ):  # a table, with them in brackets
            keys.update(k for k in keys_of([f"{group}.*"]) if f"({PRINTED[k].digits})" in shown)
        for name, values in WHOLE_TABLES.items():
            if name in self.code:
                keys.update(key for key in values if values[key] == PRINTED[key].value)
        return keys

    def exercises(self):
        """The exercises that a task says it is, as in *The coursebook's exercises 17–20.*"""
        said = re.search(r"^\*The coursebook's exercises? ([^.*]+)", self.prose, re.M)
        return numbers(said[1]) if said else []


@dataclass
class Row:
    label: str
    what: str
    notebook: Path
    heading: str
    patterns: list[str]

    @property
    def section(self):
        found = sections(self.notebook)
        assert self.heading in found, f"{self.notebook.name} has no heading {self.heading!r}."
        return found[self.heading]


def numbers(text):
    """The whole numbers in a text, with each run such as 17–20 written out."""
    runs = re.findall(r"(\d+)(?:–(\d+))?", text)
    return [n for first, last in runs for n in range(int(first), int(last or first) + 1)]


def keys_of(patterns):
    for pattern in patterns:
        assert matching(PRINTED, pattern), f"No printed value matches {pattern}."
    return [key for pattern in patterns for key in matching(PRINTED, pattern)]


@cache
def sections(path):
    found = defaultdict(Section)
    section = found[""]
    for cell in read(path).cells:
        if cell.cell_type == "code":
            section.code += cell.source + "\n"
            for output in cell.outputs:
                section.output += output.get("data", {}).get("text/markdown", "") + "\n"
            continue
        fenced = False
        for line in cell.source.splitlines():
            fenced ^= line.startswith("```")
            if not fenced and (heading := re.fullmatch(r"#+ (.+)", line)):
                section = found[heading[1]]
            section.prose += line + "\n"
    return dict(found)


def table(title):
    part = PAGE.read_text(encoding="utf-8").split(f"\n## {title}\n")[1].split("\n## ")[0]
    rows = []
    for line in re.findall(r"^\|(.+)\|$", part, re.M)[2:]:
        label, what, link, heading, *keys = (cell.strip() for cell in line.split("|"))
        notebook = (PAGE.parent / re.fullmatch(r"\[.+\]\((.+)\)", link)[1]).resolve()
        rows.append(Row(label, what, notebook, heading, re.findall("`(.+?)`", "".join(keys))))
    assert rows, f"{PAGE.name} has no table under {title}."
    return rows


EQUATIONS, EXAMPLES, EXERCISES = map(table, ("Equations", "Worked examples", "Exercises"))
EXERCISE_NOTEBOOKS = [exercise(name) for name in ASSIGNMENTS]


def each(rows):
    return pytest.mark.parametrize("row", rows, ids=lambda row: f"{row.label}: {row.what}")


def every_section(paths):
    return [(path, *item) for path in paths for item in sections(path).items()]


def test_every_equation_is_listed_once():
    assert [n for row in EQUATIONS for n in numbers(row.label)] == list(range(1, 90))


def test_the_tags_stand_where_the_table_says_and_nowhere_else():
    listed = [(n, row.notebook, row.heading) for row in EQUATIONS for n in numbers(row.label)]
    tagged = [
        (int(tag), path, heading)
        for path, heading, section in every_section([*CHAPTERS, *EXERCISE_NOTEBOOKS])
        for tag in re.findall(r"\\tag\{(.*?)\}", section.prose)
    ]
    assert sorted(tagged) == sorted(listed)


@each(EXAMPLES)
def test_an_example_is_worked_in_its_section(row):
    if row.patterns:
        assert set(keys_of(row.patterns)) <= row.section.used_keys()
    else:  # The book gives no answer to compare with, so the row must quote its data.
        quoted = set(re.findall(r"\d+", row.what))
        assert quoted
        assert quoted <= set(re.findall(r"\d+", row.section.prose))
        assert row.section.code


def test_every_exercise_is_listed():
    assert {n for row in EXERCISES for n in numbers(row.label)} == set(range(1, 22))


def test_the_tasks_say_that_they_are_the_exercises_of_the_table_and_no_others():
    listed = [(n, row.notebook, row.heading) for row in EXERCISES for n in numbers(row.label)]
    set_as_tasks = [
        (n, path, heading)
        for path, heading, section in every_section(EXERCISE_NOTEBOOKS)
        for n in section.exercises()
    ]
    assert sorted(set_as_tasks) == sorted(listed)


@each([row for row in EXERCISES if row.patterns])
def test_a_task_is_checked_against_its_own_exercises_answers(row):
    keys = set(keys_of(row.patterns))
    assert {PRINTED[key].place for key in keys} == {f"exercise {numbers(row.label)[0]}"}
    assert keys <= row.section.used_keys()


def test_every_printed_value_is_claimed_once():
    claimed = [key for row in EXAMPLES + EXERCISES for key in keys_of(row.patterns)]
    assert sorted(claimed) == sorted(PRINTED)
