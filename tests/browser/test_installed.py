import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.outside import ROOT

from .driver import serving


@pytest.mark.slow
def test_a_built_wheel_serves_the_app_and_writes_the_site(new_app, tmp_path, request):
    source, home = tmp_path / "source", tmp_path / "home"
    leftovers = shutil.ignore_patterns(".venv*", ".git", ".ci", ".*_cache", "*.egg-info", "build")
    shutil.copytree(ROOT, source, ignore=leftovers)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", home], check=True)
    build = ["build", "--wheel", "--no-isolation", "--outdir", tmp_path, source]
    subprocess.run([sys.executable, "-m", *build], check=True, capture_output=True)
    install = ["pip", "--python", home / "bin" / "python", "install", "--no-deps", "--no-index"]
    wheel = next(tmp_path.glob("*.whl"))
    subprocess.run([sys.executable, "-m", *install, wheel], check=True, capture_output=True)
    # The dependencies are borrowed, so that this test needs no network.
    packages = Path(sysconfig.get_path("purelib", vars={"base": home}))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    def shipped(root):
        files = (
            path for name in ("engine", "pages", "assets") for path in (root / name).rglob("*")
        )
        return {path.relative_to(root) for path in files if path.suffix not in ("", ".pyc")}

    assert shipped(packages / "retroforest") == shipped(source)
    loading = "import sys, retroforest.app, retroforest.pages.ui.workbench; print(*sys.modules)"
    loaded = subprocess.check_output([home / "bin" / "python", "-c", loading], cwd=home, text=True)
    assert "retroforest.engine.retro" in loaded.split()
    assert not {"engine", "pages"} & set(loaded.split())
    assert (packages / "retroforest" / "py.typed").exists()
    with serving([home / "bin" / "retroforest"], cwd=tmp_path) as url:
        app = new_app(url).open("timeline")
        expect(app.sentence).to_contain_text("the forest weighs")
        expect(app.page.get_by_role("button", name="Deploy")).to_have_count(0)
        app.page.close()
    request.getfixturevalue("runtime")
    subprocess.run([home / "bin" / "retroforest", "site", "course"], cwd=tmp_path, check=True)
    site = new_app(tmp_path / "course", offline=True).open("timeline.html")
    assert "vOak" in site.add_edge("A", "Oak", 1, 3).items("graph")
