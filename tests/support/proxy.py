"""A reverse proxy on a loopback port, before servers on other loopback ports."""

import itertools
import threading
from contextlib import contextmanager, suppress
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

_HOP_BY_HOP = ("connection", "content-length", "transfer-encoding", "keep-alive")


@contextmanager
def proxy(*urls, strips="", headers=None):
    """Takes the servers in turn, and passes over one that is down. It has `url`, and `bodies` of what it
    passed on. `headers` are set on each request. Set `before` or `after` to a function of the request
    that gives a status to answer with, in place of asking a server or in place of its answer."""
    turns = itertools.cycle(urlsplit(url).port for url in urls)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if status := server.before(self):
                return self.answer(status, [("WWW-Authenticate", 'Basic realm="test"')], b"")
            server.bodies.append(self.body)
            sent = {
                name: value
                for name, value in self.headers.items()
                if name.lower() not in ("host", *_HOP_BY_HOP)
            }
            sent |= {"X-Forwarded-Host": self.headers["Host"], "X-Forwarded-Proto": "http", **(headers or {})}
            chain = [self.headers.get("X-Forwarded-For"), self.client_address[0]]
            sent["X-Forwarded-For"] = ", ".join(filter(None, chain))
            for port in itertools.islice(turns, len(urls)):
                connection = HTTPConnection("127.0.0.1", port, timeout=120)
                with suppress(ConnectionError):
                    connection.request(self.command, self.path.removeprefix(strips), self.body, sent)
                    response = connection.getresponse()
                    content = response.read()
                    connection.close()
                    if status := server.after(self):
                        return self.answer(status, [], b"")
                    return self.answer(response.status, response.getheaders(), content)
            return self.answer(502, [], b"")

        def do_POST(self):
            self.do_GET()

        def answer(self, status, answered, content):
            with suppress(OSError):
                self.send_response_only(status)
                for name, value in answered:
                    if name.lower() not in _HOP_BY_HOP:
                        self.send_header(name, value)
                self.send_header("Content-Length", len(content))
                self.end_headers()
                self.wfile.write(content)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url, server.bodies = f"http://127.0.0.1:{server.server_port}", []
        server.before = server.after = lambda _: None
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
