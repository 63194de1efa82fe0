import gzip
import io
import zipfile

import openpyxl

from tests.faults.limits import MB, inflating, laughs, packed_over, tries
from tests.support.importing import export, zipped

ODF = "urn:oasis:names:tc:opendocument:xmlns"


def endless(site, name, start, megabytes=40, expect=1):
    site.set("import.max_unpack_ratio", 100_000)
    return site.imports(f"{name}.gz", inflating(start, b"x", megabytes), expect=expect)


@tries("One item of XML")
def item(site):
    return endless(site, "a.xml", b"<a><b>")


@tries("One item of XML")
def comment(site):
    site.lower(4)
    return endless(site, "a.xml", b"<a><!--")


@tries("One item of XML")
def attribute(site):
    site.lower(4)
    return endless(site, "a.xml", b"<a><b c='")


@tries("One item of XML")
def json_item(site):
    site.lower(4)
    return endless(site, "a.json", b'[{"a": "')


@tries("All that the archives")
def unpacked_size(site):
    site.lower(0)
    return site.imports("a.xml.gz", gzip.compress(export(1, 2).encode()))


@tries("The same against")
def bomb(site):
    return site.imports("a.xml.gz", inflating(b"<a>", b" ", 10_000))


@tries("Files in the archives")
def archive_files(site):
    site.lower(20)
    return site.imports("a.zip", zipped({f"{n}.xml": export(n) for n in range(21)}))


@tries("Archives inside")
def onion(site):
    site.imports("a.gz", packed_over(site.limit, export(1, 2)), expect=0)
    return site.imports("b.gz", packed_over(50, export(1, 2)))


@tries("Nesting of XML")
def deep_xml(site):
    return site.imports("a.xml", "<a>" * 100_000 + "</a>" * 100_000)


@tries("Nesting of XML")
def deep_lists(site):
    return site.imports("a.json", "[" * 500_000)


@tries("Nesting of XML")
def deep_objects(site):
    return site.imports("a.json", '{"a":' * 500_000)


@tries("Different root elements")
def root_elements(site):
    items = "".join(f"<e{n}><id>{n}</id></e{n}>" for n in range(site.limit + 1))
    return site.imports("a.xml", f"<a>{items}</a>", "--item-path", "/a/*")


@tries("An entity that")
def large_entity(site):
    return site.imports("a.xml", laughs("a", "<a><b>&e0;</b><b>1</b></a>"))


@tries("An entity that", says="(?i)entit")
def entity_in_a_file_to_validate(site):
    return site.cli("validate", site.file("a.xml", laughs("a", "<a>&e0;</a>")))


@tries("Entities inside")
def deep_entities(site):
    return site.imports("a.xml", laughs("a", "<a><b>&e0;</b><b>1</b></a>", levels=100, times=1))


@tries("What entities add")
def repeated_entity(site):
    return site.imports(
        "a.xml", f'<!DOCTYPE a [<!ENTITY e "{"x" * 60_000}">]><a>{"<b>&e;</b>" * 100_000}</a>'
    )


def repeated(rows=1, columns=1):
    names = " ".join(f'xmlns:{each}="{ODF}:{each}:1.0"' for each in ("office", "table", "text"))
    header = "<table:table-row><table:table-cell><text:p>id</text:p></table:table-cell></table:table-row>"
    cell = (
        f'<table:table-cell table:number-columns-repeated="{columns}"><text:p>a</text:p></table:table-cell>'
    )
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'
    table = f'<table:table table:name="a">{header}{row}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>"
    content = f"<office:document-content {names}>{body}</office:document-content>"
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


@tries("Columns of")
def columns(site):
    return site.imports("a.csv", "a," * 500_000 + "\n" + "1," * 500_000)


@tries("Columns of")
def repeated_columns(site):
    return site.imports("a.ods", repeated(columns=10**9))


@tries("A row of")
def row(site):
    return endless(site, "a.csv", b"id,title\n1,")


@tries("One value of an item")
def cell(site):
    return site.imports("a.csv", f"id,title\n1,Dawn\n2,{'x' * (site.limit + 1) * MB}\n", expect=0)


@tries("A part of a workbook")
def workbook_bomb(site):
    openpyxl.Workbook().save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return site.imports(
        "a.xlsx", zipped(parts | {"xl/worksheets/sheet1.xml": b"<worksheet>" + b" " * 40 * MB})
    )


@tries("Repeats of")
def repeated_rows(site):
    return site.imports("a.ods", repeated(rows=10**9))


@tries("Joined rows")
def joined_rows(site):
    parts = site.file("parts.csv", "id,part\n" + "1,a\n" * (site.limit + 1))
    return site.imports("a.csv", "id,title\n1,Dawn\n", "--join", f"{parts} on id")


@tries("A MARC record")
def marc_record(site):
    return endless(site, "a.mrc", b"99999nam a2200037   4500001000300000\x1e17\x1e", 30)


@tries("A BibTeX entry")
def bibtex_entry(site):
    return endless(site, "a.bib", b"@book{a, title={", 20)
