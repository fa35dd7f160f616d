"""Runs a module as `python -m` would, sealed off from every other machine.

    python -m tests.sealed LOG MODULE ARGUMENT...

Streamlit's look-ups of this machine's addresses are stubbed, and any other use of the network
beyond loopback is refused. Each attempt is a line in the file LOG. A server that asks for every
address gets loopback.
"""

import runpy
import socket
import sys
from pathlib import Path

LOOPBACK = ("127.0.0.1", "::1", "localhost", None)


def command(log, module="retroforest.engine.cli"):
    log.touch()
    return [sys.executable, "-m", "tests.sealed", str(log), module]


def seal(log):
    def note(attempt):
        with log.open("a") as lines:
            print(attempt, file=lines)

    def refuse_outside(event, arguments):
        if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
            host = arguments[1][0]
        elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
            host = arguments[0]
        else:
            return
        if host not in LOOPBACK:
            note(f"{event} {host}")
            raise OSError("sealed off")

    def bind_loopback(self, address, bind=socket.socket.bind):
        bind(self, ({"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address[0], address[0]), address[1]))

    sys.addaudithook(refuse_outside)
    socket.socket.bind = bind_loopback
    from streamlit import net_util

    net_util.get_external_ip = lambda: note("external address")
    net_util.get_internal_ip = lambda: note("internal address")


if __name__ == "__main__":
    seal(Path(sys.argv[1]))
    del sys.argv[:2]
    runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
