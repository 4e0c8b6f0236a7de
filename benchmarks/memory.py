"""What one student holds in memory: JupyterLab's server, and a kernel for each open chapter."""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import psutil
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook

from benchmarks.chapters import COURSE, chapters
from benchmarks.timing import Row
from solvarme_lib.teaching.files import read_notebook
from solvarme_lib.teaching.material.kernels import QUIET, client_for

_RESIDENT = "import psutil; print(psutil.Process().memory_info().rss / 1e6)"


def _kernel(notebook: NotebookNode, folder: Path) -> float:
    """The kernel's resident memory after the last cell [MB]."""
    notebook.cells.append(new_code_cell(_RESIDENT))
    client_for(notebook, folder).execute(**QUIET)
    return float(notebook.cells[-1].outputs[0].text)


def _server() -> float:
    """The same for `solvarme lab` once it listens, on loopback and with a token."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1"]
        with subprocess.Popen(
            [sys.executable, "-m", "solvarme_lib", "lab", scratch, *flags],
            env={**os.environ, "JUPYTER_CONFIG_DIR": scratch, "JUPYTER_DATA_DIR": scratch},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        ) as server:
            if not any(b"is running at" in line for line in server.stderr or ()):
                raise RuntimeError("JupyterLab did not start.")
            family = [psutil.Process(server.pid), *psutil.Process(server.pid).children(True)]
            resident = max(process.memory_info().rss for process in family)
            for process in family:
                process.kill()
    return resident / 1e6


def measure() -> Iterator[Row]:
    empty = _kernel(new_notebook(), COURSE)
    yield "Memory [MB]: JupyterLab's server / an empty kernel", _server(), empty, None
    held = {path.stem: _kernel(read_notebook(path), path.parent) for path in chapters()}
    yield "Memory [MB]: the median chapter", statistics.median(held.values()), empty, None
    largest = max(held, key=held.__getitem__)
    yield f"Memory [MB]: the largest, {largest}", held[largest], empty, None
