"""A student's functions as text and as a tree, for the judge to read. Nothing is run."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass

SIZES = {"range", "arange", "linspace", "tile", "repeat", "zeros", "ones", "full", "empty"}


@dataclass(frozen=True)
class Edit:
    """The whole source after one change, and what it would show if it mended the answer."""

    source: str
    fault: str
    line: int
    mechanical: bool = False  # a slip of the hand, and no misunderstanding


def names_in(node: ast.AST, context: type = ast.Load) -> set[str]:
    return {
        n.id for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, context)
    }


def called(node: ast.AST) -> str:
    """The name of the function that a node calls, or nothing."""
    function = node.func if isinstance(node, ast.Call) else None
    return getattr(function, "attr", None) or getattr(function, "id", "")


def quoted(code: str | ast.AST) -> str:
    text = code.strip() if isinstance(code, str) else ast.unparse(code)
    return f"`{text if len(text) < 130 else text[:126] + '…'}`"


class Source:
    """With one statement to a line. Raises SyntaxError or RecursionError if it does not parse."""

    def __init__(self, text: str) -> None:
        self.lines = ast.unparse(ast.parse(text)).splitlines()
        self.text = "\n".join(self.lines)
        self.tree = ast.parse(self.text)
        self.nodes = list(ast.walk(self.tree))
        self._sizing = self._nodes_that_set_sizes()

    def _nodes_that_set_sizes(self) -> set[ast.AST]:
        """A change to one of these could ask for an array that fills the computer."""
        nodes = {n for call in self.nodes if called(call) in SIZES for n in ast.walk(call)}
        for _ in range(4):
            names = {node.id for node in nodes if isinstance(node, ast.Name)}
            for each in self.nodes:
                if isinstance(each, ast.Assign) and names_in(each, ast.Store) & names:
                    nodes |= set(ast.walk(each.value))
        return nodes

    def values(self, *, sizes: bool = False) -> Iterator[ast.expr]:
        """The expressions that may be changed."""
        for node in self.nodes:
            if isinstance(node, ast.expr) and not isinstance(
                getattr(node, "ctx", 0), ast.Store
            ):
                on_one_line = node.lineno == node.end_lineno
                yield from [node] * (on_one_line and (sizes or node not in self._sizing))

    def terms(self) -> list[ast.expr]:
        """What is added, assigned or passed on, the smallest first."""
        found: set[ast.AST] = set()
        for node in self.nodes:
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub | ast.Pow):
                found |= {node.left, node.right}
            elif isinstance(node, ast.Assign | ast.AugAssign | ast.keyword):
                found.add(node.value)
            elif isinstance(node, ast.Call):
                found.update(node.args)
        kinds = (
            ast.BinOp,
            ast.UnaryOp,
            ast.Name,
            ast.Constant,
            ast.Call,
            ast.Subscript,
            ast.Attribute,
        )
        terms = (node for node in self.values() if node in found and isinstance(node, kinds))
        return sorted(terms, key=lambda node: (node.end_col_offset or 0) - node.col_offset)

    @property
    def loops(self) -> list[ast.For | ast.While]:
        return [node for node in self.nodes if isinstance(node, ast.For | ast.While)]

    def unused(self) -> list[str]:
        """Variables that are given a computed value, and never read."""
        read = names_in(self.tree)
        return [
            target.id
            for node in self.nodes
            if isinstance(node, ast.Assign) and not isinstance(node.value, ast.Constant)
            for target in node.targets
            if isinstance(target, ast.Name) and target.id not in read
        ]

    def with_line(
        self, number: int, text: str, fault: str, *, mechanical: bool = False
    ) -> Edit:
        lines = [*self.lines[: number - 1], text, *self.lines[number:]]
        fault = f"In {quoted(self.lines[number - 1])}, {fault}."
        return Edit("\n".join(lines), fault, number, mechanical)

    def with_value(
        self, node: ast.expr, text: str, fault: str, *, mechanical: bool = False
    ) -> Edit:
        line = self.lines[node.lineno - 1].encode()  # columns count bytes
        before, after = line[: node.col_offset].decode(), line[node.end_col_offset :].decode()
        return self.with_line(
            node.lineno, f"{before}({text}){after}", fault, mechanical=mechanical
        )
