"""What a beginner should do about each of Python's usual errors."""

import re
from collections.abc import Mapping

import numpy as np

from solvarme_lib import units

DECIMAL_COMMA = r"(?<![\w.\[(,])\d+,\d"
COMMA = "Decimals take a point: 0.5, not 0,5. Large numbers take no commas."
_LIST = (
    "A list cannot do arithmetic. Make it an array with np.array(…), or loop over its values."
)
_IMPORTS = {
    "np": "import numpy as np",
    "numpy": "import numpy",
    "math": "import math",
    "scipy": "import scipy",
    "pd": "import pandas as pd",
    "plt": "import matplotlib.pyplot as plt",
    **{
        n: f"from scipy.optimize import {n}"
        for n in ("brentq", "fsolve", "newton", "curve_fit")
    },
    **{
        n: f"from scipy.special import {n}"
        for n in ("erf", "erfc", "erfinv", "erfcinv", "exp1")
    },
    **{n: f"from scipy.integrate import {n}" for n in ("quad", "solve_ivp")},
    **{
        n: f"from solvarme_lib.units import {n}"
        for n in vars(units)
        if n.isupper() or n == "kelvin"
    },
}

# Patterns for "Type: text" and for the line, and the tip. The first that fits is given.
_TIPS = [
    (r"for \^|bitwise_xor", "", "In Python a power is written **, not ^."),
    (r"unpack|positional|SyntaxError", DECIMAL_COMMA, COMMA),
    (
        r"AxisError|interpreted as an integer|only integer scalar",
        r"np\.a?(max|min)\(",
        "np.max and np.min search within one array. To compare two values, or two arrays "
        "value by value, use np.maximum(a, b) or np.minimum(a, b).",
    ),
    (
        r"truth value of",
        r"(?<![\w.])(max|min)\(",
        "Python's max and min compare single numbers. For arrays, use np.maximum(a, b) or "
        "np.minimum(a, b).",
    ),
    (
        r"truth value of",
        "",
        "`if` tests one number, and this is a whole array. Use np.maximum, np.minimum or "
        "np.where, or in a loop pick each array's own value, as in x[i].",
    ),
    (
        r"arrays can be converted",
        "",
        "The math module, float() and int() take one number at a time. For an array, use "
        "numpy's own, such as np.log and np.sqrt.",
    ),
    (
        r"UnboundLocalError",
        r"^(\w+) *([-+*/]=|=.*\b\1\b)",
        "Give that variable a starting value inside the function, before the loop.",
    ),
    (
        r"UnboundLocalError",
        "",
        "That variable has no value yet here. Is it set only further down, or only under an "
        "`if` that has no `else`?",
    ),
    (
        r"ModuleNotFoundError",
        "",
        "Check the module's spelling. Only the course's own packages are there in grading, and "
        "a file of yours must lie beside the notebook and be handed in with it.",
    ),
    (r"ImportError", "", "That module has no such name. Check its spelling, and the module."),
    (
        r"NoneType",
        "",
        "A value here is None. Does a function that you call lack its `return`? And "
        "`append` changes its list and returns nothing.",
    ),
    (
        r"(float|int|float64|int64|ndarray|list|tuple)' object is not callable",
        r"(brentq|fsolve|quad|newton|superpose)\(",
        "This wants the function itself: f, not f(x).",
    ),
    (
        r"object is not callable",
        "",
        "Is a * missing before a bracket? An index takes square brackets, and a variable "
        "must not have a function's name, such as max or sum.",
    ),
    (
        r"must have different signs",
        "",
        "The root must lie between the two ends, in the same unit as the unknown. If it does, "
        "check the signs of its terms, and that the function returns a difference.",
    ),
    (r"takes [01] positional", "", "The library takes its arguments by name, as in f(air=3)."),
    (r"missing \d+ required", "", "That call lacks an argument. Give it the one named above."),
    (
        r"unexpected keyword|positional arguments? but|multiple values",
        "",
        "That call's arguments are not those of the function. `help(name)` lists them.",
    ),
    (r"multiply sequence|operand type.*'(list|range)'|concatenate list", "", _LIST),
    (
        r"operand type.*'tuple'|concatenate tuple",
        "",
        "One of these is a pair of values, not a number. Unpack it, as in `a, b = …`, or "
        "pick one with [0].",
    ),
    (
        r"operand type.*'(function|method|builtin_function_or_method|ufunc)'",
        "",
        "One of these is a function. Call it, with round brackets, to get its value.",
    ),
    (
        r"negative integer powers",
        "",
        "numpy will not raise a whole number to a negative power. Write 10.0 in place of 10.",
    ),
    (
        r"interpreted as an integer|indices must be|only integers",
        "",
        "range, linspace's count and indices want whole numbers. Use // or int(…), or loop "
        "over the values themselves.",
    ),
    (
        r"not subscriptable|invalid index to scalar|too many indices",
        "",
        "Square brackets pick from a list, and this is not one. To call a function or to "
        "group terms, use round brackets.",
    ),
    (
        r"IndexError",
        "",
        "The index runs past the end. Counting starts at 0 and ends at len(…) - 1, and the "
        "lists may have any length.",
    ),
    (
        r"values to unpack|cannot unpack",
        "",
        "The number of names does not match the number of values. To go through two lists "
        "in pairs, write `for a, b in zip(x, y):`.",
    ),
    (
        r"not iterable|has no len",
        "",
        "That is a single number, not a list. To repeat something n times, use range(n).",
    ),
    (
        r"broadcast|mismatch in its core|not aligned|same length|is (shorter|longer) than",
        "",
        "Two arrays here have different lengths. Take each length from the arguments, with "
        "len(…), and remember that range and arange stop before their end.",
    ),
    (r"ZeroDivisionError", "", "The divisor is zero here. Check each term of it, and any //."),
    (r"math domain", "", "That is a root or logarithm of a negative number, or of zero."),
    (
        r"OverflowError|MemoryError",
        "",
        "Something grows without limit. Check the units and the exponents.",
    ),
    (r"RecursionError", "", "The function calls itself. Is an inner function named the same?"),
    (r"module 'numpy' has no attribute 'ln'", "", "The natural logarithm is np.log."),
    (r"module 'numpy' has no attribute 'trapz'", "", "It is now called np.trapezoid."),
    (r"'list' object has no attribute", "", "That works on an array. Use np.array(…) first."),
    (r"AttributeError", "", "Check the spelling of the name after the dot."),
    (r"KeyError", "", "Check the spelling of the key."),
    (
        r"IndentationError|TabError|outside function",
        "",
        "Indent the function's body by four spaces, and four more under each `for` and `if`.",
    ),
    (
        r"SyntaxError: invalid (decimal literal|syntax\. Perhaps)",
        "",
        "Is a * missing? Write 2 * x, not 2x, and numbers without spaces.",
    ),
    (r"SyntaxError: invalid (non-printable )?char", "", "Type that sign again, in plain text."),
    (
        r"SyntaxError",
        "",
        "Look for a missing bracket or colon, on that line or the one before.",
    ),
]


