"""Start the app."""

import argparse
import socket

from ..scenario.examples import ASSETS
from ..scenario.values import InputError, quote


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next free one")
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="H",
        help="default: this machine alone; 0.0.0.0 serves the whole network",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(arguments: argparse.Namespace) -> None:
    """Hand over to Streamlit, until it is stopped."""
    _check_address(arguments.host, arguments.port or 0)
    flags = [f"--server.address={arguments.host}"]
    if arguments.port is not None:
        flags.append(f"--server.port={arguments.port}")
    if arguments.no_browser:
        flags.append("--server.headless=true")
    from streamlit.web import cli  # slow to import, and no other command needs it

    cli.main(["run", str(ASSETS.parent / "app.py"), *flags], prog_name="streamlit")


def _check_address(host: str, port: int) -> None:
    """Streamlit would answer a bad address with a traceback."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError, TypeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot listen on {quote(host)}, port {port or 8501}: {cause}.") from None
