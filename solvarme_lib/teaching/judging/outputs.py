"""A cell's outputs in nbformat's form, made without its slow validation."""

from typing import Any

from nbformat import NotebookNode

from solvarme_lib.notebook.checks import CheckFailed

_KEPT = ("image/", "text/plain", "text/markdown", "text/latex")  # and no HTML or JavaScript


def printed(text: str) -> list[NotebookNode]:
    return [NotebookNode(output_type="stream", name="stdout", text=text)] * bool(text)


def error(name: str, text: str) -> NotebookNode:
    return NotebookNode(
        output_type="error", ename=name, evalue=text, traceback=[f"{name}: {text}"]
    )


def kind_of(raised: BaseException) -> str:
    return "CheckFailed" if isinstance(raised, CheckFailed) else type(raised).__name__


def displayed(data: dict[str, Any]) -> NotebookNode:
    kept = NotebookNode(
        {k: v for k, v in data.items() if k.startswith(_KEPT) and isinstance(v, str)}
    )
    return NotebookNode(output_type="display_data", data=kept, metadata=NotebookNode())


def result(text: str) -> NotebookNode:
    shown = displayed({"text/plain": text})
    shown.update(output_type="execute_result", execution_count=None)
    return shown


def of_reply(reply: Any) -> list[NotebookNode]:
    """What a student's cell put out, by the runner's reply."""
    outputs = printed(str(reply["printed"]))
    outputs += [displayed(shown["data"]) for shown in reply["displayed"]]
    return outputs + ([error(*map(str, reply["error"]))] if reply["error"] else [])
