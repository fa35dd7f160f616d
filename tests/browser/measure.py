"""Measures the player in headless Chromium: `python -m tests.browser.measure [EDGES [POSITIONS]]`.

A repaint runs from the slider's input event to the end of the next frame. An edit runs from the
form's submit event to the end of the frame that shows its film.
"""

import statistics
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from retroforest.engine.lessons.catalog import LESSONS

from .chromium import launch
from .driver import App, fresh, serving

EDITS = 9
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


def add_edges(app, film):
    """The script keeps still during each edit, since its own polling would slow the page down."""
    if len(film["forms"]) > 1:
        app.choose("Operation", "Add edge")
    items = [item for changes in film["steps"][0]["changes"].values() for item in changes.values()]
    names = [item["pick"] for item in items if item.get("form") == "node" and "pick" in item]
    time = app.player.get_by_role("textbox", name="At time", exact=True).input_value()
    for i in range(EDITS):
        ends = (("From", names[i % len(names)]), ("To", names[(i + 3) % len(names)]))
        for label, text in (*ends, ("Weight", 1), ("At time", time)):
            app.fill(label, text)
        app.page.keyboard.press("Enter")
        app.page.wait_for_timeout(1000)
        assert not app.settle().error.count()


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
    film = app.player.evaluate("(root) => root.player.film")
    if "add_edge" in [form["op"] for form in film["forms"]]:
        add_edges(app, film)
    times = app.page.evaluate("times")
    medians = [f"{statistics.median(ms):6.0f}" if ms else "     -" for ms in times.values()]
    print(f"{name:24}", *medians, sep="  ")


def main(files):
    print(f"{'median ms':24}    drag    edit")
    with serving() as url, sync_playwright() as playwright:
        browser = launch(playwright)
        for slug in LESSONS:
            app = App(fresh(browser, reduced_motion="no-preference"), url).open(slug)
            measure(app, slug)
            app.context.close()
        if files:
            app = App(fresh(browser, reduced_motion="no-preference"), url).open("timeline")
            app.upload(*files)
            measure(app.confirm(Path(files[0]).name), f"timeline, {Path(files[0]).name}")


if __name__ == "__main__":
    main(sys.argv[1:])
