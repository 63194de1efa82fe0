"""Damaged input is read, or refused in our own words. The damage is seeded, and TEST_EFFORT adds more."""

import base64
import io
import json
import random
import re
import zipfile
import zlib
from pathlib import Path

import openpyxl
import pytest
from lxml import etree
from pyoxigraph import Store

from lodgw import sample
from lodgw.errors import LodgwError
from lodgw.graph.evaluation import Query, tabulate
from lodgw.mapping.compiler import compile_mapping
from lodgw.mapping.document import decode
from lodgw.mapping.saxon import Stylesheet
from lodgw.server.oai.arguments import OaiError, date_range
from lodgw.server.oai.tokens import Position
from lodgw.sources.xml.fragments import standalone
from lodgw.sources.xml.scanner import Scanner
from tests.support.forking import EFFORT
from tests.support.importing import export, oai_page, tarred, zipped
from tests.support.mapping import row_xml, texts
from tests.support.sources import read
from tests.support.vocabularies import MATERIALS, PREFIXES, compiled

SCRAPS = [
    *(bytes([each]) for each in b"<>&\"'{}[](),;:|=/\\#@%-. \t\r\n\x00\x1d\x1e\x1f\x85\xc3\xff09"),
    *(
        b"]]>",
        b"<![CDATA[",
        b"<!--",
        b"-->",
        b"<?",
        b"?>",
        b"&#0;",
        b"&#xD800;",
        b"&#99999999999;",
        b"\\ud800",
    ),
    *(b"-1", b"1e999", b"9" * 30, b"9" * 5000, b"NaN", b"null", b" xmlns=''", b"a:b:c", b"", b""),
    *(each.encode() for each in "²٣\ufeff\uffff\u2028İß😀"),
]


def damaged(seeds, count):
    chance = random.Random(1)
    for _ in range(count * EFFORT):
        data = chance.choice(seeds)
        for _ in range(chance.choice([1, 1, 2, 4])):
            start = chance.randrange(len(data) + 1)
            # A whole number or word is replaced more often than chance would have it.
            word = re.compile(rb"\w+").search(data, start) if chance.random() < 0.4 else None
            start, end = word.span() if word else (start, start + chance.choice([0, 1, 1, 5, 40]))
            other = chance.randrange(len(data) + 1)
            scrap = (
                chance.choice(SCRAPS) if chance.random() < 0.8 else data[other : other + chance.randrange(60)]
            )
            data = data[:start] + scrap + data[end:]
        yield data


def assert_only_refusals(attempt, inputs, refusal=LodgwError):
    """And that the damage is neither always fatal nor always harmless."""
    accepted, crashes = set(), {}
    for data in inputs:
        try:
            attempt(data)
            accepted.add(True)
        except refusal:
            accepted.add(False)
        except Exception as error:
            place = [*pytest.ExceptionInfo.from_current().traceback.filter(lambda e: "lodgw" in str(e.path))][
                -1:
            ]
            crashes.setdefault(
                str([(e.path.name, e.lineno + 1) for e in place]), (repr(error)[:200], data[:700])
            )
    assert not crashes, "\n".join(f"{place} {found}" for place, found in crashes.items())
    assert True in accepted


def workbook():
    book = openpyxl.Workbook()
    for row in (["id", "title", "made", "price"], [1, "Dawn", 36000, 1.5], [2, "Dusk", True, "=D2*2"]):
        book.active.append(row)
    book.active["C2"].number_format = "yyyy-mm-dd"
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def spreadsheet():
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import Table, TableCell, TableRow
    from odf.text import P, S

    document, table = OpenDocumentSpreadsheet(), Table(name="a")
    kinds = [{}, {"valuetype": "float", "value": 1.5}, {"valuetype": "date", "datevalue": "1999-01-02"}]
    for kind in kinds:
        table.addElement(row := TableRow(numberrowsrepeated=1))
        row.addElement(cell := TableCell(numbercolumnsrepeated=2, **kind))
        cell.addElement(text := P(text="id"))
        text.addElement(S(c=2))
    document.spreadsheet.addElement(table)
    document.write(saved := io.BytesIO())
    return saved.getvalue()


