import dataclasses
import shutil
import signal
import subprocess
import sys
from contextlib import closing

import pytest
from pyoxigraph import NamedNode, QueryResultsFormat, RdfFormat, Store

from lodgw.actions.context import ANONYMOUS, Actor, Context
from lodgw.actions.linking.enrichment import choose_vocabularies, outdated_datasets
from lodgw.actions.vocabularies import terms
from lodgw.actions.vocabularies.graphs import move_vocabulary_graphs
from lodgw.actions.vocabularies.loading import LoadOptions, load_vocabulary, remove_vocabulary
from lodgw.actions.vocabularies.sources import Upload
from lodgw.actions.vocabularies.vocabularies import list_vocabularies, open_vocabulary
from lodgw.errors import ConflictError, ForbiddenError, InputError, NotFoundError
from lodgw.home import Home
from lodgw.skos import endpoint
from tests.support.catalogs import empty_catalog
from tests.support.lido import lido_record
from tests.support.loopback import Answer, loopback
from tests.support.publishing import DATASET, ask, named_quads, publish_records
from tests.support.vocabularies import EX, MATERIALS, PREFIXES, keys, load

SECOND = MATERIALS.replace('"Holz"', '"Hölzer"').replace(":oak a skos:Concept ;", ":elm a skos:Concept ;")
MANAGER = Actor("vera", manages_vocabularies=True)


def found(context, text, vocabulary_id="materials"):
    return [each.uri for each in terms.search_terms(context, vocabulary_id, text)]


def test_a_load_gives_a_named_graph_with_provenance(context, home):
    report = load(context)
    assert (report.status, report.title, report.concepts, report.collections) == ("loaded", "Materials", 9, 1)
    provenance = """SELECT ?g ?source { GRAPH ?g { ?c skos:notation "Fe" .
        ?g prov:generatedAtTime ?time ; prov:wasDerivedFrom/rdfs:label ?source } }"""
    assert ask(home, provenance) == [("http://localhost:8080/vocab/materials#graph", "terms.ttl")]
    assert ask(home, 'SELECT ?c { ?c skos:notation "Fe" }') == [(EX + "iron",)]
    remove_vocabulary(context, "materials")
    assert ask(home, "SELECT ?s { ?s ?p ?o }") == []
    with pytest.raises(NotFoundError, match="vocab load"):
        found(context, "iron")


def test_a_reload_reports_what_differs(context, home):
    load(context, title="Ours")
    generation = home.current_generation()
    assert load(context).status == "unchanged"
    rehearsal = load(context, SECOND, dry_run=True)
    assert (home.current_generation(), found(context, "Eiche")) == (generation, [EX + "oak"])
    report = load(context, SECOND)
    assert report == rehearsal
    assert {(each.uri, each.change) for each in report.impact.concepts} == {
        (EX + "elm", "added"),
        (EX + "wood", "changed"),
        (EX + "oak", "removed"),
    }
    assert (report.title, found(context, "Eiche")) == ("Ours", [EX + "elm"])
    assert ask(home, 'SELECT ?c { ?c skos:prefLabel "Holz"@de }') == []


def test_a_reload_leaves_the_graph_that_a_first_load_would(context, home, tmp_path):
    blank = ':iron skos:note [ rdfs:label "%s" ] ; :weight 0%d . <minted> skos:prefLabel "%s" .'
    fresh = Context(Home(tmp_path / "fresh", {}))
    for each in (context, fresh):
        load(each, ':oak a skos:Concept ; skos:prefLabel "Eiche"@de .', "sharing")
    load(context, MATERIALS + blank % ("old", 1, "old"))
    for each in (context, fresh):
        load(each, SECOND + blank % ("new", 2, "new"))
    for pattern in ("?s ?p ?o", "GRAPH ?g { ?s ?p ?o }"):
        query = f"SELECT * {{ {pattern} FILTER(?p != prov:generatedAtTime) }}"
        assert sorted(ask(home, query)) == sorted(ask(fresh.home, query))
    assert len(ask(home, "SELECT ?t { ?g prov:generatedAtTime ?t }")) == 2


