"""JupyterHub for one class on one Linux machine. docs/class-server.md says how to install it."""

import os
import pwd
import sys
import sysconfig
from pathlib import Path

from jupyterhub.spawner import Spawner
from tornado.web import HTTPError

from solvarme_lib.teaching.material import material_root

INSTRUCTOR = "instructor"  # the account that releases, collects and grades
STUDENTS = "students"  # the group whose members may log in
EXCHANGE = Path("/srv/solvarme/exchange")

if (material_root() / "solutions").exists():
    sys.exit(
        "The course is installed from a clone with --editable, so every student could read its "
        "solutions. Install it without --editable."
    )


def open_exchange() -> None:
    """Everyone may write here, so the course's folder is the instructor's from the start."""
    try:
        owner = pwd.getpwnam(INSTRUCTOR)
    except KeyError:
        sys.exit(f"There is no account {INSTRUCTOR!r}. Create it, or change INSTRUCTOR.")
    for folder, mode in ((EXCHANGE, 0o1777), (EXCHANGE / "solvarme", 0o755)):
        folder.mkdir(parents=True, exist_ok=True)
        folder.chmod(mode)
    os.chown(EXCHANGE / "solvarme", owner.pw_uid, owner.pw_gid)


def before_start(spawner: Spawner) -> None:
    if spawner.name and spawner.user.name != INSTRUCTOR:
        raise HTTPError(403, "Only the instructor can start a second server.")
    for name in (spawner.user.name, INSTRUCTOR):
        Path(pwd.getpwnam(name).pw_dir).chmod(0o700)  # many systems leave homes readable


open_exchange()
c = get_config()  # noqa: F821

# Reached through a web server that adds HTTPS, since people type their passwords here.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
c.Authenticator.allowed_users = {INSTRUCTOR}
c.Authenticator.allow_existing_users = False  # who leaves the group loses access
c.PAMAuthenticator.allowed_groups = {STUDENTS}

# The instructor marks each assignment in a server that is named after its grading folder.
c.JupyterHub.allow_named_servers = True
c.Spawner.pre_spawn_hook = before_start
c.Spawner.cmd = [sys.executable, "-P", "-m", "solvarme_lib.teaching.hub"]
c.Spawner.http_timeout = 120  # s; a whole class logs in at once
c.Spawner.environment = {
    "PATH": f"{sysconfig.get_path('scripts')}:/usr/local/bin:/usr/bin:/bin",
    "JUPYTER_CONFIG_PATH": str(Path(__file__).with_name("jupyter")),
    "SOLVARME_EXCHANGE": str(EXCHANGE),
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}
