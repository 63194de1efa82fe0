import random

import pytest
from pyoxigraph import DefaultGraph, Store

from lodgw.actions.publishing.committing import public_change, tidy_after_writers
from lodgw.graph import writing


def statements(*numbers):
    return "".join(f'<urn:s> <urn:p> "{number} .\\n" .\n' for number in numbers).encode()


def stored(home):
    graphs = {}
    with home.read_graph() as reading:
        for quad in reading.store:
            name = None if isinstance(quad.graph_name, DefaultGraph) else quad.graph_name.value
            graphs.setdefault(name, set()).add(int(quad.object.value.split()[0]))
    return graphs


def commit(context, **graphs):
    with public_change(context) as change:
        for name, numbers in graphs.items():
            change.graph.replace(f"urn:{name}", statements(*numbers))
        with change.commit():
            pass


@pytest.mark.parametrize("chunk", [7, 100_000])
def test_the_default_graph_stays_the_set_merge(context, monkeypatch, chunk):
    monkeypatch.setattr(writing, "_CHUNK_QUADS", chunk)
    monkeypatch.setattr(writing, "_BULK_QUADS", 5)
    chance, expected = random.Random(7), {}
    for _ in range(6):
        with public_change(context) as change:
            for _ in range(6):
                name = f"urn:g{chance.randrange(5)}"
                if chance.random() < 0.3:
                    change.graph.remove(name)
                    expected.pop(name, None)
                else:
                    expected[name] = set(chance.sample(range(25), chance.randint(1, 9)))
                    change.graph.replace(name, statements(*expected[name]))
            with change.commit():
                pass
        assert stored(context.home) == {**expected, None: set().union(*expected.values())}


def test_a_failure_inside_the_commit_leaves_the_old_generation_alone(context):
    commit(context, a=[1])
    with pytest.raises(ZeroDivisionError), public_change(context) as change:
        change.graph.replace("urn:a", statements(2))
        with change.commit():
            raise ZeroDivisionError
    assert stored(context.home) == {"urn:a": {1}, None: {1}}
    assert len(list(context.home.generations.folder.iterdir())) == 1


def test_an_old_generation_stays_until_its_reader_leaves(context):
    home = context.home
    commit(context, a=[1])
    with home.read_graph() as old:
        commit(context, a=[2, 3])
        assert len(old.store) == 2
        assert len(list(home.generations.folder.iterdir())) == 2
    tidy_after_writers(home)
    assert [folder.name for folder in home.generations.folder.iterdir()] == [home.current_generation()]


AWKWARD_OBJECTS = [
    r'"a \\u0022 } b \" \\ # c"',
    '"tab\there, \x01 \x7f \x85 \u2028 \U0001f3a8 \ufffe"',
    r'"escaped \u00e9 \t \r\n"',
    '"x"@en-GB',
    '"01"^^<http://www.w3.org/2001/XMLSchema#integer>',
    '"52.370"^^<http://www.w3.org/2001/XMLSchema#decimal>',
    '"1e0"^^<http://www.w3.org/2001/XMLSchema#double>',
    '"7"^^<http://www.w3.org/2001/XMLSchema#nonNegativeInteger>',
    '"abc"^^<http://www.w3.org/2001/XMLSchema#integer>',
    '"s"^^<http://www.w3.org/2001/XMLSchema#string>',
    "<http://example.org/a/../é?b=(c)#d>",
    '<<( <urn:s> <urn:p> "quoted" )>>',
    '"y"@ar--rtl',
]


@pytest.mark.parametrize("way", ["remove", "replace", "amend"])
def test_statements_of_any_spelling_stay_when_restated_and_go_when_removed(tmp_path, way):
    awkward = "".join(f"<urn:s> <urn:p> {each} .\n" for each in AWKWARD_OBJECTS).encode()

    def count_after(method, *arguments):
        writer = writing.GraphWriter(tmp_path)
        getattr(writer, method)("urn:g", *arguments)
        writer.finish()
        return len(Store.read_only(str(tmp_path)))

    assert [count_after("replace", awkward) for _ in range(2)] == [2 * len(AWKWARD_OBJECTS)] * 2
    assert count_after(way, *{"remove": [], "replace": [b""], "amend": [awkward, b""]}[way]) == 0
