"""Small changes to a model answer, of the kinds that students make."""

import ast
import copy

import numpy as np

OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div, ast.Add],
    ast.Div: [ast.Mult, ast.FloorDiv],
    ast.Pow: [ast.Mult],
    ast.Lt: [ast.Gt],
    ast.Gt: [ast.Lt],
}
SCALES = (0.996, 1.0052, 0.993, 1.012, 1.1, 2)  # the first few straddle the tolerance
BRANCHES = {"max", "min", "maximum", "minimum", "where", "clip"}


def parsed(text):
    return ast.parse(text, mode="eval").body


def _versions(node, examples):
    """What may stand in this node's place, with the kind of each change."""
    text = ast.unparse(node)
    if isinstance(node, ast.BinOp | ast.AugAssign):
        for other in OPERATORS.get(type(node.op), ()):
            (changed := copy.deepcopy(node)).op = other()
            yield "operator", changed
    if isinstance(node, ast.BinOp):
        yield "term", node.left
        yield "term", node.right
        if isinstance(node.op, ast.Sub):
            yield "branch", parsed(f"abs({text})")
            yield "branch", parsed(f"__import__('numpy').maximum({text}, 0)")
    elif isinstance(node, ast.UnaryOp):
        yield "operator", node.operand
    elif isinstance(node, ast.Compare):
        for other in OPERATORS.get(type(node.ops[0]), ()):
            yield "operator", ast.Compare(node.left, [other()], node.comparators)
        yield "branch", ast.Constant(True)
        yield "branch", ast.Constant(False)
    elif isinstance(node, ast.Constant) and type(node.value) in (int, float):
        for value in {*(node.value * k for k in SCALES), node.value + 1, node.value // 5} - {
            node.value
        }:
            yield "constant", ast.Constant(value)
    elif (
        isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id in examples[0]
    ):
        yield "example", parsed(f"EXAMPLE[{node.id!r}]")
        for other, value in examples[0].items():
            if other != node.id and np.array_equal(value, examples[0][node.id]):
                yield "example", ast.Name(other, ast.Load())
    elif isinstance(node, ast.Call):
        called = getattr(node.func, "attr", getattr(node.func, "id", ""))
        if called in BRANCHES:
            yield from (("branch", argument) for argument in node.args)
        if called == "len" and (name := ast.unparse(node.args[0])) in examples[0]:
            yield "length", ast.Constant(len(examples[0][name]))
    elif isinstance(node, ast.Assign | ast.Return):
        for decimals in range(5):
            rounding = f"__import__('numpy').round({ast.unparse(node.value)}, {decimals})"
            (changed := copy.deepcopy(node)).value = parsed(rounding)
            yield "rounding", changed


def _places(tree):
    for parent in ast.walk(tree):
        for field, value in ast.iter_fields(parent):
            if isinstance(value, list):
                yield from (
                    (value, at) for at, item in enumerate(value) if isinstance(item, ast.AST)
                )
            elif isinstance(value, ast.expr):
                yield vars(parent), field


def mutants(model, examples):
    """Each (kind, source). A mutant may read the first example's arguments in EXAMPLE."""
    tree = ast.parse(model)
    for holder, key in list(_places(tree)):
        original = holder[key]
        for kind, version in _versions(original, examples):
            holder[key] = version
            yield kind, ast.unparse(tree)
            holder[key] = original

    body = [node for node in tree.body if isinstance(node, ast.FunctionDef)][-1].body
    lists = [name for name, value in examples[0].items() if np.ndim(value)]
    firsts = [("example", f"{name} = EXAMPLE[{name!r}]") for name in examples[0]]
    if lists:  # as `for i in range(24)` does
        firsts += [("length", "\n".join(f"{n} = {n}[:{len(examples[0][n])}]" for n in lists))]
    for kind, first in firsts:
        body.insert(0, ast.parse(first))
        yield kind, ast.unparse(tree)
        del body[0]