def marc():
    fields = [(b"001", b"17\x1e"), (b"245", "10\x1faDürer\x1fbprints\x1e".encode())]
    directory, body = b"", b""
    for tag, content in fields:
        directory, body = directory + b"%s%04d%05d" % (tag, len(content), len(body)), body + content
    base = 24 + len(directory) + 1
    return b"%05dnam a22%05d   4500%s\x1e%s\x1d" % (base + len(body) + 1, base, directory, body) * 2


XML = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE root [<!ENTITY e "é">]>'
    '<root xmlns:p="urn:p"><!-- c -->\n'
    "<item p:a='1>'><id>1</id><p:t>&e; &#233; <![CDATA[<item>]]></p:t></item><?pi ?>\n"
    "<item><id>2</id><e/></item></root>"
)
FILES = {
    "a.csv": lambda: (
        b'Works\n\nid;title;year\n1;"Dawn; ""early""\nlight";1900\n2;D\xc3\xbcrer;1,5\n3;Noon;\n'
    ),
    "a.xml": XML.encode,
    "page.xml": lambda: oai_page(("a", export(1)), ("b", None), ("c", export(2))).encode(),
    "lido.xml": lambda: min(map(Path.read_bytes, sample.files()), key=len),
    "a.json": lambda: json.dumps(
        {"n": 2, "works": [{"id": n, "é": ["a", {"b": None}, 1.5]} for n in (1, 2)]}
    ).encode(),
    "a.jsonl": lambda: b'{"id": 1, "title": "a"}\n{"id": 2, "title": "\\u00e9"}\n',
    "a.bib": lambda: (
        b'@string{p = "Press"}\n@book{a, title = {D{\\"u}rer}, author = "A and B", publisher = p # "x"}'
    ),
    "a.mrc": marc,
    "a.zip": lambda: zipped({"a.xml": export(1, 2), "b/c.xml": export(3)}),
    "a.tar.gz": lambda: tarred({"a.xml": export(1, 2)}, "gz"),
    "a.xlsx": workbook,
    "a.ods": spreadsheet,
}


def reading(path):
    def attempt(data):
        path.write_bytes(data)
        assert all(isinstance(each.tag, str) for each in read(path).elements)

    return attempt


@pytest.mark.parametrize("name", FILES)
def test_files(tmp_path, name):
    whole = FILES[name]()
    reading(tmp_path / name)(whole)
    assert_only_refusals(reading(tmp_path / name), [whole, *damaged([whole], 25)])


@pytest.mark.parametrize("reference", ["&#xD800;", "&#55357;"])
def test_half_a_character_in_a_namespace(tmp_path, reference):
    (tmp_path / "a.xml").write_text(XML.replace('"urn:p"', f'"urn:{reference}"'), encoding="utf-8")
    assert read(tmp_path / "a.xml").ids == ["1", "2"]


def test_a_zip_whose_members_lie_before_its_start(tmp_path):
    for name in ("a.zip", "a.ods"):
        whole = FILES[name]()
        (tmp_path / name).write_bytes(whole[:10] + whole[30:])
        try:
            assert "damaged" in read(tmp_path / name).said("broken-file")
        except LodgwError as error:
            assert name in error.cause


@pytest.mark.parametrize(
    ("name", "part"),
    [
        *(("a.xlsx", f"xl/{each}.xml") for each in ("worksheets/sheet1", "styles", "workbook")),
        ("a.ods", "content.xml"),
    ],
)
def test_parts_of_workbooks(tmp_path, name, part):
    with zipfile.ZipFile(io.BytesIO(FILES[name]())) as archive:
        parts = {each: archive.read(each) for each in archive.namelist()}
    attempt = reading(tmp_path / name)
    assert_only_refusals(lambda data: attempt(zipped(parts | {part: data})), damaged([parts[part]], 25))


