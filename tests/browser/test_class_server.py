"""An instructor and two students on the class server, each in a browser of their own."""

import json
from pathlib import Path

import pytest
from class_server import CAN_RUN, class_server
from lab_pages import give_mark
from playwright.sync_api import expect
from support import ROOT, answered, cell_of, exercise, run, save

NAME = "a8_ice_aquifer"
needs_root = pytest.mark.skipif(
    not CAN_RUN, reason="needs root on Linux, with bubblewrap and configurable-http-proxy"
)

# Runs Python in a new kernel of the page's server, and returns what it prints.
_EXECUTE = """async code => {
  const kernel = await window.jupyterapp.serviceManager.kernels.startNew({name: 'python3'});
  const request = kernel.requestExecute({code});
  let text = '';
  request.onIOPub = ({content}) => { text += content.text ?? content.evalue ?? ''; };
  await request.done;
  await kernel.shutdown();
  return text;
}"""

# Types a line into a new terminal, and returns what that shows until the line's status.
_TYPE = """async line => {
  const terminal = await window.jupyterapp.serviceManager.terminals.startNew();
  let text = '';
  await new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(text)), 300000);
    terminal.messageReceived.connect((_, {type, content}) => {
      if (type !== 'stdout') return;
      if (!text) terminal.send({type: 'stdin', content: [line]});
      text += content.join('');
      if (/status=\\d+\\./.test(text)) resolve();
    });
  });
  await terminal.shutdown();
  return text;
}"""


class User:
    def __init__(self, browser, hub, name):
        self.name, self.hub = name, hub
        context = browser.new_context(viewport={"width": 1300, "height": 900})
        context.set_default_timeout(90_000)
        self.page = context.new_page()
        self.page.goto(f"{hub.url}/hub/login")
        self.page.fill("#username_input", name)
        self.page.fill("#password_input", hub.password)
        self.page.click("#login_submit")

    def python(self, code):
        return self.page.evaluate(_EXECUTE, code)

    def terminal(self, folder, command):
        said = self.page.evaluate(_TYPE, f"cd {folder} && {command}; echo status=$?.\r")
        assert "status=0." in said, said
        return said

    def press(self, button):
        """A button in nbgrader's list of assignments."""
        self.page.get_by_role("menuitem", name="Nbgrader").click()
        self.page.locator(".lm-Menu").get_by_text("Assignment List").click()
        self.page.locator("#refresh_assignments_list").click()
        route = "assignments/" + button.lower().replace(" ", "_")
        with self.page.expect_response(lambda r: route in r.url) as answer:
            self.page.get_by_role("button", name=button, exact=True).click()
        assert answer.value.json()["success"], answer.value.json()

    @property
    def folder(self):
        return self.hub.homes / self.name / "solvarme-course"


def test_the_hub_refuses_an_installation_that_shows_the_solutions(tmp_path):
    pytest.importorskip("pwd", reason="JupyterHub does not run on Windows")
    done = run("jupyterhub", "-f", ROOT / "hub/jupyterhub_config.py", cwd=tmp_path)
    assert done.returncode == 1
    assert "Install it without --editable" in done.stderr


@pytest.fixture(scope="module")
def hub(browser, tmp_path_factory):
    with class_server(tmp_path_factory.mktemp("machine")) as hub:
        yield hub


@pytest.fixture(scope="module")
def users(browser, hub):
    users = [User(browser, hub, name) for name in ("student01", "student02", "instructor")]
    for user in users:
        expect(user.page.get_by_role("heading", name="Solvärme: start here")).to_be_visible()
    return users


@pytest.fixture(scope="module")
def graded(users):
    """The assignment's whole round, by the commands and buttons that the docs give."""
    first, second, instructor = users
    assert list((first.folder / "exercises").iterdir()) == []
    instructor.terminal("~/solvarme", f"nbgrader release_assignment {NAME}")

    for student, work in (
        (first, answered(NAME)),
        (second, answered(NAME, holds_answer="pass")),
    ):
        student.press("Fetch")
        notebook = student.folder / "exercises" / NAME / f"{NAME}.ipynb"
        assert notebook.read_bytes() == exercise(NAME).read_bytes()
        notebook.write_text(json.dumps(work), encoding="utf-8")
        student.press("Submit")

    grade = f"solvarme grade {NAME} submitted --out ../grading/a8"
    instructor.terminal("~/solvarme", f"nbgrader collect {NAME} --update")
    said = instructor.terminal("~/solvarme", grade)
    assert "2 pending" in said
    assert "runs isolated" in said

    marking = instructor.page.context.new_page()
    marking.goto(f"{instructor.hub.url}/hub/home")
    marking.locator(".new-server-name").fill("a8")
    marking.get_by_role("button", name="Add New Server").click()
    marking.get_by_role("button", name="start", exact=True).click()
    expect(marking.get_by_role("link", name=NAME)).to_be_visible()
    for number in (1, 2):
        marking.goto(
            f"{instructor.hub.url}/user/instructor/a8/formgrader/gradebook/{NAME}/{NAME}/"
        )
        marking.get_by_text(f"Submission #{number}").click()
        give_mark(marking, "verdict_answer", 3)
    assert "2 graded" in instructor.terminal("~/solvarme", grade)

    instructor.terminal("~/grading/a8", f"nbgrader release_feedback {NAME}")
    for student in (first, second):
        student.press("Fetch Feedback")
    return users


