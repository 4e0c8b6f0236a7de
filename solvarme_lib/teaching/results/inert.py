"""A student's text and pictures as HTML that can run nothing and fetch nothing."""

import base64
import re
from collections.abc import Mapping
from html import escape
from typing import Any
from urllib.parse import unquote

import mistune
from nbformat import NotebookNode

from solvarme_lib.teaching.assignment import is_edited, marks_of
from solvarme_lib.teaching.judging import outputs

_KINDS = {
    "png": "png",
    "jpg": "jpeg",
    "jpeg": "jpeg",
    "gif": "gif",
    "webp": "webp",
    "svg": "svg+xml",
}
_DATA = re.compile(r"data:image/(png|jpeg|gif|webp|svg\+xml);base64,[A-Za-z0-9+/=]+")
_MATH = re.compile(r"\$\$[^$]{1,2000}\$\$|\$[^$\n]{1,500}\$")
_LIVE_TEX = re.compile(
    r"\\(?=href|style|class|cssId|require|unicode|mmlToken|bbox|def|let|(re)?newcommand)"
)
_LONGEST = 50_000  # characters of a cell's text that are typeset, which is slow for odd input


def picture(kind: str, content: Any) -> str | None:
    """A data address for one of a notebook's pictures. In an <img>, even SVG is inert."""
    text = "".join(content) if isinstance(content, list) else str(content)
    if text.lstrip().startswith("<"):
        if "xmlns=" not in text:
            text = text.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
        text = base64.b64encode(text.encode(errors="replace")).decode()
    address = f"data:{kind};base64,{''.join(text.split())}"
    return address if _DATA.fullmatch(address) else None


def first_picture(bundle: Any) -> str | None:
    found = (picture(*pair) for pair in bundle.items()) if isinstance(bundle, dict) else ()
    return next(filter(None, found), None)


def _image(address: str) -> str:
    return f'<img src="{address}" alt="A picture by the student" style="max-width: 100%">'


class _Renderer(mistune.HTMLRenderer):
    def __init__(self, pictures: Mapping[str, str], files: Mapping[str, bytes]) -> None:
        super().__init__(escape=True)
        self._pictures, self._files, self.shown = pictures, files, set[str]()

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return f"{text} ({escape(url[:200])})"

    def image(self, text: str, url: str, title: str | None = None) -> str:
        name = unquote(url).removeprefix("./")
        if name in self._files and (kind := _KINDS.get(name.rpartition(".")[2].casefold())):
            return _image(
                f"data:image/{kind};base64,{base64.b64encode(self._files[name]).decode()}"
            )
        if name in self._pictures:
            self.shown.add(name)
            return _image(self._pictures[name])
        return f"[A picture that was not handed in: {escape(url[:200])}]"


def as_html(
    text: str, attachments: Any = None, files: Mapping[str, bytes] | None = None
) -> str:
    """Markdown as one line of HTML. HTML in it stays text, but for pictures."""
    pasted = attachments.items() if isinstance(attachments, dict) else ()
    pictures = {
        f"attachment:{name}": found for name, data in pasted if (found := first_picture(data))
    }
    formulas: list[str] = []

    def keep(address: str | None) -> str:
        pictures[name := f"picture:{len(pictures)}"] = address or ""
        return name

    def set_aside(formula: re.Match[str]) -> str:
        formulas.append(escape(formula[0]))
        return f"\ue000{len(formulas) - 1}\ue000"

    text = _DATA.sub(lambda found: keep(found[0]), text.replace("\ue000", ""))
    before, *drawings = re.split(r"(?=<svg\b)", text, maxsplit=50)
    for drawing in drawings:
        svg, end, after = drawing.partition("</svg>")
        before += f"![]({keep(picture('image/svg+xml', svg + end))}){after}" if end else drawing
    text = re.sub(
        r"""<img\b[^<>]{0,300}?src=["']([^"'<>]{1,300})["'][^<>]{0,300}>""",
        r"![](<\1>)",
        before,
    )
    renderer = _Renderer(pictures, files or {})
    typeset = mistune.create_markdown(renderer=renderer, plugins=["table", "strikethrough"])
    html = str(typeset(_MATH.sub(set_aside, text[:_LONGEST]))) + escape(text[_LONGEST:])
    html = re.sub(
        "\ue000(\\d+)\ue000", lambda found: "".join(formulas[int(found[1]) :][:1]), html
    )
    html += "".join(
        _image(data) for name, data in pictures.items() if data and name not in renderer.shown
    )
    # On one line, since the formgrader reads it as Markdown again.
    html = _LIVE_TEX.sub(r"\\ ", html).replace("\r", "").replace("\n", "&#10;")
    return f"<div>{html}</div>"


def _inert_output(output: NotebookNode) -> NotebookNode:
    data = output.get("data")
    if not data:
        return output
    kept = {"text/plain": data.get("text/plain", "")}
    if raster := next(
        (k for k in ("image/png", "image/jpeg") if picture(k, data.get(k, ""))), None
    ):
        kept[raster] = str(picture(raster, data[raster])).partition(",")[2]
    elif address := first_picture(data):
        kept["text/html"] = _image(address)
    elif text := data.get("text/markdown") or data.get("text/latex"):
        kept["text/html"] = as_html(text)
    return NotebookNode(output, data=NotebookNode(kept))


def make_inert(notebook: NotebookNode, files: Mapping[str, bytes]) -> None:
    """Ready a judged notebook for the formgrader, which shows its text and outputs as they are."""
    for cell in notebook.cells:
        saved = cell.metadata.pop("saved", [])
        written = marks_of(cell).get("solution") and (is_edited(cell) or "attachments" in cell)
        if cell.cell_type == "markdown" and (written or cell.id.startswith("own-")):
            cell.source = as_html(cell.source, cell.pop("attachments", None), files)
        elif cell.cell_type == "code":
            if saved and not any(first_picture(output.get("data")) for output in cell.outputs):
                cell.outputs += outputs.printed(
                    "Not drawn in grading. As the student saved it:"
                )
                cell.outputs += map(outputs.displayed, saved)
            cell.outputs = [_inert_output(output) for output in cell.outputs]
