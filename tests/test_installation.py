"""lodgw as a user gets it: built, and installed outside the checkout."""

import os
import re
import subprocess
import sys
from pathlib import Path

import requests

from tests.support import needs
from tests.support.waiting import until_printed

CHECKOUT = Path(__file__).parent.parent
# The dependencies are those of the environment that runs the tests, so nothing is downloaded.
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]
DATA_FOLDERS = ("vocabularies", "shapes", "xslt", "web")


def install(source, site):
    subprocess.run([*PIP, "install", *OFFLINE, "--no-compile", "--target", site, source], check=True)


def test_the_demo_runs_from_a_wheel(tmp_path):
    site, port, log = tmp_path / "site", needs.free_port(), tmp_path / "log"
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, CHECKOUT], check=True)
    install(next(tmp_path.glob("*.whl")), site)
    run = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site), "LODGW_SERVER_PROCESSES": "1"}}
    where = [sys.executable, "-c", "from lodgw import resources; print(resources.WEB)"]
    assert subprocess.check_output(where, text=True, **run).startswith(str(site))
    with log.open("w") as out, requests.Session() as http:
        http.trust_env = False
        demo = subprocess.Popen(
            [site / "bin/lodgw", "demo", "--port", str(port)], stdout=out, stderr=out, **run
        )
        try:
            printed = until_printed(demo, log, "The same as EDM")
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


def test_a_git_url_installs_every_file_of_the_product(tmp_path):
    git = needs.program("git")
    if not (CHECKOUT / ".git").exists():
        needs.missing("this is not a git checkout")
    install(f"git+{CHECKOUT.as_uri()}", tmp_path)
    listing = [git, "ls-tree", "-r", "-z", "--name-only", "HEAD", "lodgw", *DATA_FOLDERS]
    committed = subprocess.check_output(listing, cwd=CHECKOUT, text=True).split("\0")[:-1]
    installed = (each.relative_to(tmp_path) for each in (tmp_path / "lodgw").rglob("*") if each.is_file())
    assert {str(each).removeprefix("lodgw/_data/") for each in installed} == set(committed)
    assert (tmp_path / "bin/lodgw").exists()
