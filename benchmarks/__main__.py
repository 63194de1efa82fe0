"""Every speed target, each beside its baseline. The other modules of this package measure single parts."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import publishing, scale
from benchmarks.measuring import line, measure, target

HEAVY = ("saxonche", "rdflib", "flask")
HELP = f"""
import contextlib, io, json, sys
from lodgw.cli.main import main
with contextlib.redirect_stdout(io.StringIO()), contextlib.suppress(SystemExit):
    main(["--help"])
print(json.dumps([name for name in {HEAVY} if name in sys.modules]))
"""


def start_up() -> None:
    print("Starting")
    helped = measure("-c", HELP)
    line("lodgw --help", f"{helped.seconds:7.2f} s")
    target(f"imported of {', '.join(HEAVY)}", len(helped.output), at_most=0)


parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("--quick", action="store_true", help="give a tenth of the data to the two slowest parts")
every = 10 if parser.parse_args().quick else 1
with tempfile.TemporaryDirectory() as folder:
    start_up()
    home = publishing.run(Path(folder), every)
    subprocess.run([sys.executable, "-m", "benchmarks.stages"], check=True)
    print("Serving", flush=True)
    subprocess.run([sys.executable, "-m", "benchmarks.serving", "--home", home], check=True)
    scale.run(Path(folder), every)
