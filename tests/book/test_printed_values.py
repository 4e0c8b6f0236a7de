"""Holds every verdict to a recomputation. Each recomputed_*.py here supplies some."""

import runpy
from pathlib import Path

import pytest
from support import ROOT

from solvarme_lib.book import Printed, Verdict, errata_page, printed, printed_values
from solvarme_lib.book.values import sources


@pytest.fixture(scope="module")
def recomputed():
    files = Path(__file__).parent.glob("recomputed_*.py")
    return {key: value for f in files for key, value in runpy.run_path(f)["recompute"]()}


@pytest.mark.parametrize("entry", printed_values(), ids=lambda entry: entry.key)
def test_the_verdict_follows_from_a_recomputation(entry, recomputed):
    value = recomputed[entry.key]
    agrees = entry.verdict is Verdict.AGREES
    slack = 1 + 1e-9  # for a result that ends in exactly 5
    assert abs(value - entry.right_value) <= entry.right_tolerance * slack
    assert (abs(value - entry.value) <= entry.tolerance * slack) == agrees
    assert bool(entry.reason) == bool(entry.recomputed) == (not agrees)
    assert entry.source in sources()


@pytest.mark.parametrize(
    ("digits", "tolerance", "text"),
    [("54.2", 0.05, "54.2 W"), ("-0.40", 0.005, "−0.40 W"), ("28e3", 500, "28 000 W")],
)
def test_the_last_digit_sets_the_tolerance(digits, tolerance, text):
    entry = Printed("k", "s", "p", "q", digits, "W", Verdict.AGREES)
    assert (entry.tolerance, str(entry)) == (pytest.approx(tolerance), text)


def test_an_unknown_key_gets_suggestions():
    with pytest.raises(KeyError, match="exercise1.roof"):
        printed("exercise1.rof")


def test_the_errata_page_is_up_to_date():
    stored = (ROOT / "docs" / "errata.md").read_text(encoding="utf-8")
    assert stored == errata_page(), "Run `solvarme refresh`."
