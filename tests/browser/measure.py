"""Measures the player in headless Chromium: `python -m tests.browser.measure [EDGES [POSITIONS]]`.

A repaint runs from the slider's input event to the end of the next frame. An edit runs from the
form's submit event to the end of the frame that shows its film.
"""

import statistics
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from engine.lessons.catalog import LESSONS

from .chromium import launch
from .driver import App, fresh, serving

WATCH = """() => {
  const root = document.querySelector('.rf-player');
  window.times = {drag: [], edit: []};
  const afterFrame = (list, began) => requestAnimationFrame(() => {
    const channel = new MessageChannel();
    channel.port1.onmessage = () => list.push(performance.now() - began);
    channel.port2.postMessage(0);
  });
  root.addEventListener('input', (event) => {
    if (event.target.type === 'range') afterFrame(times.drag, performance.now());
  }, true);
  let asked = 0;
  root.addEventListener('submit', () => { asked = performance.now(); }, true);
  new MutationObserver(() => {
    if (asked && root.ariaBusy === 'false') { afterFrame(times.edit, asked); asked = 0; }
  }).observe(root, {attributeFilter: ['aria-busy']});
}"""


def measure(app, name):
    app.page.evaluate(WATCH)
    box = app.slider.bounding_box()
    y = box["y"] + box["height"] / 2
    app.page.mouse.move(box["x"] + 2, y)
    app.page.mouse.down()
    for share in [*range(0, 100, 2), *range(100, 0, -2)]:
        app.page.mouse.move(box["x"] + box["width"] * share / 100, y)
        app.page.wait_for_timeout(20)
    app.page.mouse.up()
    if (
        app.page.evaluate("document.querySelector('.rf-player').player.editor.form.op")
        == "add_edge"
    ):
        time = app.player.get_by_role("textbox", name="At time", exact=True).input_value()
        nodes = app.page.evaluate("document.querySelector('.rf-player').player.film.steps[0]")
        names = [item["pick"] for item in nodes["changes"]["graph"].values() if "pick" in item]
        for i in range(5):
            app.add_edge(names[i], names[-1 - i], 1, time)
    times = app.page.evaluate("times")
    medians = [f"{statistics.median(ms):6.0f}" if ms else "     -" for ms in times.values()]
    print(f"{name:24}", *medians, sep="  ")


def main(files):
    print(f"{'median ms':24}    drag    edit")
    with serving() as url, sync_playwright() as playwright:
        browser = launch(playwright)
        for slug in LESSONS:
            app = App(fresh(browser), url).open(slug)
            measure(app, slug)
            app.context.close()
        if files:
            app = App(fresh(browser), url).open("timeline")
            app.upload(*files)
            measure(app.confirm(Path(files[0]).name), f"timeline, {Path(files[0]).name}")


if __name__ == "__main__":
    main(sys.argv[1:])