def test_faults_are_reported_and_do_not_block(context):
    report = load(context, MATERIALS + ":metal skos:broader :iron .")
    assert [(each.rule, each.count) for each in report.quality] == [("cycle", 2)]
    assert found(context, "Eisen") == [EX + "iron"]


def test_a_refused_file_leaves_the_loaded_version(context, home):
    load(context)
    quads = named_quads(home)
    with pytest.raises(InputError, match="line"):
        load(context, SECOND + ":broken")
    assert (found(context, "Eiche"), named_quads(home)) == ([EX + "oak"], quads)


KILLED = """
import os, sys
from lodgw.catalog.curated import vocabularies
from lodgw.cli.main import main
vocabularies.mark_datasets = lambda *_: os.kill(os.getpid(), 9)
main(sys.argv[1:])
"""


def test_a_load_killed_at_the_last_moment_changes_nothing(context, home, tmp_path):
    load(context)
    quads = named_quads(home)
    (path := tmp_path / "second.ttl").write_text(PREFIXES + SECOND, encoding="utf-8")
    command = [sys.executable, "-c", KILLED, "--home", home.path, "vocab", "load", path, "--id", "materials"]
    assert subprocess.run(command, check=False).returncode == -signal.SIGKILL
    assert (found(context, "Eiche"), named_quads(home)) == ([EX + "oak"], quads)
    assert load(context, SECOND).status == "reloaded"


def test_indexes_come_back_from_the_catalog_and_old_ones_go(tmp_path):
    context = Context(Home(tmp_path / "home", {"LODGW_VOCABULARIES_KEEP_OLD_HOURS": "0"}))
    load(context)
    load(context, SECOND)
    folder = context.home.path / "vocabularies"
    assert list(folder.iterdir()) == [open_vocabulary(context.home, "materials").path]
    shutil.copytree(context.home.path, tmp_path / "other", ignore=shutil.ignore_patterns("vocabularies"))
    assert found(Context(Home(tmp_path / "other", {})), "Eiche") == [EX + "elm"]


def test_minted_uris_follow_a_base_url_set_after_the_load(context, home):
    load(context, "term\noak\n", "own", "terms.csv")
    moved = Context(Home(home.path, {"LODGW_BASE_URL": "https://data.example"}))
    assert found(moved, "oak", "own") == ["https://data.example/vocab/own/oak"]
    move_vocabulary_graphs(moved)
    assert ask(home, "SELECT ?c { ?c a skos:Concept }") == [("https://data.example/vocab/own/oak",)]


def test_shipped_vocabularies_need_no_load(context, home):
    assert {"rights", "edm-types", "lido-event-types", "languages"} <= {
        each.id for each in list_vocabularies(context)
    }
    assert found(context, "Ήχος", "edm-types")[0].endswith("SOUND")
    assert not named_quads(home)
    with pytest.raises(ConflictError, match="part of lodgw"):
        remove_vocabulary(context, "rights")


def test_who_may_load_from_where(context, tmp_path):
    (path := tmp_path / "terms.ttl").write_text(PREFIXES + MATERIALS, encoding="utf-8")
    manager = dataclasses.replace(context, actor=MANAGER)
    with loopback(lambda _: path.read_bytes()) as server:
        for actor, source, options in (
            (Context(context.home, ANONYMOUS), Upload("a.ttl", path), None),
            (manager, str(path), None),
            (manager, server.url, None),
            (manager, server.url, LoadOptions(sparql=True)),
        ):
            with pytest.raises(ForbiddenError):
                load_vocabulary(actor, "materials", [source], options)
    assert not server.requests
    assert load_vocabulary(manager, "materials", [Upload("a.ttl", path)]).concepts == 9


