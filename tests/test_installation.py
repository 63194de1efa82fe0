"""lodgw as a user gets it: built, and installed outside the checkout."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path

import pytest
import requests

from tests.support import needs

CHECKOUT = Path(__file__).parent.parent
# The dependencies are those of the environment that runs the tests, so nothing is downloaded.
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, CHECKOUT], check=True)
    return next(folder.glob("*.whl"))


def git_url(_folder):
    needs.program("git")
    if not (CHECKOUT / ".git").exists():
        needs.missing("this is not a git checkout")
    return f"git+{CHECKOUT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_demo_runs_from_an_installed_package(source, tmp_path):
    site, port, log = tmp_path / "site", needs.free_port(), tmp_path / "log"
    subprocess.run(
        [*PIP, "install", *OFFLINE, "--no-compile", "--target", site, source(tmp_path)], check=True
    )
    run = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site), "LODGW_SERVER_PROCESSES": "1"}}
    where = [sys.executable, "-c", "from lodgw import resources; print(resources.WEB)"]
    assert subprocess.check_output(where, text=True, **run).startswith(str(site))
    with log.open("w") as out, requests.Session() as http:
        http.trust_env = False
        demo = subprocess.Popen(
            [site / "bin/lodgw", "demo", "--port", str(port)], stdout=out, stderr=out, **run
        )
        try:
            deadline = time.monotonic() + 200
            while "The same as EDM" not in log.read_text():
                assert demo.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.1)
            printed = log.read_text()
            assert "36 added, 2 rejected" in printed and "with the password" in printed
            addresses = re.findall(rf"http://localhost:{port}\S*", printed.partition("Serving")[2])
            assert len(addresses) == 7
            for address in [*addresses, f"http://localhost:{port}/static/css/site.css"]:
                response = http.get(address, headers={"Accept": "text/html"}, timeout=60)
                assert response.ok and "<error" not in response.text, address
            assert (
                f'rdf:about="http://localhost:{port}/resource/demo/milkmaid"' in http.get(addresses[-1]).text
            )
        finally:
            demo.terminate()
            demo.wait(30)