@needs_root
def test_each_student_gets_the_feedback_on_their_own_work(graded):
    for student, score in zip(graded, (19, 15), strict=False):
        (page,) = student.folder.glob(f"exercises/{NAME}/feedback/*/*.html")
        assert f"{score} of 20" in page.read_text(encoding="utf-8")
        assert student.name in page.read_text(encoding="utf-8")


@needs_root
def test_a_student_reads_neither_solutions_nor_the_work_of_another(graded):
    first, second, instructor = graded
    exchange = "/srv/solvarme/exchange/solvarme"
    own = f"/home/student01/solvarme-course/exercises/{NAME}/{NAME}.ipynb"
    tries = {
        "solution": f"open('/home/instructor/solvarme/solutions/{NAME}/{NAME}.ipynb')",
        "gradebook": "open('/home/instructor/grading/a8/gradebook.db')",
        "student01": f"open({own!r})",
        "submissions": f"os.listdir('{exchange}/inbound')",
        "feedback": f"os.listdir('{exchange}/feedback')",
        "change the release": f"open('{exchange}/outbound/{NAME}/{NAME}.ipynb', 'a')",
    }
    code = (
        f"import os\nfor name, code in {tries!r}.items():\n"
        "    try: exec(code); print(name)\n    except PermissionError: pass"
    )
    assert second.python(code).splitlines() == []
    assert first.python(code).splitlines() == ["student01"]
    assert instructor.python(code).splitlines() == [
        name for name in tries if name != "student01"
    ]

    visit = second.page.context.new_page()
    for name, allowed in (("student02", True), ("student01", False), ("instructor", False)):
        assert visit.goto(f"{second.hub.url}/user/{name}/lab/workspaces/visit").ok == allowed, (
            name
        )
    assert visit.goto(f"{second.hub.url}/hub/spawn/student02/second").status == 403


@needs_root
def test_a_kernel_is_encrypted_and_a_runaway_array_is_refused(users):
    said = users[0].python(
        "import json, ipykernel, numpy\n"
        "print('curve_secretkey' in json.load(open(ipykernel.get_connection_file())))\n"
        "numpy.empty(400_000_000)"
    )
    assert said.startswith("True\nUnable to allocate")


@needs_root
def test_validates_kernel_is_encrypted_too_and_check_opens_no_port(users):
    student = users[0]
    notebook = answered(NAME)
    cell_of(notebook, "holds_answer").source = (
        "import ipykernel\nassert 'curve_secretkey' in open(ipykernel.get_connection_file()).read()\n"
        + cell_of(notebook, "holds_answer").source
    )
    save(notebook, student.folder / "mine.ipynb")
    assert "Success" in student.terminal("~/solvarme-course", "nbgrader validate mine.ipynb")

    notebook = answered(NAME)
    answer = cell_of(notebook, "holds_answer")
    answer.source = (
        f"import psutil\nassert not psutil.Process().net_connections()\n{answer.source}"
    )
    save(notebook, student.folder / "mine.ipynb")
    student.terminal("~/solvarme-course", "solvarme check mine.ipynb")


@needs_root
def test_a_submission_counts_for_its_owner_and_its_links_are_left_out(users):
    _, second, instructor = users
    name = "a1_heat_transfer"
    instructor.terminal("~/solvarme", f"nbgrader release_assignment {name}")
    folder = (
        f"/srv/solvarme/exchange/solvarme/inbound/student01+{name}+2030-01-01 00:00:00 UTC+x"
    )
    solution = f"/home/instructor/solvarme/solutions/{name}/{name}.ipynb"
    second.python(
        f"import os; os.mkdir({folder!r}); os.chdir({folder!r})\n"
        f"os.symlink({solution!r}, '{name}.ipynb'); open('note.txt', 'w').close()"
    )
    instructor.terminal("~/solvarme", f"nbgrader collect {name} --update")
    submitted = instructor.hub.homes / "instructor/solvarme/submitted"
    collected = [path.relative_to(submitted) for path in submitted.glob(f"*/{name}/*")]
    assert collected == [Path("student02", name, "note.txt")]


@needs_root
def test_an_account_outside_the_class_cannot_log_in(browser, hub):
    expect(User(browser, hub, "visitor").page.locator(".login_error")).to_be_visible()
