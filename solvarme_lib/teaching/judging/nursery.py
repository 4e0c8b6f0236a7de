"""Inside the sandbox: a process that imports once, and then forks a runner for each notebook.

It never sees a notebook. It is handed a socket, and the fork reads the cells from that. Each
fork gets processes, a network and a scratch folder of its own, and then gives up all privileges,
so that it can neither watch another student's nor leave anything behind for one.
"""

import contextlib
import ctypes
import gc
import importlib
import io
import json
import os
import select
import signal
import socket
import sys

from solvarme_lib.teaching.judging import runner

SCRATCH = "/scratch"
_NAMESPACES = (
    0x00020000 | 0x08000000 | 0x20000000 | 0x40000000
)  # mounts, IPC, processes, network


def _call(function: str, *arguments: object) -> None:
    if getattr(ctypes.CDLL(None, use_errno=True), function)(*arguments):
        raise OSError(ctypes.get_errno(), f"{function} failed")


def _become_runner(channel: socket.socket) -> None:
    _call("mount", b"tmpfs", SCRATCH.encode(), b"tmpfs", 0, b"size=200m")
    os.chdir(SCRATCH)
    _call("capset", (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)())
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    runner.serve(channel.makefile("rb"), channel.makefile("wb"))


def _supervise(channel: socket.socket) -> None:
    """Start a runner, and end it with all that it has started when the other side hangs up."""
    if sys.platform != "linux":
        raise OSError("The sandbox needs Linux.")
    _call("unshare", _NAMESPACES)
    watched, alive = os.pipe()
    if not (child := os.fork()):
        _become_runner(channel)
        return
    os.close(alive)
    events = select.poll()
    events.register(channel, select.POLLRDHUP)
    events.register(watched, select.POLLHUP)
    events.poll()
    os.kill(child, signal.SIGKILL)


def _import_all(modules: list[str]) -> None:
    for name in modules:
        with contextlib.suppress(Exception), contextlib.redirect_stdout(io.StringIO()):
            importlib.import_module(name)
    gc.freeze()  # so that a fork does not copy all memory at its first collection


def main(control: socket.socket) -> None:
    """A message is either a socket to serve, or the length of a list of modules to import."""
    runner.start_shell()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    while True:
        message, handles, _, _ = socket.recv_fds(control, 8, 1)
        if not message:
            return
        if not handles:
            _import_all(json.loads(control.recv(int(message), socket.MSG_WAITALL)))
            control.sendall(b".")
            continue
        if not os.fork():
            try:
                control.close()
                _supervise(socket.socket(fileno=handles[0]))
            finally:
                os._exit(0)
        os.close(handles[0])


if __name__ == "__main__":
    main(socket.socket(fileno=int(sys.argv[1])))
