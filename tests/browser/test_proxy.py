"""The reverse proxy of docs/teaching.md, word for word but for its port, in a real nginx."""

import re

import pytest
from playwright.sync_api import expect

from tests import sealed
from tests.outside import ROOT
from tests.programs import free_port, installed, running

from .driver import App, fresh

SECTION = (ROOT / "docs" / "teaching.md").read_text("utf-8").split("## Behind a reverse proxy")[1]
FRAME = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {{}}
http {{
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path unused; uwsgi_temp_path unused; scgi_temp_path unused;
    server {{ listen 127.0.0.1:{port}; {location} }}
}}
"""


@pytest.mark.slow
@pytest.mark.parametrize("prefixed", [False, True])
def test_the_documented_proxy_serves_a_lesson(browser, tmp_path, monkeypatch, prefixed):
    nginx, inner, outer, log = installed("nginx"), free_port(), free_port(), tmp_path / "log"
    text = SECTION.replace("8501", str(inner))
    location = re.search("```nginx\n(.*?)```", text, re.S)[1]
    if prefixed:
        location = location.replace("location / {", re.search("`(location .*?)`", text)[1])
    settings, _, flags = re.findall("```sh\n(.*)\n```", text)[prefixed].partition("retroforest ")
    for setting in settings.split():
        monkeypatch.setenv(*setting.split("="))
    (tmp_path / "nginx.conf").write_text(FRAME.format(port=outer, location=location))
    large = tmp_path / "large.csv"  # beyond nginx's own limit of 1 MB
    large.write_text(
        "u,v,weight,time,note\n" + "".join(f"a,b,{i},{i},{'x' * 999}\n" for i in range(1100))
    )
    # Streamlit lets in any socket from plain localhost. Chromium keeps this name on loopback.
    url = f"http://class.localhost:{outer}{location.split()[1]}".removesuffix("/")
    with (
        running([*sealed.command(log), *flags.split()], inner, cwd=ROOT),
        running([nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"], outer),
        fresh(browser) as context,
    ):
        app = App(context, url).open()
        app.open("timeline").add_edge("A", "proxied", 1, 16)
        expect(app.sentence).to_contain_text("proxied")
        expect(app.upload(large)).to_contain_text("1,100")
        app.press("Close")
        expect(app.press("Guide").player.get_by_role("button", name="Continue")).to_be_visible()
        assert app.problems == []
    assert log.read_text() == ""
