"""Starts `solvarme lab` on this machine's loopback address, for the length of a test."""

import os
import secrets
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def fetch(url, data=None):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(url, data, timeout=30) as response:
        return response.read()


def wait_for(url, server, log):
    deadline = time.monotonic() + 120
    while True:
        assert server.poll() is None, log.read_text(encoding="utf-8")
        with suppress(OSError):
            return fetch(url)
        assert time.monotonic() < deadline, log.read_text(encoding="utf-8")
        time.sleep(0.3)


@dataclass
class Lab:
    folder: Path
    port: int
    token: str

    def url(self, path="", query=""):
        return f"http://127.0.0.1:{self.port}/{path}?token={self.token}{query}"

    def get(self, path, data=None):
        return fetch(self.url(path), data)


@contextmanager
def lab_server(folder, *flags, command=(sys.executable, "-m", "solvarme_lib")):
    lab = Lab(folder, free_port(), secrets.token_hex())
    settings = folder.with_name("jupyter")
    settings.mkdir(exist_ok=True)
    flags = [
        *flags,
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--port={lab.port}",
        f"--IdentityProvider.token={lab.token}",
        "--LabApp.extension_manager=readonly",
        "--LabApp.expose_app_in_browser=True",
    ]
    private = {name: str(settings) for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")}
    log = settings / "log.txt"
    with log.open("wb") as output:
        server = subprocess.Popen(
            [*command, "lab", folder, *flags],
            cwd=settings,
            env={**os.environ, **private},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
    try:
        wait_for(lab.url("api/status"), server, log)
        yield lab
    finally:
        with suppress(OSError, subprocess.TimeoutExpired):
            lab.get("api/shutdown", data=b"")
            server.wait(30)
        server.kill()
