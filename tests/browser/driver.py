"""Starts the app and Chromium, and acts on the player as a user would."""

import os
import socket
import subprocess
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from tests import sealed
from tests.outside import ROOT

expect.set_options(timeout=20_000)
PATIENCE = 120_000  # an answer on a site may have to wait for the engine to start
PANEL = "document.querySelector('.rf-player').player.panels.get(name)"


@contextmanager
def serving(command=None, cwd=ROOT, port=None, processes=None):
    """Run the app on a loopback port, and give its address. It joins the list `processes`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = port or probe.getsockname()[1]
    command = command or sealed.command(Path(os.devnull))
    arguments = ["serve", "--port", str(port), "--no-browser"]
    server = subprocess.Popen([*command, *arguments], cwd=cwd, stdout=subprocess.DEVNULL)
    if processes is not None:
        processes.append(server)
    url = f"http://127.0.0.1:{port}"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(600):
            try:
                direct.open(f"{url}/_stcore/health").close()
                break
            except OSError:
                assert server.poll() is None, "the server stopped"
                time.sleep(0.1)
        yield url
    finally:
        server.terminate()
        server.wait()


def fresh(browser, **settings):
    """A browser profile with nothing stored, on a 1366x768 screen. By default nothing glides."""
    usual = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}
    return browser.new_context(**usual | settings)


class App:
    """One browser tab. `problems` collects console errors and requests that leave the server."""

    def __init__(self, context, url):
        url = url.as_uri() if isinstance(url, Path) else url
        self.url, self.problems, self.context = url, [], context
        self.page = page = context.new_page()
        page.on("pageerror", lambda error: self.problems.append(str(error)))
        page.on("console", self._logged)
        page.on("request", self._requested)
        self.player = page.locator(".rf-player")
        self.sentence = self.player.get_by_role("status")
        self.slider = self.player.get_by_role("slider")
        self.error = self.player.get_by_role("alert")

    def _logged(self, message):
        if message.type == "error":
            self.problems.append(f"{message.text} at {message.location['url']}")

    def _requested(self, request):
        if not request.url.startswith((self.url, "data:", "blob:")):
            self.problems.append(f"outside request to {request.url}")

    def open(self, path=""):
        self.page.goto(f"{self.url}/{path}")
        return self.settle()

    def reload(self):
        self.page.reload()
        return self.settle()

    def settle(self):
        """Wait for the server's answer, and for the pictures to come to rest."""
        answered = self.page.locator(".rf-player:not([aria-busy=true]) [role=status]")
        expect(answered).to_be_visible(timeout=PATIENCE)
        self.page.wait_for_function(
            """[...document.querySelector('.rf-player').player.panels.values()]
                 .every((panel) => !panel.picture.tween.moves.size)"""
        )
        self.page.evaluate("new Promise((r) => requestAnimationFrame(() => setTimeout(r)))")
        return self

    def press(self, name):
        self.player.get_by_role("button", name=name, exact=True).click()
        return self.settle()

    def choose(self, label, option):
        self.player.get_by_role("combobox", name=label).select_option(label=option)
        return self.settle()

    def switch(self, label):
        self.player.get_by_role("switch", name=label).click()
        return self.settle()

    def fill(self, label, text):
        self.player.get_by_role("textbox", name=label, exact=True).fill(str(text))

    def enter(self, label, text):
        self.fill(label, text)
        self.page.keyboard.press("Enter")
        return self.settle()

    def add_edge(self, u, v, weight, time):
        for label, text in (("From", u), ("To", v), ("Weight", weight), ("At time", time)):
            self.fill(label, text)
        return self.press("Add edge")

    def example(self, title):
        self.page.get_by_role("combobox", name="Examples").click()
        self.page.get_by_role("option", name=title).first.click()
        named = "Untitled" if title == "Empty canvas" else title
        expect(self.page.get_by_placeholder(named)).to_be_visible()
        return self.settle()

    def generate(self, **settings):
        self.page.get_by_role("button", name="Generate").click()
        for label, value in settings.items():
            self.page.get_by_role("spinbutton", name=label).fill(str(value))
        self.page.get_by_role("button", name="Make it").click()
        expect(self.page.get_by_role("dialog")).to_be_hidden()
        return self.settle()

    def upload(self, *files):
        """Give files to the Open dialog, and return the dialog."""
        self.page.get_by_role("button", name="Open file").click()
        dialog = self.page.get_by_role("dialog")
        for i, file in enumerate(files):
            dialog.locator("input[type=file]").nth(i).set_input_files(file)
            expect(dialog).to_have_attribute("aria-busy", "false", timeout=60_000)
        return dialog

    def confirm(self, title):
        self.page.get_by_role("button", name="Show it").click()
        expect(self.page.get_by_role("dialog")).to_be_hidden()
        expect(self.page.get_by_placeholder(title)).to_be_visible()
        return self.settle()

    def items(self, panel):
        return self.page.evaluate(f"(name) => Object.fromEntries({PANEL}.items)", panel)

    def roles(self, panel, *roles):
        return {key for key, item in self.items(panel).items() if item.get("role") in roles}

    def locate(self, panel, item):
        box = self.player.locator(f"[data-panel={panel}] .rf-picture").bounding_box()
        point = self.page.evaluate(f"([name, id]) => {PANEL}.picture.locate(id)", [panel, item])
        return box["x"] + point["x"], box["y"] + point["y"]

    def click(self, panel, item):
        self.page.mouse.click(*self.locate(panel, item))
        return self.settle()

    def click_at(self, panel, across, down):
        box = self.player.locator(f"[data-panel={panel}] .rf-picture").bounding_box()
        self.page.mouse.click(box["x"] + across * box["width"], box["y"] + down * box["height"])
        return self.settle()

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()
        return self.settle()

    def counter(self, name):
        return self.player.locator(f"dt:text-is('{name}') + dd").inner_text()

    def answer(self, rightly):
        """Answer the open question by keyboard, and return the verdict."""
        asked = self.player.evaluate("(root) => root.player.study.quiz.pending")
        if typed := asked.get("typed"):
            self.enter("Your answer", typed["value"] if rightly else "987654")
        else:
            self.page.keyboard.press(str(1 + (asked["answer"] if rightly else not asked["answer"])))
        return self.settle().player.locator(".rf-asking").inner_text()

    def export(self, name, path):
        with self.page.expect_download() as download:
            self.player.get_by_role("button", name=name).click()
        download.value.save_as(path)
        return path

    def sentences(self):
        """Step from the first step to the last, and return what each says."""
        self.press("First step")
        said = self.player.evaluate(
            """(root) => root.player.film.steps.map(() => {
                 const say = root.querySelector('[role=status]').textContent;
                 root.querySelector('[aria-label="Next step"]').click();
                 return say;
               })"""
        )
        self.settle()
        return said
