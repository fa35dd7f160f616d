"""Fetching, with an npm that the test writes."""

import base64
import hashlib
import sys
from dataclasses import replace

import pytest

from retroforest.engine.cli import main
from retroforest.engine.course.runtime import packages, packs

GOOD = b"the package"
DIGEST = base64.b64encode(hashlib.sha512(GOOD).digest()).decode()


@pytest.fixture
def npm(tmp_path, monkeypatch):
    """Gives a function that sets what npm does."""
    script = tmp_path / "npm"
    monkeypatch.setenv("RETROFOREST_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(packages, "PACKAGES", [replace(packages.PYODIDE, digest=DIGEST)])
    monkeypatch.setattr(packages, "program", lambda _: str(script) if script.exists() else None)

    def does(code):
        named = "import sys; name = sys.argv[2].replace('@', '-') + '.tgz'"
        script.write_text(f"#!{sys.executable}\n{named}\n{code}")
        script.chmod(0o755)

    return does


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        (None, "needs npm"),
        ("sys.exit('npm error code ENOTFOUND')", "ENOTFOUND"),
        ("open(name, 'w').write('something else')", "wrong hash"),
    ],
)
def test_a_failed_fetch_names_its_cause_and_keeps_nothing(npm, tmp_path, capsys, code, cause):
    if code:
        npm(code)
    for flags, status in (([], 2), (["--if-possible"], 0)):
        assert main(["fetch", *flags]) == status
        assert cause in capsys.readouterr().err
    assert not list(tmp_path.glob("cache/*"))
    assert packs.described("runtime") is None


def test_a_package_is_fetched_once_and_again_if_it_is_damaged(npm):
    npm(f"open(name, 'wb').write({GOOD})")
    fetched = []
    for _ in range(2):
        packages.fetch(fetched.append)
    assert (fetched, packages.missing()) == (packages.PACKAGES, [])
    fetched[0].archive.write_bytes(GOOD[:-1])
    packages.fetch(fetched.append)
    assert (len(fetched), fetched[0].archive.read_bytes()) == (2, GOOD)
