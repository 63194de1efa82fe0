"""Input far past a limit is refused in words that name it, within the kernel's caps on time and memory."""

import dataclasses
import gzip
import io
import re
import shutil
import zipfile
from functools import reduce
from pathlib import Path

import openpyxl
import pytest

from lodgw.settings.loading import all_sections
from tests.support.importing import export, save, zipped
from tests.support.loopback import Answer, loopback
from tests.support.vocabularies import PREFIXES

CAPS = {"RLIMIT_CPU": 30, "RLIMIT_DATA": 2 * 2**30}
MOST_MEGABYTES = 600
MB = 2**20
RDF = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="urn:e:">'
XSL = '<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f">'
XSD = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">'
ODF = "urn:oasis:names:tc:opendocument:xmlns"


def inflating(start, filler, megabytes):
    """A small gzip file of many members."""
    return gzip.compress(start) + gzip.compress(filler * (MB // len(filler))) * megabytes


def packed_over(times, content):
    return reduce(lambda inner, _: gzip.compress(inner), range(times), content.encode())


def laughs(root, body):
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))
    return f'<!DOCTYPE {root} [<!ENTITY e0 "lol">{entities}]>{body}'


def sheet(rows):
    names = " ".join(f'xmlns:{each}="{ODF}:{each}:1.0"' for each in ("office", "table", "text"))
    header = "<table:table-row><table:table-cell><text:p>id</text:p></table:table-cell></table:table-row>"
    table = f'<table:table table:name="a">{header}{rows}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>"
    content = f"<office:document-content {names}>{body}</office:document-content>"
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def repeated(rows=1, columns=1, text="a"):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}">'
    cell += f"<text:p>{text}</text:p></table:table-cell>"
    return sheet(f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>')


def workbook_bomb():
    openpyxl.Workbook().save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(parts | {"xl/worksheets/sheet1.xml": b"<worksheet>" + b" " * 40 * MB})


def aliases():
    return "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1},' * 9}]\n" for n in range(1, 12))


IMPORT = ["import", "museum/other", "FILE"]
LOAD = ["vocab", "load", "FILE", "--id", "other"]
MAP = ["publish", "museum/medals", "--dry-run", "--mapping", "FILE"]
ROOMY = {"LODGW_IMPORT_MAX_UNPACK_RATIO": "100000"}
SMALL = ROOMY | {"LODGW_IMPORT_MAX_ITEM_MEGABYTES": "4"}

# By file name: the command, the file's content, what the refusal says, and perhaps settings.
CASES = {
    "item.xml.gz": (IMPORT, lambda: inflating(b"<a><b>", b"x", 70), "32 MB", ROOMY),
    "comment.xml.gz": (IMPORT, lambda: inflating(b"<a><!--", b"x", 70), "4 MB", SMALL),
    "attribute.xml.gz": (IMPORT, lambda: inflating(b"<a><b c='", b"x", 70), "4 MB", SMALL),
    "item.json.gz": (IMPORT, lambda: inflating(b'[{"a": "', b"x", 70), "4 MB", SMALL),
    "row.csv.gz": (IMPORT, lambda: inflating(b"id,title\n1,", b"x", 70), "16,000,000", ROOMY),
    "entry.bib.gz": (IMPORT, lambda: inflating(b"@book{a, title={", b"x", 20), "4,000,000", ROOMY),
    "columns.csv": (IMPORT, lambda: "a," * 500_000 + "\n" + "1," * 500_000, "16,384"),
    "deep.xml": (IMPORT, lambda: "<a>" * 100_000 + "</a>" * 100_000, "256 levels"),
    "deep.json": (IMPORT, lambda: "[" * 500_000, "256 levels"),
    "objects.json": (IMPORT, lambda: '{"a":' * 500_000, "256 levels"),
    "laughs.xml": (IMPORT, lambda: laughs("a", "<a><b>&e9;</b><b>1</b></a>"), "entities .* limit"),
    "blowup.xml": (
        IMPORT,
        lambda: f'<!DOCTYPE a [<!ENTITY e "{"x" * 60_000}">]><a>{"<b>&e;</b>" * 100_000}</a>',
        "entities .* limit",
    ),
    "bomb.xml.gz": (IMPORT, lambda: inflating(b"<a>", b" ", 10_000), "import.max_unpack_ratio"),
    "large.xml.gz": (
        IMPORT,
        lambda: gzip.compress(export(1, 2).encode()),
        "import.max_unpacked_gigabytes",
        {"LODGW_IMPORT_MAX_UNPACKED_GIGABYTES": "0"},
    ),
    "many.zip": (
        IMPORT,
        lambda: zipped({f"{n}.xml": export(n) for n in range(50)}),
        "import.max_archive_files",
        {"LODGW_IMPORT_MAX_ARCHIVE_FILES": "20"},
    ),
    "onion.gz": (IMPORT, lambda: packed_over(50, export(1, 2)), r"\b6\b"),
    "bomb.xlsx": (IMPORT, workbook_bomb, "300 times"),
    "rows.ods": (IMPORT, lambda: repeated(rows=10**9), "10,000 times"),
    "columns.ods": (IMPORT, lambda: repeated(columns=10**9), "16,384"),
    "bomb.ttl.gz": (
        LOAD,
        lambda: inflating(b"", b" ", 10_000),
        "vocabularies.max_megabytes",
        {"LODGW_VOCABULARIES_MAX_MEGABYTES": "20"},
    ),
    "onion.ttl.gz": (LOAD, lambda: packed_over(50, PREFIXES), "3 times"),
    "deep.rdf": (LOAD, lambda: RDF + "<e:a><e:b>" * 200_000, "2,000"),
    "deep.jsonld": (LOAD, lambda: '{"urn:a":' * 200_000, "200 deep"),
    "deep.ttl": (LOAD, lambda: PREFIXES + ":a :b " + "[ :b " * 20_000, "line"),
    "triples.ttl": (
        LOAD,
        lambda: PREFIXES + ":a :b " + "<<( :a :b " * 50_000 + ":c" + " )>>" * 50_000 + ".",
        "200 deep",
    ),
    "laughs.rdf": (
        LOAD,
        lambda: laughs("rdf:RDF", f"{RDF}<e:a><e:b>&e9;</e:b></e:a></rdf:RDF>"),
        "(?i)entit",
    ),
    "large.yaml": (MAP, lambda: "# x\n" * 3 * MB, "8 MB"),
    "deep.yaml": (MAP, lambda: "fields: " + "[" * 200_000, "64"),
    "aliases.yaml": (MAP, aliases, "(?i)alias|anchor"),
    "xpath.yaml": (
        MAP,
        lambda: f"fields: {{title: '{'(' * 20_000}title{')' * 20_000}'}}",
        "4,000 characters",
    ),
    "large.xsl": (MAP, lambda: XSL + " " * 9 * MB + "</xsl:stylesheet>", "8 MB"),
    "laughs.xsl": (MAP, lambda: laughs("a", f"{XSL}<!-- -->&e9;</xsl:stylesheet>"), "(?i)entit"),
    "laughs.lido.xml": (["validate", "FILE"], lambda: laughs("a", "<a>&e9;</a>"), "(?i)entit"),
}


