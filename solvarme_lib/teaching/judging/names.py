"""Which names a cell's code gives values to, and which it needs. Nothing is run."""

import ast
import dis
import re
from collections.abc import Iterator
from functools import lru_cache
from types import CodeType

_DEFINITION = re.compile(r"^def +(\w+) *\(", re.M)
_MAGIC = re.compile(r"^([ \t]*)[%!][a-zA-Z%].*$", re.M)
BINDING = (ast.Import, ast.ImportFrom, ast.Assign, ast.AnnAssign, ast.FunctionDef, ast.ClassDef)


def functions_in(source: str) -> list[str]:
    """The functions that a cell defines, even if it has a syntax error."""
    return _DEFINITION.findall(source)


@lru_cache(maxsize=256)
def statements(source: str) -> tuple[ast.stmt, ...]:
    """A cell's statements, without IPython's own commands. There are none if it does not parse."""
    for text in (source, _MAGIC.sub(r"\1pass", source)):
        try:
            return tuple(ast.parse(text).body)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            continue
    return ()


def _root(node: ast.AST) -> Iterator[str]:
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    if isinstance(node, ast.Name):
        yield node.id


def set_by(node: ast.AST) -> Iterator[str]:
    """The names that a statement binds, or changes in place. `name = None` only holds a place."""
    match node:
        case ast.Assign(value=ast.Constant(value=None)) | ast.Lambda() | ast.comprehension():
            pass
        case ast.FunctionDef() | ast.ClassDef():
            yield node.name
        case ast.alias():
            yield (node.asname or node.name).partition(".")[0]
        case (
            ast.Name(ctx=ast.Store())
            | ast.Attribute(ctx=ast.Store())
            | ast.Subscript(ctx=ast.Store())
        ):
            yield from _root(node)
        case ast.Expr(value=ast.Call(func=ast.Attribute() as method)):
            yield from _root(method)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from set_by(child)


def set_in(source: str) -> set[str]:
    """Likewise, for a whole cell."""
    return {name for statement in statements(source) for name in set_by(statement)}


def needed_by(code: CodeType) -> set[str]:
    """The names that code looks up outside its own functions."""
    steps = dis.get_instructions(code)
    names = {step.argval for step in steps if step.opname in ("LOAD_NAME", "LOAD_GLOBAL")}
    return names.union(*(needed_by(c) for c in code.co_consts if isinstance(c, CodeType)))
