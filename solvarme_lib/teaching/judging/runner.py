"""The process that runs a student's cells: one JSON line in for a cell, and one out.

It is IPython without Jupyter's sockets, which take most of the time when a kernel starts.
"""

import contextlib
import io
import json
import os
import sys
from typing import IO, Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

MAX_TEXT = 20_000  # characters that are kept of what a cell prints
MAX_DISPLAYED = 4_000_000  # and of its pictures and tables
MAX_MEMORY = 3_000_000_000  # bytes, on Linux

_outputs: list[dict[str, Any]] = []


def _keep(output: dict[str, Any]) -> None:
    from jupyter_client.jsonutil import json_default

    text = json.dumps(output, default=json_default)
    if len(_outputs) < 50 and len(text) + len(json.dumps(_outputs)) < MAX_DISPLAYED:
        _outputs.append(json.loads(text))


class _Printed(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: max(0, MAX_TEXT - self.tell())])
        return len(text)


class _Pictures(DisplayPublisher):
    def publish(self, data: Any, metadata: Any = None, *more: Any, **options: Any) -> None:
        _keep({"output_type": "display_data", "data": data})


class _Results(DisplayHook):
    def write_output_prompt(self) -> None:
        pass

    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        _keep({"output_type": "execute_result", "data": format_dict})


class _Shell(InteractiveShell):
    def ask_exit(self) -> None:
        raise SystemExit("This cell calls exit().")

    def enable_gui(self, gui: Any = None) -> None:
        pass

    def showtraceback(self, *arguments: Any, **options: Any) -> None:
        pass  # the error goes into the reply, with no source lines

    showsyntaxerror = showindentationerror = showtraceback


def start_shell() -> InteractiveShell:
    """The process's one shell."""
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"
    config = Config({"HistoryManager": {"enabled": False}})
    return _Shell.instance(
        config=config, display_pub_class=_Pictures, displayhook_class=_Results
    )


def _run(shell: InteractiveShell, source: str) -> dict[str, Any]:
    _outputs.clear()
    printed = _Printed()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        result = shell.run_cell(source)
    error = result.error_before_exec or result.error_in_exec
    return {
        "printed": printed.getvalue(),
        "displayed": _outputs,
        "error": None if error is None else [type(error).__name__, str(error)[:2000]],
    }


def _no_keyboard(prompt: object = "") -> str:
    raise EOFError(
        "Nobody is there to answer input() in grading. Use the function's arguments."
    )


def serve(requests: IO[bytes], replies: IO[bytes]) -> None:
    """Run cells until the requests end."""
    import builtins

    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY, MAX_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    shell = start_shell()
    builtins.input = _no_keyboard
    for line in requests:
        replies.write(json.dumps(_run(shell, json.loads(line))).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    with os.fdopen(os.dup(0), "rb") as ins, os.fdopen(os.dup(1), "wb") as outs:
        nowhere = os.open(os.devnull, os.O_RDWR)
        os.dup2(nowhere, 0)
        os.dup2(nowhere, 1)
        serve(ins, outs)
