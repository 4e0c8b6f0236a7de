"""The student's side of a check. It calls a function and reports what happened, and judges nothing."""

import dis
import pickle
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from copy import deepcopy
from difflib import get_close_matches
from functools import lru_cache
from inspect import CO_OPTIMIZED, getsource, signature
from io import StringIO
from linecache import getline
from textwrap import dedent
from traceback import walk_tb
from types import CodeType, FrameType, FunctionType
from typing import Any
from warnings import catch_warnings

from numpy import errstate, ndarray

from solvarme_lib.notebook.checks.plain import encode
from solvarme_lib.notebook.checks.stopping import TimeIsUp, within

Message = dict[str, Any]
_SIMULATIONS = "solvarme_lib.storage"


class _Silence(StringIO):
    """Notes that something was printed, and keeps none of it."""

    used = False

    def write(self, text: str) -> int:
        self.used = True
        return len(text)


@contextmanager
def _watching(package: str | None) -> Iterator[list[str]]:
    """Collect the names of the package's functions that run, under whatever alias."""
    seen: list[str] = []
    if package is None:
        yield seen
        return

    def watch(frame: FrameType, event: str, _: Any) -> None:
        code = frame.f_code
        # Importing the package runs its modules and class bodies too, and is no offence.
        if event == "call" and code.co_flags & CO_OPTIMIZED:
            full_name = f"{frame.f_globals.get('__name__')}.{code.co_qualname}"
            if full_name.startswith(package) and not code.co_name.startswith(("_", "<")):
                seen.append(code.co_name)

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        yield seen
    finally:
        sys.setprofile(before)


def describe_error(error: BaseException, namespace: Mapping[str, Any]) -> Message:
    """The error, and the last line of the student's own that it passed through."""
    told = {"type": type(error).__name__, "text": "", "line": "", "in": "", "near": ""}
    with suppress(Exception):
        told["text"] = str(error.msg if isinstance(error, SyntaxError) else error)[:2000]
    if isinstance(error, SyntaxError):
        told["line"] = (error.text or "").strip()
    for frame, number in walk_tb(error.__traceback__):
        if frame.f_globals is namespace:
            told["line"] = getline(frame.f_code.co_filename, number).strip()
            told["in"] = frame.f_code.co_name
            if isinstance(error, NameError) and error.name:
                names = {n.casefold(): n for n in (*namespace, *frame.f_locals) if n[0] != "_"}
                near = get_close_matches(error.name.casefold(), names, n=1, cutoff=0.7)
                told["near"] = names[near[0]] if near else ""
    return told


def _call(function: Callable[..., Any], request: Message) -> Message:
    positional, named = deepcopy((request.get("args", ()), request.get("kwargs", {})))
    try:
        with suppress(ValueError):  # a built-in function may have no signature
            signature(function).bind(*positional, **named)
    except TypeError:
        return {"mismatch": True}

    # nbgrader fails a cell that writes to stderr, so a harmless warning must not get there.
    output = _Silence()
    try:
        with (
            catch_warnings(action="ignore"),
            errstate(all="raise" if request.get("strict") else "ignore", under="ignore"),
            redirect_stdout(output),
            redirect_stderr(output),
            _watching(request.get("forbid")) as borrowed,
        ):
            value = within(request["seconds"], lambda: encode(function(*positional, **named)))
    except TimeIsUp:
        return {"slow": True}
    except (Exception, SystemExit) as error:
        return {"error": describe_error(error, getattr(function, "__globals__", {}))}
    return {"value": value, "printed": output.used, "borrowed": borrowed[0] if borrowed else ""}


def _steps(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _steps(inner)


def _read_by(code: CodeType, *how: str) -> set[str]:
    steps = (step for step in _steps(code) if step.opname.startswith(how))
    return {
        name for s in steps for name in (s.argval if type(s.argval) is tuple else [s.argval])
    }


def _facts(function: Callable[..., Any], namespace: Mapping[str, Any]) -> Message:
    """What the function's code shows without being run. Its source includes its helpers'."""
    if not isinstance(function, FunctionType):
        return {}
    family, outside, source, code = [function], set[str](), "", function.__code__
    for member in family:
        with suppress(OSError, TypeError):
            source += dedent(getsource(member)) + "\n"
        outside |= (names := _read_by(member.__code__, "LOAD_GLOBAL") & namespace.keys())
        helpers = (namespace[name] for name in sorted(names))
        family += [
            helper
            for helper in helpers
            if getattr(helper, "__globals__", None) is function.__globals__
            and helper not in family
        ]
    own = list(dis.get_instructions(code))
    used = _read_by(code, "LOAD_FAST", "LOAD_DEREF", "LOAD_CLOSURE", "STORE_FAST_LOAD")
    return {
        "source": source * (len(source) < 20_000),
        "returns": any(
            step.opname == "RETURN_VALUE" and (last.opname, last.argval) != ("LOAD_CONST", None)
            for last, step in zip(own, own[1:], strict=False)
        ),
        "unused": []
        if "locals" in outside | set(code.co_names)
        else [name for name in code.co_varnames[: code.co_argcount] if name not in used],
        "globals": {
            name: encode(namespace[name])
            for name in sorted(outside)
            if not callable(namespace[name])
        },
    }


@lru_cache(maxsize=64)
def _result_of(function: Callable[..., Any], pickled: bytes) -> Any:
    positional, named = pickle.loads(pickled)
    return function(*positional, **named)


def _rewritten(source: str, name: str, namespace: Mapping[str, Any]) -> Callable[..., Any]:
    """The function from another source, in a copy of the notebook's names.

    The library's simulations are remembered, since most changes leave their arguments alone.
    """

    def remembering(model: Callable[..., Any]) -> Callable[..., Any]:
        return lambda *a, **k: deepcopy(_result_of(model, pickle.dumps((a, k))))

    def function(**given: Any) -> Any:
        names, words = dict(namespace), set(re.findall(r"\w+", source))
        for key, value in namespace.items():
            if isinstance(value, FunctionType) and str(value.__module__).startswith(
                _SIMULATIONS
            ):
                names[key] = remembering(value)
            elif (
                isinstance(value, list | dict | set | ndarray)
                and key[0] != "_"
                and key in words
            ):
                names[key] = deepcopy(
                    value
                )  # a change to the code must not change the notebook
        exec(source, names)
        return names[name](**given)

    return function


def serve(namespace: Mapping[str, Any], request: Message) -> Message:
    """Answer a request about the name `request["name"]`: "call" it, "get" it or give its "facts".

    A call with a "source" tries a slightly changed copy of the student's own code.
    """
    name = request["name"]
    thing = namespace.get(name)
    if request["do"] == "get":
        return (
            {"value": encode(thing), "callable": callable(thing)} if name in namespace else {}
        )
    if not callable(thing):
        return {"missing": True, "overwritten": thing is not None}
    if request["do"] == "facts":
        return _facts(thing, namespace)
    source = request.get("source")
    return _call(_rewritten(source, name, namespace) if source else thing, request)