def test_the_splitter_finds_what_a_parser_finds_in_whatever_is_still_xml():
    def attempt(data):
        # The scanner gets what the decoder has made of a file.
        data = data.decode(errors="replace").encode()
        try:
            root = etree.fromstring(data, etree.XMLParser(resolve_entities=False))
        except etree.XMLSyntaxError:
            root = None
        try:
            scanner = Scanner((data[at : at + 7] for at in range(0, len(data), 7)), "a.xml", 1 << 20)
            found = [scanner.take(tag) for tag in scanner if tag.name == "item"]
        except LodgwError:
            assert root is None
            raise
        if root is not None:
            items = root.xpath("//*[local-name()='item'][not(ancestor::*[local-name()='item'])]")
            assert ["".join(etree.fromstring(standalone(each)).itertext()).split() for each in found] == [
                "".join(each.itertext()).split() for each in items
            ]

    assert_only_refusals(attempt, damaged([XML[XML.index("<root") :].replace("&e;", "").encode()], 1000))


def test_vocabularies(tmp_path_factory):
    def attempt(data):
        compiled(tmp_path_factory.mktemp("terms"), data)

    assert_only_refusals(attempt, damaged([(PREFIXES + MATERIALS).encode()], 25))


def test_tokens_with_a_right_checksum_mean_only_what_they_say():
    arguments = {"verb": "ListRecords", "metadataPrefix": "edm", "set": "a:b", "from": "2024-01-02"}
    token = Position(arguments, 17, 200, 999).token("a")

    def attempt(text):
        forged = base64.urlsafe_b64encode(zlib.crc32(text).to_bytes(4) + text).decode().rstrip("=")
        position = Position.parse(forged, "ListRecords", "a")
        assert position.token("a") == forged and all(0 <= number < 2**63 for number in position[1:])

    assert_only_refusals(attempt, damaged([base64.urlsafe_b64decode(token + "==")[4:]], 2000), OaiError)
    for data in damaged([token.encode()], 2000):
        if (text := data.decode(errors="replace")) != token:
            with pytest.raises(OaiError):
                Position.parse(text, "ListRecords", "a")


def test_dates_of_harvesters():
    def attempt(data):
        text = data.decode(errors="replace")
        since, until = date_range({"from": text, "until": text})
        assert not text or (since <= until and since.isoformat().startswith(text.rstrip("Z")))

    seeds = [b"2024-02-29", b"0001-01-01T00:00:00Z", b"9999-12-31T23:59:59Z"]
    assert_only_refusals(attempt, damaged(seeds, 2000), OaiError)


def test_dates_in_records():
    stylesheet = Stylesheet(compile_mapping("fields: {date: date}").xslt)

    def attempt(data):
        text = re.sub(r"[\x00-\x1f\uffff]", " ", data.decode(errors="replace"))
        record = etree.fromstring(stylesheet.transform(row_xml({"date": text})))
        limits = texts(record, "earliestDate") + texts(record, "latestDate")
        assert all(re.fullmatch(r"-?[0-9]{4,}(-[0-9]{2}){0,2}", each) for each in limits), limits
        years = [int(re.match(r"-?[0-9]+", each)[0]) for each in limits]
        assert years == sorted(years)

    seeds = (
        "c.1805–10; 2. Hälfte 19. Jh.; 500-450 BC; 31 May 1920; 1920-02-29; 1920s; XIXe siècle; before 1900"
    )
    assert_only_refusals(attempt, damaged(seeds.encode().split(b"; "), 100), refusal=())


def test_mappings():
    page = (Path(__file__).parents[2] / "docs/mappings.md").read_bytes()
    examples = re.findall(rb"```yaml\n(.*?)```", page, re.DOTALL)
    assert_only_refusals(lambda data: compile_mapping(decode(data)), damaged(examples, 100))


def test_queries():
    """No address in them has a scheme that could be called."""
    store = Store()
    seeds = [
        b"PREFIX a: <urn:a>\nSELECT ?service { ?service a:p 'SERVICE' # service\n FILTER(1 < 2) } LIMIT 1",
        b"SELECT * { SERVICE SILENT <urn:a> { ?s ?p ?o } }",
        b"PREFIX a:<urn:#> DELETE WHERE { ?s ?p \\u0041 }",
    ]
    assert_only_refusals(
        lambda data: tabulate(store, Query(data.decode(errors="replace")), "urn:base:", 10, 0),
        damaged(seeds, 1000),
    )
