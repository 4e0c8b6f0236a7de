"""Plain HTML pages in one file, which load nothing and run nothing."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from html import escape

from solvarme_lib.teaching.assignment import GradedCell

_STYLE = """
body { font: 15px/1.4 sans-serif; color: #222; background: white; max-width: 56em; margin: 2em auto;
       padding: 0 1em }
h2 { font-size: 1.1em; margin: 1.3em 0 0.3em }
table { border-collapse: collapse; width: 100% }
td { border-top: 1px solid #ddd; padding: 0.2em 1em 0.2em 0; vertical-align: top;
     white-space: pre-line }
td:first-child { width: 28% }
td:nth-child(2) { width: 6em }
.spread td { border: 0; padding-block: 0 }
.spread td:last-child { color: #0072B2 }
.work { border-left: 3px solid #ddd; margin: 0.6em 0; padding-left: 1em }
pre { font-size: 13px; margin: 0.4em 0; white-space: pre-wrap; overflow-wrap: anywhere }
pre.code { background: #f5f5f5; padding: 0.5em }
img { max-width: 100% }
"""
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


class Html(str):
    """Text that is markup already."""


def _safe(text: str) -> str:
    return text if isinstance(text, Html) else escape(text)


def section(title: str, rows: Iterable[Sequence[str]], style: str = "") -> str:
    cells = ("".join(f"<td>{_safe(text)}</td>" for text in row) for row in rows)
    body = "".join(f"<tr>{row}</tr>\n" for row in cells) or "<tr><td>None.</td></tr>"
    return f'<h2>{escape(title)}</h2>\n<table class="{style}">\n{body}</table>\n'


def page(title: str, paragraphs: Iterable[str], sections: Iterable[str]) -> bytes:
    return (
        f'<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n<title>{escape(title)}</title>\n'
        f'<meta HTTP-EQUIV="Content-Security-Policy" content="{_POLICY}">\n'
        f"<style>{_STYLE}</style>\n<h1>{escape(title)}</h1>\n"
        + "".join(f"<p>{escape(text)}</p>\n" for text in paragraphs)
        + "".join(sections)
        + "</html>\n"
    ).encode("utf-8", errors="replace")


def by_task(cells: Sequence[GradedCell]) -> dict[str, list[GradedCell]]:
    tasks = defaultdict(list)
    for cell in cells:
        tasks[cell.title].append(cell)
    return tasks
