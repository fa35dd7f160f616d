"""A web server that only serves files, from a sub-path, as GitHub Pages does."""

import gzip
import mimetypes
import threading
from contextlib import contextmanager
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

BASE = "/~teacher/course"
_zipped = cache(gzip.compress)


@contextmanager
def hosting(folder, compress=False, port=0, log=None):
    """Serve `folder` on loopback, and give its address. `log` gets each answer's name and size."""

    class Files(BaseHTTPRequestHandler):
        def do_GET(self):
            name = urlsplit(self.path).path.removeprefix(f"{BASE}/") or "index"
            found = [path for path in (folder / name, folder / f"{name}.html") if path.is_file()]
            if name.startswith("/") or not found:
                return self.send_error(404)
            body = found[0].read_bytes()
            self.send_response(200)
            self.send_header("Content-Type", mimetypes.guess_type(found[0])[0])
            self.send_header("Cache-Control", "max-age=600")
            if compress and found[0].suffix != ".bin":
                body = _zipped(body, 6)
                self.send_header("Content-Encoding", "gzip")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            if log is not None:
                log.append((name, len(body)))
            return self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", port), Files) as server:
        server.handle_error = lambda *_: None  # a tab that closes cuts its downloads off
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{BASE}"
        finally:
            server.shutdown()
