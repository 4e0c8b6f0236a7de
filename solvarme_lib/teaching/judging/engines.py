"""The two ways to start a runner: in a sandbox on Linux, and as a plain process anywhere."""

import contextlib
import json
import os
import shutil
import site
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import IO, Any

import solvarme_lib

_PACKAGE = Path(solvarme_lib.__file__).resolve().parent
_SETTINGS = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "PYTHONUTF8": "1"}
_MAX_REPLY = 10_000_000  # bytes


class Session:
    """One runner, from the outside."""

    def __init__(
        self, requests: IO[bytes], replies: IO[bytes], stop: Callable[[], Any]
    ) -> None:
        self._requests, self._replies, self._stop = requests, replies, stop

    def stop(self) -> None:
        with contextlib.suppress(OSError):
            self._stop()

    def run(self, source: str, timeout: float) -> Any:
        """The reply to one cell."""
        return self.ask({"run": source, "seconds": 2 * timeout}, timeout)

    def ask(self, request: dict[str, Any], timeout: float) -> Any:
        """The runner's reply. Raises TimeoutError, or EOFError if the runner has died."""
        late = threading.Event()

        def give_up() -> None:
            late.set()
            self.stop()

        timer = threading.Timer(timeout, give_up)
        timer.daemon = True
        timer.start()
        try:
            self._requests.write(json.dumps(request).encode() + b"\n")
            self._requests.flush()
            return json.loads(self._replies.readline(_MAX_REPLY))
        except (OSError, ValueError, RecursionError):
            raise (TimeoutError if late.is_set() else EOFError)() from None
        finally:
            timer.cancel()


def _search_path() -> str:
    """Makes a runner import this very library, wherever it was found."""
    given = [
        str(Path(p).resolve()) for p in os.environ.get("PYTHONPATH", "").split(os.pathsep) if p
    ]
    installed = _PACKAGE.parent.name.endswith("-packages")
    return os.pathsep.join(given + [str(_PACKAGE.parent)] * (not installed))


class Engine:
    """Starts a new Python for each notebook, with the instructor's own rights."""

    isolated = False

    def warm_up(self, modules: list[str]) -> None:
        """Import these once for all runners, where that is possible."""

    def close(self) -> None:
        """End whatever the engine keeps running."""

    @contextlib.contextmanager
    def session(self) -> Iterator[Session]:
        """A fresh runner, in an empty folder."""
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", "solvarme_lib.teaching.judging.runner"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                cwd=folder,
                env=os.environ
                | _SETTINGS
                | {"IPYTHONDIR": folder, "PYTHONPATH": _search_path()},
            )
            with contextlib.suppress(BrokenPipeError), process:
                assert process.stdin and process.stdout
                try:
                    yield Session(process.stdin, process.stdout, process.kill)
                finally:
                    process.kill()


def _mounts(secrets: Iterable[Path]) -> list[str]:
    """Python and the system's programs, read-only, less any secret that lies among them."""
    system = ["/usr", "/bin", "/lib", "/lib64", "/etc/ld.so.cache", "/etc/alternatives"]
    python = [sys.prefix, sys.base_prefix, *site.getsitepackages(), str(_PACKAGE)]
    python += [
        path for path in sys.path if Path(path).name in ("site-packages", "dist-packages")
    ]
    shown = dict.fromkeys(system + python)
    arguments = [part for path in shown for part in ("--ro-bind-try", path, path)]
    for secret in (path.resolve() for path in secrets if path.exists()):
        for path in shown:
            if secret.is_relative_to(real := Path(path).resolve()):
                inside = str(path / secret.relative_to(real))
                hide = ["--tmpfs", inside, "--remount-ro"]
                arguments += [*(hide if secret.is_dir() else ["--ro-bind", os.devnull]), inside]
    return arguments


class Sandbox(Engine):
    """Forks each runner from one warm process, inside bubblewrap."""

    isolated = True

    def __init__(self, bubblewrap: str, secrets: Iterable[Path]) -> None:
        self._control, theirs = socket.socketpair()
        self._lock = threading.Lock()
        homes = dict.fromkeys(("HOME", "TMPDIR", "IPYTHONDIR", "MPLCONFIGDIR"), "/scratch")
        with theirs:
            self._process = subprocess.Popen(
                [
                    *(bubblewrap, "--unshare-all", "--unshare-user", "--uid", "1000"),
                    *(
                        "--cap-drop",
                        "ALL",
                        "--cap-add",
                        "CAP_SYS_ADMIN",
                    ),  # for the nursery alone
                    *("--die-with-parent", "--new-session", *_mounts(secrets)),
                    *("--dev", "/dev", "--remount-ro", "/dev", "--tmpfs", "/scratch"),
                    *("--remount-ro", "/", "--chdir", "/scratch", sys.executable),
                    *(
                        "-P",
                        "-m",
                        "solvarme_lib.teaching.judging.nursery",
                        str(theirs.fileno()),
                    ),
                ],
                env=_SETTINGS
                | homes
                | {"PYTHONPATH": str(_PACKAGE.parent), "PATH": "/usr/bin"},
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )

    def warm_up(self, modules: list[str]) -> None:
        names = json.dumps(modules).encode()
        with self._lock:
            self._control.sendall(b"%8d" % len(names) + names)
            self._control.recv(1)

    def close(self) -> None:
        self._control.close()
        self._process.kill()
        self._process.wait()

    @contextlib.contextmanager
    def session(self) -> Iterator[Session]:
        ours, theirs = socket.socketpair()
        with ours:
            with theirs, self._lock:
                socket.send_fds(self._control, [b"  runner"], [theirs.fileno()])
            requests, replies = ours.makefile("wb"), ours.makefile("rb")
            session = Session(requests, replies, lambda: ours.shutdown(socket.SHUT_RDWR))
            try:
                yield session
            finally:
                session.stop()
                replies.close()
                with contextlib.suppress(OSError):
                    requests.close()


def best_engine(secrets: Iterable[Path]) -> Engine:
    """The sandbox if it works on this machine, which is tried, and otherwise plain processes."""
    if sys.platform == "linux" and (bubblewrap := shutil.which("bwrap")):
        sandbox = Sandbox(bubblewrap, secrets)
        with contextlib.suppress(OSError, EOFError), sandbox.session() as session:
            session.run("", 120)
            return sandbox
        sandbox.close()
    return Engine()
