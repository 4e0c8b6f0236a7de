"""Runs a notebook in a fresh kernel of this very Python."""

import os
import subprocess
from pathlib import Path
from typing import Any

import zmq
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode

# For `execute`: keeps the kernel's own log, and stray writes, out of the terminal.
QUIET: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


class _OwnKernelManager(AsyncKernelManager):
    """Ignores the user's other kernels, which may not have the course installed."""

    def __init__(self, **options: Any) -> None:
        super().__init__(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **options)
        if "JUPYTERHUB_USER" in os.environ and zmq.has("curve"):  # others share the machine
            self.transport_encryption = "auto"


def client_for(notebook: NotebookNode, folder: Path, **options: Any) -> NotebookClient:
    """A client that executes the notebook in place, with `folder` as working directory."""
    return NotebookClient(
        notebook,
        kernel_name="python3",
        kernel_manager_class=_OwnKernelManager,
        resources={"metadata": {"path": str(folder)}},
        record_timing=False,
        store_widget_state=False,
        **options,
    )