def _undefined(name: str, near: str) -> str:
    if name == "ln":
        return "The natural logarithm is np.log."
    if name in _IMPORTS:
        return f"Import it first: `{_IMPORTS[name]}`."
    if near.casefold() != name.casefold() and len(name) > 1 and name in np.__all__:
        return f"That one is numpy's: write np.{name}."
    if near:
        return f"Did you mean `{near}`? Names must be spelled alike throughout, capitals too."
    return (
        f"Nothing is called `{name}` here. Use the name that the function's first line has, or "
        "give it a value first: one function cannot see another's variables. If it is from "
        "another cell, run the cells above from the top."
    )


def explain(error: Mapping[str, str], *, hidden: bool = False, comma: bool = False) -> str:
    """An error as `describe_error` gives it, with its line and a tip.

    With `hidden`, the error's own text is left out, since it may hold the function's inputs.
    `comma` says that the function seems to have a decimal comma, on whatever line.
    """
    kind, line = error["type"][:60], error["line"][:200]
    said = error["text"].partition("\n")[0][:300].rstrip(".")
    lines = [kind + (f": {said}." if said and not hidden else ".")]
    lines += [f"The line was: {line}"] * bool(line)
    name = re.match(r"name '(\w+)' is not defined", said)
    if name and (not hidden or name[1] in line):
        return "\n".join([*lines, _undefined(name[1], error["near"][:60])])
    if comma and re.search("tuple|sequence", said):
        return "\n".join([*lines, COMMA])
    for in_error, in_line, tip in _TIPS:
        if re.search(in_error, f"{kind}: {said}") and re.search(in_line, line):
            return "\n".join([*lines, tip])
    return "\n".join(lines)
