"""Drives the system's WebKit and Firefox, which Playwright cannot, by the W3C's two protocols."""

import itertools
import json
import os
import socket
import subprocess
import urllib.request
from contextlib import contextmanager

from websockets.sync.client import connect

from tests.programs import free_port, installed, running, until

WIDTH, HEIGHT = 1366, 768
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


class Tab:
    """One tab. A browser supplies `goto`, `_evaluate` and `_perform`."""

    def value(self, expression):
        """The value of a JavaScript expression, which may be a promise."""
        script = f"(async () => JSON.stringify(await ({expression}) ?? null))()"
        return json.loads(self._evaluate(script))

    def wait(self, expression):
        return until(lambda: self.value(expression))

    def click(self, name):
        """Click the player's button or field of this name."""
        x, y = self.wait(
            f"""[...document.querySelectorAll('.rf-player :is(button, input)')]
                 .filter((it) => it.offsetWidth && [it.ariaLabel, it.textContent,
                    it.labels[0]?.textContent].includes({json.dumps(name)}))
                 .map((it) => (it.scrollIntoView({{block: 'nearest'}}), it.getBoundingClientRect()))
                 .map((box) => [box.x + box.width / 2, box.y + box.height / 2])[0]"""
        )
        move = {"type": "pointerMove", "x": round(x), "y": round(y)}
        press = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._perform([{"type": "pointer", "id": "mouse", "actions": [move, *press]}])

    def fill(self, name, text):
        self.click(name)
        self.value("document.activeElement.select()")
        keys = [{"type": kind, "value": key} for key in text for kind in ("keyDown", "keyUp")]
        self._perform([{"type": "key", "id": "keyboard", "actions": keys}])


class WebKit(Tab):
    """Speaks classic WebDriver."""

    def __init__(self, port):
        self.url = f"http://127.0.0.1:{port}/session"
        self.url += "/" + self._send("", {"capabilities": {}})["sessionId"]
        self._send("/timeouts", {"script": 90_000})
        self._send("/window/rect", {"width": WIDTH, "height": HEIGHT + 40})  # with its toolbar

    def _send(self, path, body):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(self.url + path, json.dumps(body).encode(), timeout=120) as answer:
            return json.load(answer)["value"]

    def goto(self, url):
        self._send("/url", {"url": url})

    def _evaluate(self, script):
        return self._send("/execute/sync", {"script": f"return {script}", "args": []})

    def _perform(self, actions):
        self._send("/actions", {"actions": actions})


class Firefox(Tab):
    """Speaks WebDriver BiDi."""

    def __init__(self, channel):
        self.channel, self.numbers = channel, itertools.count()
        self._send("session.new", capabilities={})
        self.tab = {"context": self._send("browsingContext.create", type="tab")["context"]}
        size = {"width": WIDTH, "height": HEIGHT}
        self._send("browsingContext.setViewport", viewport=size, **self.tab)

    def _send(self, method, **params):
        self.channel.send(
            json.dumps({"id": next(self.numbers), "method": method, "params": params})
        )
        answer = json.loads(self.channel.recv(timeout=120))
        assert answer["type"] == "success", answer
        return answer["result"]

    def goto(self, url):
        self._send("browsingContext.navigate", url=url, wait="complete", **self.tab)

    def _evaluate(self, script):
        answer = self._send(
            "script.evaluate", expression=script, target=self.tab, awaitPromise=True
        )
        assert answer["type"] == "success", answer
        return answer["result"]["value"]

    def _perform(self, actions):
        self._send("input.performActions", actions=actions, **self.tab)


def _at_home(folder):
    return {"PATH": os.environ["PATH"], "HOME": str(folder), "LANG": "C.UTF-8"}


@contextmanager
def webkit(folder):
    driver, port = installed("WebKitWebDriver"), free_port()
    screen = [installed("Xvfb"), "-displayfd", "1", "-screen", "0", "1600x1000x24"]
    with running(screen, stdout=subprocess.PIPE) as xvfb:
        environment = _at_home(folder) | {"DISPLAY": f":{int(xvfb.stdout.readline())}"}
        with running([driver, f"--port={port}"], port, env=environment, **QUIET):
            yield WebKit(port)


@contextmanager
def firefox(folder):
    program, port = installed("firefox-esr", "firefox"), free_port()
    with socket.socket() as dead_end:
        # Firefox calls its maker's services, so all but loopback goes to a proxy that is not there.
        dead_end.bind(("127.0.0.1", 0))
        settings = {
            "network.proxy.type": 1,
            "network.proxy.socks": "127.0.0.1",
            "network.proxy.socks_port": dead_end.getsockname()[1],
            "network.proxy.failover_direct": False,
            "network.proxy.allow_bypass": False,
            "network.dns.disabled": True,
        }
        lines = (f'user_pref("{name}", {json.dumps(value)});' for name, value in settings.items())
        (folder / "user.js").write_text("\n".join(lines))
        command = [program, "--headless", "--profile", folder, f"--remote-debugging-port={port}"]
        with (
            running(command, port, env=_at_home(folder), **QUIET),
            connect(
                f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None, open_timeout=90
            ) as channel,
        ):
            yield Firefox(channel)
