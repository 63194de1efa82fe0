"""Memory is flat: several times the data takes next to no more of it."""

import random
from contextlib import closing

from lodgw.graph.writing import GraphWriter
from tests.support.forking import long_form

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


def write_and_remove(folder, count):
    """Graphs with a text of 100 kB each."""
    chance = random.Random(1)
    with closing(GraphWriter(folder)) as writer:
        for number in range(count):
            statement = f'<urn:s{number}> <urn:p> "{chance.randbytes(50_000).hex()}" .\n'
            writer.replace(f"urn:g{number}", statement.encode())
        for number in range(count):
            writer.remove(f"urn:g{number}")
        writer.finish()


@long_form
def test_writing_a_graph_of_long_texts(forker, tmp_path):
    few, many = (forker.call(write_and_remove, tmp_path / str(count), count) for count in (2000, 5000))
    print(few.megabytes, many.megabytes)
    assert (few.code, many.code) == (0, 0), few.output + many.output
    # The store's own caches vary by more than those of the catalog. The texts grow by 300 MB.
    assert many.megabytes - few.megabytes < 150