def test_a_url_is_the_base_and_keeps_its_password_private(context):
    with loopback(lambda _: (PREFIXES + '<oak> skos:prefLabel "oak" .').encode()) as server:
        load_vocabulary(context, "web", [server.url.replace("//", "//me:secret@") + "/terms/all"])
    assert found(context, "oak", "web") == [f"{server.url}/terms/oak"]
    assert "secret" not in str(named_quads(context.home))


@pytest.mark.parametrize("graph", ["", EX + "graph"])
def test_a_sparql_endpoint_that_cuts_its_pages_short(context, graph):
    store = Store()
    store.load(PREFIXES + MATERIALS, RdfFormat.TURTLE, to_graph=NamedNode(graph) if graph else None)

    def answer(request):
        query = request.arguments["query"].replace(f"LIMIT {endpoint.PAGE_SIZE}", "LIMIT 20")
        return store.query(query).serialize(format=QueryResultsFormat.JSON)

    with loopback(answer) as server:
        report = load_vocabulary(
            context, "materials", [server.url + "/sparql?key=1"], LoadOptions(sparql=True, graph=graph)
        )
    assert report.concepts == 9
    assert server.requests[-1].arguments["key"] == "1"
    assert load(context).status == "unchanged"


def test_an_address_that_is_no_endpoint(context):
    with loopback(lambda _: Answer(b"<html/>")) as server, pytest.raises(InputError, match="SPARQL results"):
        load_vocabulary(context, "materials", [server.url], LoadOptions(sparql=True))


def test_a_picker_is_narrowed(context):
    load(context)

    def browse(parent="", *within):
        return terms.browse_terms(context, "materials", parent, within=within)

    assert keys(browse().terms) == ["colours", "materials"]
    assert keys(browse("", "scheme").terms) == ["materials"]
    assert keys(browse("", "chosen").terms) == ["metal", "oak"]
    below = browse("materials", "chosen")
    assert (keys(below.terms), below.unselectable) == (["metal", "wood"], [EX + "wood"])
    assert not browse("metal", "chosen").terms


def test_the_commands(cli, tmp_path):
    (path := tmp_path / "terms.ttl").write_text(PREFIXES + MATERIALS, encoding="utf-8")
    assert cli("vocab", "load", path, "--id", "m", "--json").json["concepts"] == 9
    [best] = cli("--json", "vocab", "search", "m", "irn", "--language", "de", "--limit", 1).json["results"]
    assert (best["uri"], best["label"], best["parents"], best["matched"]) == (
        EX + "iron",
        "Eisen",
        ["Metall"],
        "",
    )
    assert "materials > metal" in cli("vocab", "browse", "m", EX + "iron").out
    assert "Nothing is wrong" in cli("vocab", "quality", "m").out
    cli("vocab", "export", "m", "--out", tmp_path / "out.rdf")
    assert (tmp_path / "out.rdf").read_text(encoding="utf-8").startswith("<?xml")
    assert "unchanged" in cli("vocab", "load", tmp_path / "out.rdf", "--id", "m").out
    assert "no file" in cli("vocab", "load", tmp_path / "absent", "--id", "m", expect=1).err
    cli("vocab", "load", path, "--id", "../m", expect=2)
    assert "removed" in cli("vocab", "remove", "m").out
    assert "There is no vocabulary" in cli("vocab", "search", "m", "iron", expect=1).err


def test_on_postgresql(tmp_path):
    with empty_catalog(tmp_path, "postgresql") as url:
        with closing(Home(tmp_path / "home", {"LODGW_CATALOG_URL": url})) as home:
            context = Context(home)
            publish_records(context, [lido_record("1", material="Eiche")])
            load(context)
            choose_vocabularies(context, DATASET, {"material": ["materials"]})
            load(context, SECOND)
            assert outdated_datasets(context) == {DATASET: ["materials"]}
        with closing(Home(tmp_path / "other", {"LODGW_CATALOG_URL": url})) as other:
            assert found(Context(other), "Eiche") == [EX + "elm"]
