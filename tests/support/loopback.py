"""An HTTP server on this machine that answers as a test tells it to."""

import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit


@dataclass
class Request:
    path: str
    arguments: dict
    headers: dict


@dataclass
class Answer:
    """A body that is an iterable of bytes is sent piece by piece, with no length."""

    body: object = b""
    status: int = 200
    headers: dict = field(default_factory=dict)


@contextmanager
def loopback(answer, tls=None):
    """`answer` takes a Request and gives an Answer or bytes. The server has `url`, `port` and `requests`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            parts = urlsplit(self.path)
            server.requests.append(request := Request(parts.path, dict(parse_qsl(parts.query)), self.headers))
            reply = answer(request)
            reply = reply if isinstance(reply, Answer) else Answer(reply)
            is_whole = isinstance(reply.body, bytes)
            with suppress(OSError):
                self.send_response(reply.status)
                for name, value in ({"Content-Length": len(reply.body)} if is_whole else {}).items():
                    if name not in reply.headers:
                        self.send_header(name, value)
                for name, value in reply.headers.items():
                    self.send_header(name, value)
                self.end_headers()
                for piece in [reply.body] if is_whole else reply.body:
                    self.wfile.write(piece)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.requests = []
        server.port = server.server_address[1]
        server.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
