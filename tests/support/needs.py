"""What a test needs from outside the project. Missing things skip on a user's machine, and fail in CI."""

import os
import shutil
import socket
from pathlib import Path

import pytest


def missing(reason):
    if os.environ.get("CI"):
        pytest.fail(f"CI must not skip: {reason}")
    pytest.skip(reason)


def reference_folder():
    folder = os.environ.get("LODGW_REFERENCE")
    if not folder or not Path(folder, "data").is_dir():
        missing("LODGW_REFERENCE does not name the folder of reference data")
    return Path(folder).resolve()


def program(*names):
    """The path of the first that is installed."""
    return next(filter(None, map(shutil.which, names)), None) or missing(f"{names[0]} is not installed")


def listens(port):
    with socket.socket() as probe:
        probe.settimeout(2)
        return probe.connect_ex(("127.0.0.1", port)) == 0


def service(name, port):
    if not listens(port):
        missing(f"{name} does not answer on port {port} of this machine")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]
