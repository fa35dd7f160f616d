"""Measures the site against the app: `python -m tests.browser.measure_site [EDGES [POSITIONS]]`.

The site is on a server that only serves files, with gzip. Edits are timed as in `measure`.
"""

import os
import statistics
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

from retroforest.engine.course.runtime import packages
from retroforest.engine.course.site import write_site
from retroforest.engine.lessons.catalog import LESSONS

from .chromium import launch
from .driver import PATIENCE, App, fresh, serving
from .hosting import hosting
from .measure import WATCH, add_edges

LINE = {"offline": False, "latency": 20, "downloadThroughput": 10**7 / 8, "uploadThroughput": -1}
FIRST_PICTURE = """window.pictured = new Promise((done) => {
  const look = () => document.querySelector('.rf-player')?.player.film
    ? setTimeout(() => done(performance.now())) : requestAnimationFrame(look);
  look();
})"""
EDITED = ("incremental_msf", "timeline", "connectivity")


def arrival(browser, address, log, slug):
    """With an empty cache at 10 Mbit/s: the seconds and megabytes until the first picture."""
    app = App(fresh(browser, service_workers="block"), address)
    line = app.context.new_cdp_session(app.page)
    line.send("Network.enable")
    line.send("Network.emulateNetworkConditions", LINE)
    app.page.add_init_script(FIRST_PICTURE)
    log.clear()
    app.page.goto(f"{address}/{slug}")
    seconds = app.page.evaluate("pictured") / 1000
    app.context.close()
    return seconds, sum(size for name, size in log if not name.endswith(".bin")) / 10**6


def edits(browser, address, log, slug, files=()):
    """The median milliseconds of an added edge, and the requests that the site got meanwhile."""
    app = App(fresh(browser, reduced_motion="no-preference", service_workers="block"), address)
    expect(app.open(slug).page.locator(".rf-engine")).to_be_hidden(timeout=PATIENCE)
    if files:
        app.upload(*files)
        app.confirm(Path(files[0]).name)
    log.clear()
    app.page.evaluate(WATCH)
    add_edges(app, app.player.evaluate("(root) => root.player.film"))
    median = statistics.median(app.page.evaluate("times.edit"))
    app.context.close()
    return median, len(log)


def report(browser, folder, files):
    log = []
    with hosting(folder, compress=True, log=log) as site, serving() as app:
        arrival(browser, site, log, "timeline")  # the server compresses each file once
        seconds, sizes = zip(*(arrival(browser, site, log, slug) for slug in LESSONS), strict=True)
        middle = statistics.median(seconds)
        print(f"first picture: {min(seconds):.1f} to {max(seconds):.1f} s, median {middle:.1f} s")
        print(f"until then: {min(sizes):.2f} to {max(sizes):.2f} MB")
        print(f"engine: {sum(pack.stat().st_size for pack in folder.glob('*/*.bin')) / 1e6:.1f} MB")
        for slug, opened in [(slug, ()) for slug in EDITED] + [("timeline", files)] * bool(files):
            here, requests = edits(browser, site, log, slug, opened)
            there, _ = edits(browser, app, log, slug, opened)
            name = Path(opened[0]).name if opened else slug
            print(f"edit of {name}: site {here:.0f} ms, app {there:.0f} ms, {requests} requests")
    print(f"load average: {os.getloadavg()[1]:.1f} on {os.cpu_count()} cores")


def main(files):
    packages.fetch()
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        write_site(Path(folder))
        report(launch(playwright), Path(folder), files)


if __name__ == "__main__":
    main(sys.argv[1:])
