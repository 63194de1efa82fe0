"""Publishing the 5,309 Nationalmuseum records, beside a plain pipeline and beside the store's own floor."""

import argparse
import tempfile
from pathlib import Path

from benchmarks.measuring import line, lodgw, measure, reference_data, target

DATASET = "nm/paintings"


def export() -> Path:
    return reference_data() / "lido/nationalmuseum-sweden/valid_items_transform_1677.tgz"


def run(scratch: Path, every: int = 1) -> Path:
    """Returns the home that it published into."""
    print("Publishing LIDO")
    home = scratch / "nationalmuseum"
    first = lodgw(home, "publish", DATASET, export())
    records = first.output["added"]
    line(f"lodgw, {records:,} records", first)
    again = lodgw(home, "publish", DATASET, export())
    line(f"lodgw, again: {again.output['unchanged']:,} unchanged", again)
    lodgw(home, "export", DATASET, "--format", "nquads", "--out", scratch / "graphs.nq")
    floor = measure("-m", "benchmarks.baselines", "floor", scratch / "graphs.nq", scratch).output
    line(f"bare bulk_load of {floor['quads']:,} quads", f"{floor['seconds']:7.2f} s")
    plain = measure("-m", "benchmarks.baselines", "plain", export(), scratch, every).output
    line(f"plain pipeline, {plain['records']:,} records", f"{plain['seconds']:7.2f} s")
    rate, plain_rate = records / first.seconds, plain["records"] / plain["seconds"]
    line("records a second: lodgw, plain", f"{rate:.0f}, {plain_rate:.1f}")
    target("times the plain pipeline's rate", rate / plain_rate, at_least=8)
    target("times the floor's time", first.seconds / floor["seconds"], at_most=2)
    target("times faster when unchanged", first.seconds / again.seconds, at_least=5)
    target("GB in all processes", first.megabytes / 1024, at_most=1.5)
    return home


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, help="give the plain pipeline only every n-th record")
    with tempfile.TemporaryDirectory() as folder:
        run(Path(folder), parser.parse_args().every)
