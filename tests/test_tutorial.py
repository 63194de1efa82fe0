import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_each_command_of_the_tutorial_prints_what_the_page_shows(tmp_path):
    for name in ("objects.csv", "terms.csv"):
        shutil.copy(ROOT / "examples" / name, tmp_path)
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    steps = re.split(
        r"^\$ ", "".join(re.findall(r"```console\n(.*?)```", page, re.DOTALL)), flags=re.MULTILINE
    )[1:]
    assert len(steps) == page.count("\n$ ")
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for command, *shown in map(str.splitlines, steps):
        done = subprocess.run(
            command, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, f"{command}\n{done.stderr}"
        for line in shown:
            assert line in done.stdout, f"{command}\n{done.stdout}"
