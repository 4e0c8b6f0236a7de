"""Small changes to a student's source, each of which would undo one kind of slip."""

import ast
import re
from collections.abc import Iterator
from itertools import combinations, product

from solvarme_lib.notebook.checks.source import SIZES, Edit, Source, called, names_in, quoted

_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//"}
_OTHER_SIGN = {
    "+": ("-", "a + or − is the wrong way round"),
    "-": ("+", "a + or − is the wrong way round"),
    "*": ("/", "a * should be a /"),
    "/": ("*", "a / should be a *"),
    "//": ("/", "// throws the decimals away. Use /"),
}
_TWINS = [
    *(("min", "max"), ("minimum", "maximum"), ("log", "log10"), ("sum", "mean")),
    *(("tile", "repeat"), ("sin", "cos"), ("sum", "cumsum")),
]
_BRACKETS = "brackets are missing or misplaced"


def _operators(source: Source) -> Iterator[Edit]:
    for node in source.values():
        if isinstance(node, ast.BinOp) and (sign := _SIGNS.get(type(node.op))):
            left, right = ast.unparse(node.left), ast.unparse(node.right)
            other, fault = _OTHER_SIGN[sign]
            yield source.with_value(node, f"({left}) {other} ({right})", fault)
            if sign in ("-", "/"):
                yield source.with_value(
                    node, right, f"{quoted(f'{left} {sign}')} does not belong"
                )
            yield source.with_value(node, left, f"{quoted(f'{sign} {right}')} does not belong")
            rest = {"-": f"-({right})", "/": f"1 / ({right})"}.get(sign, right)
            yield source.with_value(node, rest, f"{quoted(left)} does not belong")
            if sign in ("-", "/"):
                fault = (
                    "a difference is reversed" if sign == "-" else "a fraction is upside down"
                )
                yield source.with_value(node, f"({right}) {sign} ({left})", fault)
            if sign in ("+", "-"):
                yield source.with_value(
                    node, f"({left}) * ({right})", f"a {sign} should be a *"
                )
        elif isinstance(node, ast.Compare) and type(node.ops[0]) in (
            ast.Lt,
            ast.Gt,
            ast.LtE,
            ast.GtE,
        ):
            turned = ast.unparse(node).translate(str.maketrans("<>", "><"))
            yield source.with_value(node, turned, "the comparison is the wrong way round")


def _calls(source: Source) -> Iterator[Edit]:
    safe = set(source.values())
    for node in (node for node in source.values(sizes=True) if isinstance(node, ast.Call)):
        name, text = called(node), ast.unparse(node)
        for other in (b for pair in _TWINS for a, b in (pair, pair[::-1]) if a == name):
            changed = re.sub(rf"\b{name}\(", f"{other}(", text, count=1)
            yield source.with_value(
                node, changed, f"`{name}` should be `{other}`", mechanical=True
            )
        if node not in safe:
            continue
        inner = node.args[0] if node.args else getattr(node.func, "value", None)
        if inner is not None and len(node.args) < 2 and not node.keywords:
            bare = ast.unparse(inner)
            yield source.with_value(
                node, bare, f"`{name}` does not belong round {quoted(inner)}"
            )
            yield source.with_value(
                node, f"({bare})[-1]", f"`{name}` should be the last value, [-1]"
            )
        for i, j in combinations(range(min(len(node.args), 7)), 2):
            arguments = list(node.args)
            arguments[i], arguments[j] = arguments[j], arguments[i]
            fault = f"{quoted(arguments[j])} and {quoted(arguments[i])} have changed places"
            changed = ast.unparse(ast.Call(node.func, arguments, node.keywords))
            yield source.with_value(node, changed, fault, mechanical=True)


def _brackets(source: Source) -> Iterator[Edit]:
    for number, line in enumerate(source.lines, start=1):
        nodes = [node for node in source.values() if node.lineno == number and line.isascii()]
        whole = {(node.col_offset, node.end_col_offset or 0) for node in nodes}
        starts = {at - k for at, _ in whole for k in (0, line[at - 1] == "(")}
        ends = {at + k for _, at in whole for k in (0, line[at : at + 1] == ")")}
        versions = [
            f"{line[:start]}({inside}){line[end:]}"
            for start, end in product(sorted(starts), sorted(ends))
            if (inside := line[start:end]) and (start, end) not in whole
            if inside.count("(") == inside.count(")")
        ]
        for start, end in sorted(whole):
            if line[end : end + 1] == ")":
                open_ended = f"{line[:end]} {line[end + 1 :]}"
                versions += [f"{open_ended[:at]}){open_ended[at:]}" for at in sorted(ends)]
            if line[start - 1] + line[end : end + 1] == "()":
                late = f"{line[: start - 1]} {line[start:]}"
                versions += [f"{late[:at]}({late[at:]}" for at in sorted(starts)]
                versions.append(f"{late[:end]} {late[end + 1 :]}")
        yield from (source.with_line(number, v, _BRACKETS, mechanical=True) for v in versions)


