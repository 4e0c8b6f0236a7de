"""Small changes to a student's source, each of which would undo one kind of slip. Nothing is run."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

DIAL = "_dial_"  # a number that the search sets

_OTHER_OPERATOR = {
    ast.Add: ("-", "a + or − is the wrong way round"),
    ast.Sub: ("+", "a + or − is the wrong way round"),
    ast.Mult: ("/", "a * should be a /"),
    ast.Div: ("*", "a / should be a *"),
    ast.FloorDiv: ("/", "// throws the decimals away. Use /"),
}
_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//"}
_TWINS = [("min", "max"), ("minimum", "maximum"), ("log", "log10"), ("sum", "mean")]
_OTHER_FUNCTION = {one: other for pair in _TWINS for one, other in (pair, pair[::-1])}
_SIZES = {"range", "arange", "linspace", "tile", "repeat", "zeros", "ones", "full", "empty"}


@dataclass(frozen=True)
class Edit:
    """The whole source after one change, and what it would show if it mended the answer."""

    source: str
    fault: str
    line: int = 0
    has_number: bool = False  # whether the part that is changed holds one


def _names(node: ast.AST) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}


def _called(node: ast.AST) -> str:
    function = node.func if isinstance(node, ast.Call) else None
    return getattr(function, "attr", None) or getattr(function, "id", "")


def _quoted(text: str) -> str:
    return f"`{text if len(text) < 130 else text[:126] + '…'}`"


class Source:
    """A student's functions. Raises SyntaxError or RecursionError if they do not parse."""

    def __init__(self, text: str) -> None:
        # One statement to a line.
        self.lines = ast.unparse(ast.parse(text)).splitlines()
        self.tree = ast.parse("\n".join(self.lines))
        self._sizing = self._nodes_that_set_sizes()

    def _nodes_that_set_sizes(self) -> set[ast.AST]:
        """A change to one of these could ask for an array that fills the computer."""
        nodes = {
            n for call in ast.walk(self.tree) if _called(call) in _SIZES for n in ast.walk(call)
        }
        for _ in range(4):
            names = {node.id for node in nodes if isinstance(node, ast.Name)}
            for each in ast.walk(self.tree):
                if isinstance(each, ast.Assign) and _names(each.targets[0]) & names:
                    nodes |= set(ast.walk(each.value))
        return nodes

    def _values(self, *, sizes: bool = False) -> Iterator[ast.expr]:
        for node in ast.walk(self.tree):
            if isinstance(node, ast.expr) and not isinstance(
                getattr(node, "ctx", 0), ast.Store
            ):
                on_one_line = node.lineno == node.end_lineno
                yield from [node] * (on_one_line and (sizes or node not in self._sizing))

    def _with_line(self, number: int, text: str, fault: str) -> Edit:
        lines = [*self.lines[: number - 1], text, *self.lines[number:]]
        return Edit(
            "\n".join(lines), f"In {_quoted(self.lines[number - 1].strip())}, {fault}.", number
        )

    def _with(self, node: ast.expr, text: str, fault: str) -> Edit:
        line = self.lines[node.lineno - 1].encode()  # columns count bytes
        before, after = line[: node.col_offset].decode(), line[node.end_col_offset :].decode()
        return self._with_line(node.lineno, f"{before}({text}){after}", fault)

    def return_in_a_loop(self) -> bool:
        """Whether a loop cannot get past its first round."""
        loops = (node for node in ast.walk(self.tree) if isinstance(node, ast.For))
        return any(isinstance(step, ast.Return) for loop in loops for step in loop.body)

    def _operators(self) -> Iterator[Edit]:
        for node in self._values():
            if isinstance(node, ast.BinOp) and type(node.op) in _OTHER_OPERATOR:
                sign, fault = _OTHER_OPERATOR[type(node.op)]
                left, right = ast.unparse(node.left), ast.unparse(node.right)
                yield self._with(node, f"({left}) {sign} ({right})", fault)
                own = _SIGNS[type(node.op)]
                yield self._with(node, left, f"{_quoted(f'{own} {right}')} does not belong")
                yield self._with(node, right, f"{_quoted(f'{left} {own}')} does not belong")
                if isinstance(node.op, ast.Sub):
                    yield self._with(node, f"{right} - ({left})", "a difference is reversed")
                elif isinstance(node.op, ast.Div):
                    yield self._with(node, f"({right}) / ({left})", "a fraction is upside down")
            elif other := _OTHER_FUNCTION.get(name := _called(node)):
                before, _, after = ast.unparse(node).partition(f"{name}(")
                yield self._with(
                    node, f"{before}{other}({after}", f"`{name}` is the wrong function"
                )

    def _brackets(self) -> Iterator[Edit]:
        fault = "brackets are missing or misplaced"
        for number, line in enumerate(self.lines, start=1):
            nodes = [
                node for node in self._values() if node.lineno == number and line.isascii()
            ]
            starts = sorted({node.col_offset for node in nodes})
            ends = sorted({(n.end_col_offset or 0) + k for n in nodes for k in (0, 1)})
            whole = {(node.col_offset, node.end_col_offset) for node in nodes}
            starts += [at - 1 for at in starts if line[at - 1] == "("]
            for start, end in product(starts, ends):
                inside = line[start:end]
                balanced = inside.count("(") == inside.count(")") and inside[-1:] != " "
                if start < end and balanced and (start, end) not in whole and "," not in inside:
                    yield self._with_line(
                        number, f"{line[:start]}({inside}){line[end:]}", fault
                    )
            for old, new in product(ends, ends):
                if line[old : old + 1] == ")" and new != old:
                    rest = line[:old] + " " + line[old + 1 :]
                    yield self._with_line(number, f"{rest[:new]}){rest[new:]}", fault)

    def _counts(self) -> Iterator[Edit]:
        for node in self._values(sizes=True):
            bounds = node.args if isinstance(node, ast.Call) and _called(node) in _SIZES else []
            if isinstance(node, ast.Subscript):
                at = node.slice
                bounds = (
                    [*filter(None, (at.lower, at.upper))] if isinstance(at, ast.Slice) else [at]
                )
            for bound, step in product(bounds, "+-"):
                fault = (
                    f"{_quoted(ast.unparse(bound))} is off by one. A range stops before its end"
                )
                yield self._with(bound, f"{ast.unparse(bound)} {step} 1", fault)

    def _loops(self) -> Iterator[Edit]:
        for loop in (
            node for node in ast.walk(self.tree) if isinstance(node, ast.For | ast.While)
        ):
            for step in (node for node in ast.walk(loop) if isinstance(node, ast.Assign)):
                line = self.lines[step.lineno - 1].replace(" = ", " += ", 1)
                yield self._with_line(
                    step.lineno, line, "each round overwrites the last. Use +="
                )
            grown = {
                ast.unparse(n.target) for n in ast.walk(loop) if isinstance(n, ast.AugAssign)
            }
            for name in sorted(grown):
                lines, first = list(self.lines), loop.body[0]
                lines.insert(first.lineno - 1, f"{' ' * first.col_offset}{name} = 0")
                yield Edit("\n".join(lines), f"`{name}` must start from zero in each round.")

    def _other_names(self) -> Iterator[Edit]:
        for function in (node for node in self.tree.body if isinstance(node, ast.FunctionDef)):
            inside = set(ast.walk(function))
            own = {n.arg for n in inside if isinstance(n, ast.arg)}
            own |= {
                n.id for n in inside if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)
            }
            for node, name in product(self._values(), sorted(own)):
                if node in inside and isinstance(node, ast.Name) and node.id in own - {name}:
                    yield self._with(node, name, f"one `{node.id}` should be `{name}`")
                elif node in inside and isinstance(getattr(node, "value", None), int | float):
                    yield self._with(
                        node, name, f"the number {ast.unparse(node)} should be `{name}`"
                    )

    def _terms(self) -> list[ast.expr]:
        """What is added, assigned, returned or passed on, the smallest first."""
        found: list[ast.AST] = []
        for node in ast.walk(self.tree):
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub | ast.Pow):
                found += [node.left, node.right]
            elif isinstance(node, ast.Assign | ast.AugAssign | ast.keyword):
                found.append(node.value)
            elif isinstance(node, ast.Call):
                found += node.args
        kinds = (ast.BinOp, ast.UnaryOp, ast.Name, ast.Constant, ast.Call, ast.Subscript)
        terms = (node for node in self._values() if node in found and isinstance(node, kinds))
        return sorted(terms, key=lambda node: len(ast.unparse(node)))

    def edits(self) -> Iterator[Edit]:
        """Every change that needs no number to be found, the likeliest kinds first."""
        yield from self._operators()
        yield from self._counts()
        yield from self._loops()
        yield from self._brackets()
        for node in self._terms():
            text = ast.unparse(node)
            yield self._with(node, f"-({text})", f"{_quoted(text)} has the wrong sign")
            limit = f"{_quoted(text)} must not go below zero"
            yield self._with(node, f"(({text}) + abs({text})) / 2", limit)
        yield from self._other_names()

    def dials(self, operator: str) -> Iterator[Edit]:
        """Each term, with DIAL as a factor (*) or added (+). The fault has {} for the verdict."""
        for node in self._terms():
            text = ast.unparse(node)
            edit = self._with(node, f"({text}) {operator} {DIAL}", f"{_quoted(text)} is {{}}")
            yield replace(
                edit, has_number=any(isinstance(n, ast.Constant) for n in ast.walk(node))
            )
