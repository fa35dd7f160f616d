"""A class on one machine: `python -m tests.browser.classroom [--minutes N] [--hogs]`.

Each student is a websocket session on a server that this script starts on loopback. They act every
1 to 5 seconds, and an answer runs from a wish to the end of the page's run. With `--hogs`, one more
user keeps uploading the largest table allowed, and another runs the whole cost lab at full size.
"""

import argparse
import asyncio
import json
import random
import re
import statistics
import time
from contextlib import asynccontextmanager
from pathlib import Path

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from retroforest.engine.scenario.limits import MAX_EDGES

from .driver import serving

STUDENTS = 30
PAGES = ("timeline", "rebuild", "incremental_msf", "full_retroactivity", "lifespans")


class Session:
    """What Streamlit's front end does, as far as these pages need it."""

    def __init__(self, socket, page):
        self.socket, self.page, self.sent = socket, page, 0
        self.widgets, self.player, self.data, self.page_hash = {}, "", {}, ""

    async def run(self, *states, fragment=""):
        message = BackMsg()
        rerun = message.rerun_script
        rerun.page_name, rerun.fragment_id = self.page, fragment
        rerun.page_script_hash = self.page_hash
        for state in states:
            rerun.widget_states.widgets.add(**state)
        await self.socket.send(message.SerializeToString())
        while True:
            answer = await self.receive()
            kind = answer.WhichOneof("type")
            if (
                kind == "script_finished"
                and answer.script_finished != answer.FINISHED_EARLY_FOR_RERUN
            ):
                return

    async def receive(self):
        answer = ForwardMsg.FromString(await self.socket.recv())
        element = answer.delta.new_element
        if answer.HasField("new_session"):
            self.id = answer.new_session.initialize.session_id
        elif answer.HasField("navigation"):
            self.page_hash = answer.navigation.page_script_hash
        elif element.HasField("bidi_component"):
            self.player, self.stage = element.bidi_component.id, answer.delta.fragment_id
            head, film, _ = element.bidi_component.bytes.decode().split("\n")
            self.data = json.loads(head)
            self.data["state"]["film"] = film
        elif (kind := element.WhichOneof("type")) in ("button", "selectbox"):
            widget = getattr(element, kind)
            self.widgets[widget.label.split(" (")[0]] = widget.id
        return answer

    async def wish(self, **wish):
        self.sent += 1
        wishes = [wish | {"number": self.sent}]
        outbox = {"sender": "script", "session": self.data["heard"]["session"], "wishes": wishes}
        await self.run(
            {"id": self.player, "json_value": json.dumps({"outbox": outbox})}, fragment=self.stage
        )
        assert self.data["heard"]["number"] == self.sent
        assert not self.data["state"]["error"], self.data["state"]["error"]

    def click(self, label):
        return {"id": self.widgets[label], "trigger_value": True}


@asynccontextmanager
async def session(url, page):
    address = url.replace("http", "ws") + "/_stcore/stream"
    async with connect(address, subprotocols=["streamlit"], max_size=None, proxy=None) as socket:
        user = Session(socket, page)
        await user.run()
        yield user


async def student(url, number, until, answers, pause=(1, 5)):
    """Adds edges at a vertex of their own, which must show in their films and in nobody else's."""
    rng, own, edits = random.Random(number), f"Student{number}", 0
    await asyncio.sleep(rng.uniform(*pause))
    async with session(url, PAGES[number % len(PAGES)]) as user:
        while time.monotonic() < until or not user.sent:
            await asyncio.sleep(rng.uniform(*pause))
            edge = {"u": own, "v": rng.choice("ABCDEF"), "weight": str(rng.randint(1, 15))}
            edge |= {"op": "add_edge", "time": str(rng.randint(1, 30))}
            kind = "reset" if edits == 12 else "undo" if edits and rng.random() < 0.2 else "edit"
            edits = {"reset": 0, "undo": edits - 1, "edit": edits + 1}[kind]
            began = time.monotonic()
            await user.wish(type=kind, operation=edge)
            answers.append(time.monotonic() - began)
            assert set(re.findall(r"Student\d+", user.data["state"]["film"])) == (
                {own} if edits else set()
            )


async def uploader(url, until):
    rng = random.Random(1)
    while (began := time.monotonic()) < until:
        ends = (rng.randrange(MAX_EDGES * 3 // 4) for _ in range(MAX_EDGES))
        rows = (
            f"v{u},v{u + rng.randint(1, 5)},{rng.random():.3f},{rng.random():.5f}" for u in ends
        )
        async with session(url, "timeline") as user:
            given = {"text": "\n".join(["from,to,weight,time", *rows])}
            await user.wish(type="read", given=given, ticket=1)
            await user.wish(type="open", given=given)
            assert f"{MAX_EDGES:,}" in user.data["state"]["film"]
        print(f"An upload of {MAX_EDGES:,} edges showed after {time.monotonic() - began:.0f} s.")


async def experimenter(url, until):
    async with session(url, "costs") as user:
        size = {"id": user.widgets["Size"], "string_value": "Full: minutes"}
        await user.run(size, user.click("Run all"))
        await asyncio.sleep(until - time.monotonic())
        await user.run(size, user.click("Stop"))


async def report(pid, minutes, answers):
    for minute in range(1, minutes + 1):
        await asyncio.sleep(60)
        held = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]
        print(f"minute {minute}: {len(answers):,} answers; the server holds {int(held) // 1024} MB")


async def hold_class(url, pid, minutes, hogs):
    until, answers = time.monotonic() + 60 * minutes, []
    users = [student(url, number, until, answers) for number in range(STUDENTS)]
    users += [uploader(url, until), experimenter(url, until)] if hogs else []
    await asyncio.gather(report(pid, minutes, answers), *users)
    cuts = statistics.quantiles(answers, n=20)
    for name, seconds in (
        ("median", cuts[9]),
        ("95th percentile", cuts[18]),
        ("worst", max(answers)),
    ):
        print(f"{name}: {seconds * 1000:.0f} ms")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=int, default=10)
    parser.add_argument("--hogs", action="store_true")
    arguments, servers = parser.parse_args(), []
    with serving(processes=servers) as address:
        asyncio.run(hold_class(address, servers[0].pid, arguments.minutes, arguments.hogs))