def _counts(source: Source) -> Iterator[Edit]:
    for node in source.values(sizes=True):
        bounds = node.args if isinstance(node, ast.Call) and called(node) in SIZES else []
        if isinstance(node, ast.Subscript):
            at, whole = node.slice, ast.unparse(node.value)
            bounds = (
                [*filter(None, (at.lower, at.upper))] if isinstance(at, ast.Slice) else [at]
            )
            for other in ("-1", "0", *(f"-{ast.unparse(bound)}:" for bound in bounds)):
                fault = f"{quoted(node)} takes from the wrong end"
                yield source.with_value(node, f"{whole}[{other}]", fault, mechanical=True)
        for bound, step in product(bounds, "+-"):
            fault = (
                f"{quoted(bound)} is off by one. Counting starts at 0, and stops before the end"
            )
            yield source.with_value(
                bound, f"{ast.unparse(bound)} {step} 1", fault, mechanical=True
            )
        if isinstance(node, ast.List) and len(node.elts) == 1:
            yield source.with_value(node, "[]", "the list should start empty")


def _moved(source: Source, step: ast.stmt, to: int, indent: int, fault: str) -> Edit:
    """The source with a statement put before the line `to`."""
    first, last = step.lineno - 1, step.end_lineno or 0
    block = [" " * indent + line[step.col_offset :] for line in source.lines[first:last]]
    lines = [
        *source.lines[:first],
        *[" " * step.col_offset + "pass"] * len(block),
        *source.lines[last:],
    ]
    lines[to - 1 : to - 1] = block
    return Edit("\n".join(lines), f"{quoted(block[0])} {fault}.", step.lineno, mechanical=True)


def _loops(source: Source) -> Iterator[Edit]:
    for loop in source.loops:
        inside, after, depth = (
            loop.body[0].col_offset,
            (loop.end_lineno or 0) + 1,
            loop.col_offset,
        )
        for step in (node for node in source.nodes if isinstance(node, ast.stmt)):
            if step.col_offset == depth and step.lineno == after:
                yield _moved(source, step, after, inside, "belongs inside the loop. Indent it")
            elif (
                step.col_offset == depth
                and isinstance(step, ast.Assign)
                and step.lineno < loop.lineno
            ):
                for to in (loop.lineno + 1, after):
                    yield _moved(source, step, to, inside, "must be done anew in each round")
        for step in loop.body:
            yield _moved(source, step, loop.lineno, depth, "belongs before the loop, not in it")
            yield _moved(source, step, after, depth, "belongs after the loop. Indent it less")
            yield _moved(source, step, after, inside, "comes too early in the loop")
        for step in (
            node for node in ast.walk(loop) if isinstance(node, ast.Assign | ast.AugAssign)
        ):
            line = source.lines[step.lineno - 1]
            for old, new, fault in [
                (" = ", " += ", "each round overwrites the last. Use +="),
                (" += ", " = ", "the value should be replaced, not added to"),
                (" += ", " -= ", "the sign is wrong"),
                (" -= ", " += ", "the sign is wrong"),
            ]:
                yield source.with_line(
                    step.lineno, line.replace(old, new, 1), fault, mechanical=True
                )


def _terms(source: Source) -> Iterator[Edit]:
    for node in source.terms():
        text = ast.unparse(node)
        for changed, fault in [
            (f"-({text})", "has the wrong sign"),
            (f"(({text}) + abs({text})) / 2", "must not go below zero"),
            (f"1 / ({text})", "should be inverted"),
            (f"1 - ({text})", "should be one minus that"),
        ]:
            yield source.with_value(node, changed, f"{quoted(text)} {fault}")
    for node in source.values():
        if isinstance(node, ast.Name | ast.Attribute):
            for power, fault in (("2", "should be squared"), ("0.5", "should be under a root")):
                changed = f"({ast.unparse(node)}) ** {power}"
                yield source.with_value(node, changed, f"{quoted(node)} {fault}")
        elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
            yield source.with_value(node, ast.unparse(node.left), "that power does not belong")


def _other_names(source: Source, constants: set[str]) -> Iterator[Edit]:
    unused, terms = source.unused(), set(source.terms())
    for function in (node for node in source.tree.body if isinstance(node, ast.FunctionDef)):
        inside = set(ast.walk(function))
        own = {n.arg for n in inside if isinstance(n, ast.arg)} | names_in(function, ast.Store)
        names = sorted(own | constants, key=lambda name: (name not in unused, name))
        for name, node in product(names, [n for n in source.values() if n in inside]):
            text = ast.unparse(node)
            if isinstance(node, ast.Name) and node.id in names and node.id != name:
                yield source.with_value(node, name, f"one `{text}` should be `{name}`")
            elif isinstance(node, ast.Constant) and isinstance(node.value, int | float):
                yield source.with_value(node, name, f"the number {text} should be `{name}`")
            if node in terms and name in own:
                yield source.with_value(
                    node, f"({text}) * {name}", f"{quoted(text)} lacks a factor `{name}`"
                )
                yield source.with_value(
                    node, f"({text}) / {name}", f"{quoted(text)} should be divided by `{name}`"
                )


def edits(source: Source, constants: set[str]) -> Iterator[Edit]:
    """Every change that needs no number to be found, the likeliest kinds first.

    `constants` are the notebook's own numbers that the source reads.
    """
    for kind in (_operators, _calls, _counts, _loops, _brackets, _terms):
        yield from kind(source)
    yield from _other_names(source, constants)


def added_terms(source: Source) -> Iterator[Edit]:
    """A variable added or subtracted. These come last, since they can make up for other slips."""
    names = sorted(
        names_in(source.tree, ast.Store)
        | {n.arg for n in source.nodes if isinstance(n, ast.arg)}
    )
    for node, name, sign in product(source.terms(), names, "+-"):
        fault = f"{quoted(node)} lacks a term with `{name}`"
        yield source.with_value(node, f"({ast.unparse(node)}) {sign} {name}", fault)
