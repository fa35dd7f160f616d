"""Whether a session's tab is still open."""

from collections.abc import Callable

from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx


def of_this_tab() -> Callable[[], bool]:
    """A check that any thread may call later.

    It asks whether the tab's WebSocket is open. A heartbeat from the page would not do, because
    browsers slow the timers of a tab in the background.
    """
    context = get_script_run_ctx()
    if context is None or not runtime.exists():
        return lambda: True
    server, session = runtime.get_instance(), context.session_id
    return lambda: server.is_active_session(session)
