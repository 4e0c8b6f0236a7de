"""The process that runs a student's cells: one JSON line in for a request, and one out.

It runs a cell, or calls a function, and never sees a test. It is IPython without Jupyter's
sockets, which take most of the time when a kernel starts.
"""

import contextlib
import io
import os
import sys
from base64 import b64decode
from json import dumps, loads
from pathlib import Path
from pickle import loads as unpickle
from typing import IO, Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from solvarme_lib.notebook.checks import serving
from solvarme_lib.notebook.checks.stopping import TimeIsUp, within

MAX_TEXT = 20_000  # characters that are kept of what a cell prints
MAX_DISPLAYED = 4_000_000  # and of its pictures and tables
MAX_MEMORY = 3_000_000_000  # bytes, on Linux

_outputs: list[dict[str, Any]] = []


def _keep(output: dict[str, Any]) -> None:
    from jupyter_client.jsonutil import json_default

    text = dumps(output, default=json_default)
    if len(_outputs) < 50 and len(text) + len(dumps(_outputs)) < MAX_DISPLAYED:
        _outputs.append(loads(text))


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

    def enable_matplotlib(self, gui: Any = None) -> Any:
        return super().enable_matplotlib(
            "inline"
        )  # whatever is asked for, so that plots are kept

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


def _keep_figures(source: str) -> None:
    """Before a cell: no choice of backend may send its plots to a window."""
    if "matplotlib" in source or "switch_backend" in source:
        import matplotlib

        matplotlib.use = lambda *_, **__: None
    if "switch_backend" in source:
        from matplotlib import pyplot

        pyplot.close(pyplot.figure())  # which loads the inline backend
        pyplot.switch_backend = lambda *_: None


def _run(shell: InteractiveShell, source: str, seconds: float) -> dict[str, Any]:
    """A cell that is stopped in time keeps what it had defined."""
    _outputs.clear()
    printed = _Printed()
    _keep_figures(source)
    try:
        with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
            result = within(seconds, lambda: shell.run_cell(source))
        error = result.error_before_exec or result.error_in_exec
    except TimeIsUp as stopped:
        error = stopped
    described = None if error is None else serving.describe_error(error, shell.user_ns)
    return {
        "printed": printed.getvalue(),
        "displayed": _outputs,
        "error": described and [described["type"], described["text"]],
        "described": described,
        "slow": isinstance(error, TimeIsUp),
    }


def _lay_out(files: dict[str, str]) -> None:
    """Write the notebook's files, and let it import them as it can in JupyterLab."""
    for name, content in files.items():
        with contextlib.suppress(OSError, ValueError):  # a name that this system refuses
            if (path := Path(name).resolve()).is_relative_to(Path.cwd().resolve()):
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(b64decode(content))
    packages = (at for at, path in enumerate(sys.path) if path.endswith("-packages"))
    sys.path.insert(next(packages, len(sys.path)), "")
    sys.path_importer_cache.pop(str(Path.cwd()), None)


def _reply(shell: InteractiveShell, request: dict[str, Any]) -> Any:
    if "serve" in request:
        return serving.serve(shell.user_ns, unpickle(b64decode(request["serve"])))
    if "files" in request:
        return _lay_out(request["files"])
    return _run(shell, request["run"], request["seconds"])


def _no_keyboard(prompt: object = "") -> str:
    raise EOFError(
        "Nobody is there to answer input() in grading. Use the function's arguments."
    )


def serve(requests: IO[bytes], replies: IO[bytes]) -> None:
    """Answer requests until they end."""
    import builtins

    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY, MAX_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    shell = start_shell()
    builtins.input = _no_keyboard
    for line in requests:
        replies.write(dumps(_reply(shell, loads(line))).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    with os.fdopen(os.dup(0), "rb") as ins, os.fdopen(os.dup(1), "wb") as outs:
        nowhere = os.open(os.devnull, os.O_RDWR)
        os.dup2(nowhere, 0)
        os.dup2(nowhere, 1)
        serve(ins, outs)
