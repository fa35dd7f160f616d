"""Start the app."""

import argparse
import socket
import threading
import time
import webbrowser

from ..scenario.examples import ASSETS
from ..scenario.values import InputError, quote

EVERY_ADDRESS = ("0.0.0.0", "::", "")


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
    flags = [
        f"--server.address={arguments.host}",
        "--server.headless=true",
        "--logger.hideWelcomeMessage=true",  # it would ask an outside service for our address
    ]
    if arguments.port is not None:
        flags.append(f"--server.port={arguments.port}")
    from streamlit.web import cli  # slow to import, and no other command needs it

    if not arguments.no_browser:
        threading.Thread(target=_open_browser, daemon=True).start()
    cli.main(["run", str(ASSETS.parent / "app.py"), *flags], prog_name="streamlit")


def app_url(host: str | None = None) -> str:
    """The running app's URL: for a browser on this machine, or else under the name `host`."""
    from streamlit import get_option

    host = host or get_option("server.address")
    if host in EVERY_ADDRESS:
        host = "localhost"
    elif ":" in host:
        host = f"[{host}]"
    scheme = "https" if get_option("server.sslCertFile") else "http"
    prefix = get_option("server.baseUrlPath").strip("/")
    return f"{scheme}://{host}:{get_option('server.port')}/{prefix}".removesuffix("/")


def _open_browser() -> None:
    """Wait for Streamlit to start. Until then its port is open to change, if 8501 is taken."""
    from streamlit import runtime

    while not runtime.exists() or runtime.get_instance().state is runtime.RuntimeState.INITIAL:
        time.sleep(0.1)
    webbrowser.open(app_url())


def _check_address(host: str, port: int) -> None:
    """Streamlit would answer a bad address with a traceback."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError, TypeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot listen on {quote(host)}, port {port or 8501}: {cause}.") from None
