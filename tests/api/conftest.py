import socket

import pytest

from tests.support.api import filled_api


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with filled_api(tmp_path_factory.mktemp("api"), LODGW_ALLOWED_PRIVATE_HOSTS="127.0.0.1") as made:
        yield made


@pytest.fixture
def offline(monkeypatch):
    """No name resolves and no socket connects, whatever address a request holds."""

    def refuse(*_arguments, **_options):
        raise socket.gaierror(socket.EAI_NONAME, "This test is offline.")

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)