@pytest.fixture(scope="module")
def capped(forker, filled, tmp_path_factory):
    home = shutil.copytree(filled, tmp_path_factory.mktemp("limits") / "home")

    def run(*command, refusal, settings=None):
        ran = forker.run(home, *command, limits=CAPS, environment=settings or {})
        assert ran.code == 1 and re.search(refusal, ran.output, re.DOTALL), ran.output[:2000]
        assert "unexpectedly" not in ran.output and len(ran.output) < 10_000, ran.output[:2000]
        assert ran.megabytes < MOST_MEGABYTES and not ran.orphans
        assert not [*home.glob("scratch/*"), *home.glob("vocabularies/*/")]

    return run


@pytest.mark.parametrize("name", CASES)
def test_a_file_past_a_limit(capped, tmp_path, name):
    command, content, refusal, *settings = CASES[name]
    file = save(tmp_path / name, content())
    capped(*(file if each == "FILE" else each for each in command), refusal=refusal, settings=dict(*settings))


def test_a_schema_of_too_many_files(capped, tmp_path):
    for number in range(400):
        save(tmp_path / f"{number}.xsd", f'{XSD}<xs:include schemaLocation="{number + 1}.xsd"/></xs:schema>')
    capped("schema", "add", "many", tmp_path / "0.xsd", refusal="300 files")


EVERYTHING = " ".join(f"?s{n} ?p{n} ?o{n} ." for n in range(6))


@pytest.mark.parametrize(
    ("query", "refusal", "settings"),
    [
        ("#" * 200_001, "sparql.max_query_characters", {}),
        (f"SELECT (COUNT(*) AS ?n) {{ {EVERYTHING} }}", "sparql.timeout_seconds", {"TIMEOUT_SECONDS": "1"}),
        (
            f"SELECT * {{ {EVERYTHING} }} ORDER BY ?o5",
            "sparql.max_memory_megabytes",
            {"MAX_MEMORY_MEGABYTES": "150"},
        ),
        ("ASK { FILTER" + "(" * 90_000 + "1" + ")" * 90_000 + "}", "(?i)nest|deep", {}),
    ],
    ids=["length", "time", "memory", "depth"],
)
def test_a_query_past_a_limit(capped, query, refusal, settings):
    capped("query", query, refusal=refusal, settings={f"LODGW_SPARQL_{k}": v for k, v in settings.items()})


@pytest.mark.parametrize(
    ("answer", "options", "refusal"),
    [
        (Answer(b"x" * 3 * MB), [], "network.max_download_megabytes"),
        (Answer(b" " * 3 * MB), ["--oai", "edm"], "network.max_response_megabytes"),
        (
            Answer(inflating(b"", b" ", 1000), headers={"Content-Encoding": "gzip"}),
            ["--oai", "edm"],
            "network.max_response_megabytes",
        ),
        (Answer(b"", status=302, headers={"Location": "/again"}), [], "(?i)redirect"),
    ],
    ids=["download", "page", "packed page", "redirects"],
)
def test_a_server_past_a_limit(capped, answer, options, refusal):
    settings = {f"LODGW_NETWORK_MAX_{each}_MEGABYTES": "1" for each in ("DOWNLOAD", "RESPONSE")}
    with loopback(lambda _request: answer) as server:
        capped("import", "museum/other", f"{server.url}/a", *options, refusal=refusal, settings=settings)


def test_the_manual_gives_each_limit_that_is_a_setting_with_its_default():
    page = (Path(__file__).parents[2] / "docs/limits.md").read_text(encoding="utf-8")
    stated = dict(re.findall(r"`([a-z]+\.[a-z_]+)` \| ([\d,]+)", page))
    defaults = {
        f"{section.table}.{field.name}": field.default
        for section in all_sections()
        for field in dataclasses.fields(section)
    }
    assert {name: int(value.replace(",", "")) for name, value in stated.items()}.items() <= defaults.items()
    assert {
        name for name in defaults if re.search(r"\.max_|_megabytes|timeout_|seconds_per", name)
    } <= stated.keys()
