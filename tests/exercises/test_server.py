"""A student's code never runs on the server."""

import ast
import subprocess
import sys

from tests.outside import ROOT

RUNNERS = {"exec", "eval", "compile", "__import__"}
SESSION = """
import sys
import retroforest.engine.cli, retroforest.pages.ui.lesson_page, retroforest.pages.ui.server
from retroforest.engine.course.state import state_of
from retroforest.engine.course.wishes import WISHES
from retroforest.engine.course.workbench import Workbench
from retroforest.engine.lessons.catalog import LESSONS

bench, code = Workbench(LESSONS["splay"]), sys.argv[1]
bench.ensure_film()
for kind in [*WISHES, "check"]:
    sent = dict.fromkeys(["code", "text", "title"], code) | {"view": {"code": code}}
    sent |= {"type": kind, "exercise": "splay", "name": "splay", "seed": 1, "ticket": 1}
    bench.attempt(lambda: bench.grant(sent))
print(state_of(bench)["lesson"]["exercise"]["id"])
print("retroforest.engine.exercises.running" in sys.modules)
"""


def test_one_module_runs_source_text():
    def runs(path):
        nodes = ast.walk(ast.parse(path.read_text("utf-8")))
        return any(isinstance(node, ast.Name) and node.id in RUNNERS for node in nodes)

    paths = [ROOT / "app.py", *ROOT.glob("engine/**/*.py"), *ROOT.glob("pages/**/*.py")]
    assert [path for path in paths if runs(path)] == [ROOT / "engine/exercises/running.py"]


def test_no_route_or_wish_loads_that_module_or_runs_what_it_is_sent(tmp_path):
    trace = tmp_path / "ran"
    code = f"open({str(trace)!r}, 'w')"
    done = subprocess.run(
        [sys.executable, "-c", SESSION, code], cwd=ROOT, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert done.stdout.split() == ["splay", "False"] and not trace.exists()
