"""Captions, small tables, and results set beside the printed answer."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from IPython.display import display

from solvarme_lib.book import Printed, Verdict, printed

_BREAK = re.compile(
    r"(?<=\d) (?=\d{3}\b|°C|(?:K|[kMGT]?Wh?|[cmkµ]?m[²³]?|[kM]?J|kg|k?kr|h|s)\b)"
    r"|(?<=\bm[²³]) (?=K\b)|(?<=[(\[]m) (?=K\b)|(?<=\(kg) (?=K\b)"
)


def true_minus(text: str) -> str:
    """The text with a minus sign, not a hyphen, before each negative number."""
    return re.sub(r"(?<!\w)-(?=\d)", "−", text)


def unbroken(text: str) -> str:
    """The text with no place for a line to break within a number, or before its unit."""
    return _BREAK.sub("\N{NO-BREAK SPACE}", text)


def _cell(value: object) -> str:
    text = true_minus(
        f"{value:.4g}" if isinstance(value, float) else " ".join(str(value).splitlines())
    )
    return re.sub(r"[\\`*_|<>&$]|\](?=\()", lambda found: f"&#{ord(found[0])};", unbroken(text))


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
    rows, above = [], ""
    for key, value in results.items():
        entry = printed(key)
        decimals = max(0, 1 - int(Decimal(entry.digits).as_tuple().exponent))
        here = f"{value:,.0f}" if abs(value) >= 10_000 else f"{value:.{decimals}f}"
        with_unit = f"{here.replace(',', ' ')} {entry.unit}".strip()
        values = [text.replace(" ", "\N{NO-BREAK SPACE}") for text in (with_unit, str(entry))]
        verdict = _judge(value, entry)
        again = verdict == above and ". " in verdict
        said = f"{entry.verdict.capitalize()}, as above." if again else verdict
        rows.append((entry.quantity, *values, said))
        above = verdict
    table(("Quantity", "Computed here", "Printed", "Verdict"), rows)
