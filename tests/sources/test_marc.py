import subprocess
import unicodedata

import pymarc
import pytest

from lodgw.sources.marc.charsets import iso_5426, marc_8
from tests.support import needs
from tests.support.sources import read

TITLE = "{*}datafield/{*}subfield[@code='a']"


def record(identifier, title, *, tag="245", status="n", coding=" "):
    fields = [(b"001", identifier.encode() + b"\x1e"), (tag.encode(), b"10\x1fa" + title + b"\x1e")]
    directory = body = b""
    for name, data in fields:
        directory += b"%s%04d%05d" % (name, len(data), len(body))
        body += data
    base = 24 + len(directory) + 1
    leader = f"{base + len(body) + 1:05}{status}am {coding}22{base:05}   4500"
    return leader.encode() + directory + b"\x1e" + body + b"\x1d"


def saved(tmp_path, *records):
    (tmp_path / "export.dat").write_bytes(b"".join(records))
    return tmp_path / "export.dat"


@pytest.mark.parametrize(
    ("name", "count", "flavour", "label"),
    [
        ("marc21/0001-01.mrc", 5, "MARC 21", "The sky pilot"),
        ("unimarc/serial.bnr.1993.mrc", 11, "UNIMARC", "955 Poliţia Capitalei"),
        ("unimarc/short.bnr.1993.mrc", 10, "UNIMARC", "The sweetest fig"),
        ("unimarc/short.firenze.1977.mrc", 10, "MARC 21", "La lepre nella luna"),
    ],
)
def test_reference_files(reference, name, count, flavour, label):
    found = read(reference / "data/other" / name)
    assert (len(set(found.ids)), found.log.losses) == (count, 0)
    assert flavour in found.said("marc")
    assert label in [item.label for item in found.items]


def test_every_subfield_is_as_pymarc_reads_it(reference):
    path = reference / "data/other/marc21/BooksAll.2014.part01-0001.mrc"
    expected = [
        [unicodedata.normalize("NFC", each.value) for field in marc.fields for each in field.subfields]
        for marc in pymarc.MARCReader(path.read_bytes())
    ]
    assert len(expected) == 100
    assert read(path).texts("*/{*}subfield") == expected


def converted_by_yaz(data, source, target):
    command = [needs.program("yaz-iconv"), "-f", source, "-t", target]
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def test_marc_8_agrees_with_yaz():
    text = unicodedata.normalize("NFD", "Dvořák Łódź Ærø façade Nguyễn Правда и мир Ελλας שלום 中文 H₂O")
    assert marc_8(converted_by_yaz(text.encode(), "utf8", "marc8")) == text


def test_iso_5426_agrees_with_yaz():
    # yaz joins the halves of the double-width accents, 0xDD to 0xDF, into one.
    letters = [bytes([byte]) + b"a" for byte in range(0xA1, 0x100) if byte not in range(0xDD, 0xE0)]
    data = b" ".join(letters)
    assert iso_5426(data).replace("\ufffd", "") == converted_by_yaz(data, "iso5426", "utf8").decode()


@pytest.mark.parametrize(
    ("title", "options", "warned"),
    [
        (b"Caf\xe2e M\xe8uller", {}, False),
        (b"Caf\xe2e M\xe8uller", {"coding": "a"}, True),
        (b"Caf&#x00E9; M\xe8uller", {}, False),
        (b"Caf\xc2e M\xc8uller", {"tag": "200"}, False),
        ("Café Müller".encode(), {}, False),
        ("Café Müller".encode("cp1252"), {}, True),
        ("Café Müller".encode("cp1252"), {"tag": "200"}, True),
        ("Café Müller".encode().decode("latin-1").encode(), {"coding": "a"}, True),
    ],
)
def test_the_bytes_decide_the_encoding(tmp_path, title, options, warned):
    found = read(saved(tmp_path, record("1", title, **options)))
    assert found.texts(TITLE) == [["Café Müller"]]
    assert bool(found.said("marc-encoding")) == warned


def test_an_encoding_given_by_hand(tmp_path):
    assert (
        read(saved(tmp_path, record("1", "Мир".encode("cp1251"))), encoding="cp1251").items[0].label == "Мир"
    )


def test_a_damaged_record_costs_no_other(tmp_path):
    longer = record("2", b"Cafe").replace(b"Cafe", "Café".encode())
    records = record("1", b"A") + b"\r\n", b"not a record\x1d", longer, record("3", b"C")[:-3]
    found = read(saved(tmp_path, *records))
    assert found.texts(TITLE) == [["A"], ["Café"]]
    assert [entry.line for entry in found.log.entries if entry.level == "loss"] == [2, 4]


def test_a_record_marked_as_deleted_is_no_item(tmp_path):
    assert read(saved(tmp_path, record("1", b"A"), record("2", b"B", status="d"))).ids == ["1"]
