"""Memory is flat: several times the data takes next to no more of it."""

import random

from tests.support.forking import long_form
from tests.support.lido import lido_record, write_lido

# A whole copy of the larger input would take more than this.
MOST_GROWTH_MEGABYTES = 25


def texts(count):
    """Of 10 kB each, too random to pack well."""
    chance = random.Random(1)
    return (chance.randbytes(5000).hex() for _ in range(count))


def assert_flat(forker, tmp_path, counts, commands_for):
    def peaks(count):
        (folder := tmp_path / str(count)).mkdir()
        for home, *command in commands_for(folder, count):
            ran = forker.run(folder / home, *command)
            assert ran.code == 0, ran.output
            yield command[0], ran.megabytes

    measured = [(name, few, many) for (name, few), (_, many) in zip(*map(peaks, counts), strict=True)]
    print(measured)
    assert not [name for name, few, many in measured if many - few > MOST_GROWTH_MEGABYTES], measured


def test_importing_exporting_and_backing_up(forker, tmp_path):
    def commands(folder, count):
        with (folder / "a.csv").open("w") as table:
            table.write("id,title\n")
            table.writelines(f"{number},{text}\n" for number, text in enumerate(texts(count)))
        yield "home", "import", "museum/works", folder / "a.csv"
        yield "home", "export", "museum/works", "--format", "source", "--out", folder / "a.zip"
        yield "home", "backup", folder / "backup.zip"
        yield "copy", "restore", folder / "backup.zip"

    assert_flat(forker, tmp_path, (1200, 4500), commands)


@long_form
def test_publishing_checking_and_rebuilding(forker, tmp_path):
    def commands(folder, count):
        records = [lido_record(str(number), description=text) for number, text in enumerate(texts(count))]
        yield "home", "publish", "museum/works", write_lido(folder / "a.xml", records)
        yield "home", "check"
        yield "home", "export", "museum/works", "--format", "nquads", "--out", folder / "a.nq"
        yield "home", "reindex", "--graph"
        yield "home", "withdraw", "museum/works"

    assert_flat(forker, tmp_path, (2000, 6000), commands)
