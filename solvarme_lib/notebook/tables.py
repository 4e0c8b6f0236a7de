"""Captions, small tables, and results set beside the printed answer."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from IPython.display import display

from solvarme_lib.book import Printed, Verdict, printed


def true_minus(text: str) -> str:
    """The text with a minus sign, not a hyphen, before each negative number."""
    return re.sub(r"(?<!\w)-(?=\d)", "−", text)


def _cell(value: object) -> str:
    text = true_minus(
        f"{value:.4g}" if isinstance(value, float) else " ".join(str(value).splitlines())
    )
    return re.sub(r"[\\`*_|<>&$]|\](?=\()", lambda found: f"&#{ord(found[0])};", text)


def caption(description: str) -> None:
    """Display a figure's description as text, since JupyterLab drops a picture's own."""
    display({"text/markdown": f"*{_cell(description.strip())}*", "text/plain": ""}, raw=True)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Display a table. Its cells are shown as they are, never read as Markdown."""
    lines = ["| " + " | ".join(map(_cell, row)) + " |" for row in (header, *rows)]
    lines.insert(1, "|" + " :-- |" * len(header))
    text = "\n".join(lines)
    display({"text/markdown": text, "text/plain": text}, raw=True)


def _judge(value: float, entry: Printed) -> str:
    off = abs(value - entry.right_value)
    if off <= entry.right_tolerance:
        if entry.verdict is Verdict.AGREES:
            return "✓ agrees"
        return f"{entry.verdict.capitalize()}. {entry.reason}"
    if entry.value == 0:
        return f"differs by {value:.2g}"
    return f"differs by {100 * (value - entry.value) / abs(entry.value):+.2g}%"


def compare(results: Mapping[str, float]) -> None:
    """Display results beside the printed values that have these keys, with a verdict."""
    rows = []
    for key, value in results.items():
        entry = printed(key)
        decimals = max(0, 1 - int(Decimal(entry.digits).as_tuple().exponent))
        here = f"{value:,.0f}" if abs(value) >= 10_000 else f"{value:.{decimals}f}"
        with_unit = f"{here.replace(',', ' ')} {entry.unit}".strip()
        unbroken = [text.replace(" ", "\N{NO-BREAK SPACE}") for text in (with_unit, str(entry))]
        rows.append((entry.quantity, *unbroken, _judge(value, entry)))
    table(("Quantity", "Computed here", "Printed", "Verdict"), rows)
