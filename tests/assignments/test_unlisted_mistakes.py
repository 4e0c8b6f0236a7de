"""Mistakes that no task lists, each with the words that should lead a student to it."""

import sys

import pytest
from sittings import TASKS, after_answer, output, outputs, source

from solvarme_lib.notebook.checks.calling import OwnWork
from solvarme_lib.notebook.checks.sitting import Sitting

NAMES = {task: name for name, task in TASKS}  # of two tasks with one name, the later

MISTAKES = [
    # Which value, and by what factor
    (
        "plant",
        "volume, annuity *",
        "volume, 1000 * annuity *",
        "are right, but the cost is not",
    ),
    ("exhaust", "taken, taken + work", "taken + work, taken", "wrong order"),
    ("steady", "2 * np.pi", "4 * np.pi", "`4` is 2 times too large"),
    ("steady", "2 * np.pi", "2", "3.14 times too small"),
    ("deep", "** (1 / 3)", "** 1 / 3", "brackets are missing"),
    ("growth", "return np.trapezoid", "return np.log(10) * np.trapezoid", "ln 10"),
    ("rise", "(flow / 60 * specific_heat)", "(flow / 60) * specific_heat", "should be divided"),
    ("holds", "spacing**2 *", "1.7 * spacing**2 *", "`1.7` does not belong"),
    # Which argument
    ("roof", "* inside", "* air", "⚠ It ignores `inside`"),
    ("season", "17 - air", "17 - AIR", "reads the notebook's `AIR`"),
    ("frost", "T_air**1.5", "276.15**1.5", "should be `T_air`"),
    (
        "loss",
        "radius**2 + 2 * np.pi * radius",
        "12.77**2 + 2 * np.pi * 12.77",
        "right for the example's",
    ),
    ("wall", "in layers", "in layers[:3]", "⚠"),
    # Rounding and constants
    ("reach", "hours * 3600", "hours * 3500", "`3500` is 3% too small"),
    ("speed", "return u", "return round(u, 1)", "That is rounded"),
    ("exhaust", "0.00035", "1200 / 3.6e6", "5% too small"),
    # Which line
    ("fit", "(reduced, efficiency", "(efficiency, reduced", "have changed places"),
    ("hour", "(fluid - air)", "abs(fluid - air)", "`abs` does not belong"),
    ("deep", "(lowest + highest)", "(highest - lowest)", "In `mean = (highest - lowest) / 2`"),
    ("seasons", "np.tile", "np.repeat", "`repeat` should be `tile`"),
    (
        "year",
        "        ends.append(T)\n    return",
        "        ends.append(T)\n        return",
        "inside the loop",
    ),
    ("year", "max(T - 10, 0)", "(T - 10)", "must not go below zero"),
    ("frost", "T_sky**4)", "(T_sky + 273.15)**4)", "`+ 273.15` does not belong"),
    (
        "payback",
        "126 * heat_price + 60 / 3 * (0.2 * 0.50 + 0.8 * 0.40)",
        "147 * heat_price",
        "astray in `without =",
    ),
    # Python's own errors
    ("steady", "np.log", "ln", "np.log"),
    ("steady", "np.pi", "pi", "write np.pi"),
    ("steady", "return watts", "return Watts", "Did you mean `watts`"),
    ("young", "8760 * 3600", "YEAR", "from solvarme_lib.units import YEAR"),
    ("season", "np.maximum", "max", "use np.maximum"),
    ("season", "np.minimum", "np.min", "np.minimum(a, b)"),
    ("hour", "return max(0, gain)", "if gain > 0:\n        return gain", "lack its `else`"),
    (
        "hour",
        "return max(0, gain)",
        "if gain < 0:\n        gain == 0\n    return gain",
        "a single =",
    ),
    ("growth", "    r =", "    import scipi\n    r =", "module's spelling"),
    ("wall", "resistance = 1 / 8 + 1 / 25", "pass", "starting value"),
    ("carnot", "carnot, 0.5", "carnot, 0,5", "Decimals take a point"),
    ("drive", ".mean()", "", "whole array"),
    ("flows", "delivered, delivered - work", "dict(a=delivered)", "`return a, b`"),
]


@pytest.mark.parametrize(("task", "old", "new", "words"), MISTAKES)
def test_a_mistake_is_told_where_it_is(task, old, new, words):
    model = source(NAMES[task], f"{task}_answer")
    assert old in model
    visible, hidden = outputs(NAMES[task], task, model.replace(old, new))
    assert words in " ".join(visible.split())
    assert ("Decimals" in visible) == ("Decimals" in words)
    assert hidden[0] == "✗"


def test_the_search_for_the_slip_changes_none_of_the_notebooks_values():
    answer = source("a4_heat_pumps", "season_answer").replace(
        "    cold = np.maximum(17 - air, 0)",
        "    cold = air\n    cold -= 11\n    cold = np.maximum(-cold, 0) ** 1.3 + 0 * AIR[0]",
    )
    namespace = after_answer("a4_heat_pumps", "season", f"AIR = AIR.copy()\n{answer}")
    before = namespace["AIR"].tolist()
    assert output("a4_heat_pumps", "season_check", namespace)[0] == "✗"
    assert namespace["AIR"].tolist() == before


def test_a_near_miss_is_not_taken_for_the_printed_answer():
    answer = source("a2_solar", "day_answer").replace("hours.sum()", "hours[1:].sum()")
    said = outputs(
        "a2_solar", "day", answer.replace("irradiance.sum()", "irradiance[1:].sum()")
    )[0]
    assert (said[0], "printed" in said) == ("✗", False)


def test_an_argument_that_is_used_is_never_said_to_be_ignored():
    answer = source("a3_hot_water", "speed_answer").replace(
        "return u", "return round(u, 0) + 0.1934"
    )
    assert "ignores" not in outputs("a3_hot_water", "speed", answer)[0]


@pytest.mark.parametrize(("condition", "sign"), [("True", "✗"), ("air != 20", "⚠")])
def test_a_slow_answer_is_stopped_in_the_notebook_and_told_how_to_be_quicker(condition, sign):
    loop = f"    while {condition}:\n        try: sum(range(99))\n        except Exception: pass\n    return"
    answer = source("a1_heat_transfer", "roof_answer").replace("    return", loop)
    namespace = after_answer("a1_heat_transfer", "roof", answer)
    namespace["__sitting__"] = Sitting(OwnWork(namespace), seconds=2)
    said = output("a1_heat_transfer", "roof_check", namespace)
    assert (said[0], "make it quicker" in said) == (sign, True)


def test_a_cell_that_failed_before_its_function_is_named_in_the_notebook(monkeypatch):
    cell = "def roof_temperature(irradiance)\n    return 1"
    with pytest.raises(SyntaxError) as failure:
        compile(cell, "<cell>", "exec")
    monkeypatch.setattr(sys, "last_value", failure.value, raising=False)  # as IPython does
    said = output("a1_heat_transfer", "roof_check", {"_ih": [cell]})
    assert "fails with SyntaxError" in said
    assert "colon" in said
