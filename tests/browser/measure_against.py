"""Times an edit of one file here and in another checkout, by turns:

    python -m tests.browser.measure_against CHECKOUT EDGES POSITIONS TIME...

Each checkout runs in a process of its own, and is driven by its own `driver`.
"""

import statistics
import subprocess
import sys
from pathlib import Path

ROUNDS = 15


def edit_on_request(*files):
    """Add an edge at each time on standard input, and print the milliseconds that it took."""
    from playwright.sync_api import sync_playwright

    from tests.browser.chromium import launch
    from tests.browser.driver import App, serving
    from tests.browser.measure import WATCH

    with serving() as url, sync_playwright() as playwright:
        context = launch(playwright).new_context(viewport={"width": 1366, "height": 768})
        app = App(context, url).open("timeline")
        app.upload(*files)
        app.confirm(Path(files[0]).name).page.evaluate(WATCH)
        items = app.player.evaluate("(root) => root.player.film.steps[0].changes.graph").values()
        names = [item["pick"] for item in items if item.get("form") == "node"]
        print("ready", flush=True)
        for i, time in enumerate(sys.stdin):
            ends = (("From", names[i % len(names)]), ("To", names[(i + 3) % len(names)]))
            for label, text in (*ends, ("Weight", 1), ("At time", time.strip())):
                app.fill(label, text)
            app.page.wait_for_timeout(100)
            app.page.keyboard.press("Enter")
            app.page.wait_for_timeout(1000)
            assert not app.settle().error.count()
            print(app.page.evaluate("times.edit.at(-1)"), flush=True)


def main(checkout, edges, positions, *times):
    program = f"import runpy, sys; runpy.run_path({__file__!r})['edit_on_request'](*sys.argv[1:])"
    command = [sys.executable, "-c", program, Path(edges).resolve(), Path(positions).resolve()]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with (
        subprocess.Popen(command, **pipes) as here,
        subprocess.Popen(command, cwd=checkout, **pipes) as there,
    ):
        took = {time: {here: [], there: []} for time in times}
        for each in here, there:
            assert each.stdout.readline(), "the page did not open"
        for time in times * ROUNDS:
            for each in here, there:
                print(time, file=each.stdin, flush=True)
                took[time][each].append(float(each.stdout.readline()))
    print(f"{'median ms':16}    here   there   ratio")
    for time, both in took.items():
        ours, theirs = map(statistics.median, both.values())
        print(f"{time:16}{ours:8.0f}{theirs:8.0f}{ours / theirs:8.2f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
