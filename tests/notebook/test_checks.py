import contextlib
import math
import sys
import time
import warnings

import numpy as np
import pytest

from solvarme_lib import heat_transfer
from solvarme_lib.book import Printed, Verdict
from solvarme_lib.heat_transfer import emitted_flux as borrowed
from solvarme_lib.notebook.checks import Case, CheckFailed, check, check_hidden
from solvarme_lib.notebook.checks.stopping import TimeIsUp, within


def right(t):
    return 5.67e-8 * (t + 273.15) ** 4


CASE = Case(dict(t=20), expect=418.7, mistakes={100: "The task's own mistake."})
MISPRINT = Printed(
    "k", "Book", "p", "Power", "380", "W", Verdict.ERRATUM, "419", "It uses 13 °C."
)


@pytest.fixture
def define(monkeypatch):
    return lambda function: monkeypatch.setitem(globals(), "answer", function)


def unanswered(t):
    raise NotImplementedError()


@pytest.mark.parametrize(
    ("function", "diagnosis"),
    [
        (None, "no function called answer"),
        (unanswered, "Not answered yet"),
        (lambda temp: 1, "It must take: t"),
        (lambda t: None, "returns nothing"),
        (lambda t: print(right(t)), "Printing a value does not return it"),
        (lambda t: f"{right(t)} W", "returns text"),
        (lambda t: right, "returns a function"),
        (lambda t: True, "returns a bool"),
        (lambda t: (418, 7), "Decimals take a point"),
        (lambda t: math.nan, "nan or inf"),
        (lambda t: (-t) ** 1.5, "complex number"),
        (lambda t: 5.67e-8 * (t + 273.15) ^ 4, "written **"),
        (lambda t: sigma * t, "run the cells above"),  # noqa: F821
        (lambda t: t(273.15), "* missing"),
        (lambda t: t / 0, "The line was: (lambda t: t / 0"),
        (lambda t: sys.exit(), "SystemExit"),
        (lambda t: 5.67e-8 * t**4, "needs kelvin"),
        (lambda t: -right(t), "sign is wrong"),
        (lambda t: right(t) + 273.15, "looks like kelvin"),
        (lambda t: right(t) / 1000, "1000 times too small"),
        (lambda t: right(t) * 1000, "1000 times too large"),
        (lambda t: right(t) * 3600, "1 Wh is 3600 J"),
        (lambda t: right(t) * 3.6e6, "joules against kilowatt-hours"),
        (lambda t: right(t) * 100, "per cent"),
        (lambda t: right(t) / 60, "minutes"),
        (lambda t: right(t) / 24, "days"),
        (lambda t: 100.1, "The task's own mistake"),
        (lambda t: right(t) * 1.01, "open the task's hints"),
        (lambda t: borrowed(temperature=t), "calls the library's emitted_flux"),
        (lambda t: heat_transfer.emitted_flux(temperature=t), "calls the library's"),
    ],
)
def test_each_mistake_gets_its_diagnosis_in_a_few_lines(define, function, diagnosis):
    define(function)
    with pytest.raises(CheckFailed) as failure:
        check("answer", CASE, celsius=["t"], forbid="solvarme_lib.heat_transfer")
    assert diagnosis in str(failure.value)
    assert len("\n".join(failure.value._render_traceback_()).splitlines()) <= 5


def test_a_right_answer_passes_with_nothing_on_stderr(define, capsys):
    def noisy(t):
        warnings.warn("harmless", stacklevel=1)
        print("debugging", file=sys.stderr)
        return np.float32(right(t))

    define(noisy)
    check("answer", CASE, unit="W")
    assert capsys.readouterr() == ("✓ answer passes: 418.7 W.\n", "")


def test_a_typed_in_number_passes_with_a_caution_and_fails_the_hidden_test(define, capsys):
    define(lambda t: 418.7)
    check("answer", CASE)
    assert "it ignores t" in capsys.readouterr().out
    with pytest.raises(CheckFailed, match="other inputs"):
        check_hidden("answer", right, dict(t=77))


@pytest.mark.parametrize("function", [lambda t: t, lambda t: int(f"x{t}"), lambda t: -right(t)])
def test_a_hidden_test_reveals_no_number(define, function):
    define(function)
    with pytest.raises(CheckFailed) as failure:
        check_hidden("answer", right, dict(t=77))
    assert "77" not in str(failure.value)
    assert "852" not in str(failure.value)


def test_an_erratum_is_graded_on_the_right_value_and_explained(define, capsys):
    define(right)
    check("answer", Case(dict(t=20), MISPRINT))
    assert capsys.readouterr().out == "✓ answer passes: 418.7.\n"
    define(lambda t: right(t - 7))
    with pytest.raises(CheckFailed, match="printed answer, but it is not right. It uses 13 °C"):
        check("answer", Case(dict(t=20), MISPRINT))


def test_an_answer_cannot_spoil_the_inputs_of_the_next_call(define):
    define(lambda values: values.pop())
    case = Case(dict(values=[1.0, 2.0]), expect=2)
    check("answer", case, case)
    assert case.given["values"] == [1.0, 2.0]


def test_a_check_that_cannot_fail_is_refused():
    with pytest.raises(ValueError, match="cannot fail"):
        check("right")
    with pytest.raises(ValueError, match="cannot fail"):
        check_hidden("right", right)


def test_a_stop_that_comes_as_the_action_begins_or_ends_goes_nowhere_else():
    before = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        for turn in range(3000):
            with contextlib.suppress(TimeIsUp):
                within(turn % 7 * 1e-5, lambda n=turn % 300: [i for i in range(n) if i])
        time.sleep(0.3)  # a watcher that was left running would strike now
    finally:
        sys.setswitchinterval(before)
    with pytest.raises(TimeIsUp):
        within(0.01, lambda: [0 for _ in iter(int, 1) if 0])
