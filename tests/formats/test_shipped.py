import pytest
from lxml import etree

from lodgw.actions.mapping.mappings import check_mapping
from lodgw.actions.mapping.suggesting import suggest_mapping
from lodgw.mapping.shipped import shipped_for
from tests.support.formats import BY, DATASET, assert_holds, published, rows

DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"'


def marc(leader, *fields):
    """Each field as its tag, and then its subfields: '245 $aTitle'."""
    xml = f'<leader>{leader}</leader><controlfield tag="001">1</controlfield>'
    for field in fields:
        tag, *parts = field.split("$")
        inside = "".join(f'<subfield code="{part[0]}">{part[1:]}</subfield>' for part in parts)
        xml += f'<datafield tag="{tag.strip()}" ind1=" " ind2=" ">{inside}</datafield>'
    return f'<collection xmlns="http://www.loc.gov/MARC21/slim"><record>{xml}</record></collection>'


BOOK = {
    "Title": "The old mill : a history",
    "Creator": "Lee, Ann B.",
    "Contributor": "Ek, Bo",
    "Publisher": "Mill Press",
    "Earliest date": "1899",
    "Language": "en",
    "Media type": "TEXT",
    "Record link": "https://example.org/book",
}
SOURCES = {
    "marc21": marc(
        "00000nam a2200000 a 4500",
        "041 $aeng",
        "100 $aLee, Ann B.,$d1850-1920.",
        "245 $aThe old mill :$ba history /$cby Ann Lee.",
        "260 $aOslo :$bMill Press,$cc1899.",
        "700 $aEk, Bo,$etr.",
        "856 $3Table of contents$uhttps://example.org/contents",
        "856 $uhttps://example.org/book",
    ),
    "unimarc": marc(
        "00000nam  2200000   450 ",
        "101 $aeng",
        "200 $a&lt;&lt;The &gt;&gt;old mill$ea history",
        "210 $aOslo$cMill Press$d1899",
        "700 $aLee,$bAnn B.$f1850-1920$4070",
        "702 $aEk$bBo",
        "856 $uhttps://example.org/book",
    ),
    "mods": """<mods xmlns="http://www.loc.gov/mods/v3">
      <titleInfo><nonSort>The </nonSort><title>old mill :</title><subTitle>a history /</subTitle></titleInfo>
      <name><namePart type="given">Ann B.</namePart><namePart type="family">Lee</namePart></name>
      <name><namePart>Ek, Bo,</namePart><role><roleTerm type="code">trl</roleTerm></role></name>
      <typeOfResource>text</typeOfResource>
      <originInfo><publisher>Mill Press,</publisher><dateIssued>1899.</dateIssued></originInfo>
      <language><languageTerm type="code">eng</languageTerm></language>
      <relatedItem><location><url>https://example.org/other</url></location></relatedItem>
      <accessCondition>This book is in the public domain.</accessCondition>
      <location><url>https://example.org/book</url></location></mods>""",
    "oai_dc": f"""<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" {DC}>
      <dc:title>The old mill : a history</dc:title><dc:creator>Lee, Ann B.</dc:creator>
      <dc:contributor>Ek, Bo</dc:contributor><dc:publisher>Mill Press</dc:publisher>
      <dc:rights>Public domain. Ask us for scans.</dc:rights>
      <dcterms:issued>1899</dcterms:issued><dc:language>eng</dc:language>
      <dc:type>info:eu-repo/semantics/book</dc:type><dc:identifier>https://example.org/book</dc:identifier></dc>""",
}


@pytest.mark.parametrize("name", SOURCES)
def test_one_book_reads_the_same_in_every_format(context, tmp_path, name):
    (tmp_path / "book.xml").write_text(SOURCES[name])
    published(context, tmp_path / "book.xml", rights=BY)

    [row] = rows(context).values()
    assert_holds(row, BOOK)
    assert row["Rights"] == (BY if "marc" in name else "http://creativecommons.org/publicdomain/mark/1.0/")
    suggested = suggest_mapping(context, DATASET).yaml
    assert "Without a mapping, lodgw uses this one" in suggested
    assert not check_mapping(context, suggested, DATASET)


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        (
            "ese/erfgoed_leiden.xml",
            {"Title": "De Herder", "Creator": "Wilde, F.E. de", "Kind of object": "Prentbriefkaart"},
        ),
        (
            "mods/kleiuniv_PPN517154005.xml",
            {"Title": "Universität und Technische Hochschule", "Creator": "Klein, Felix"},
        ),
    ],
)
def test_real_records(context, reference, file, expected):
    published(context, reference / "data/other" / file, rights=BY, type="IMAGE")

    [row] = rows(context).values()
    assert_holds(row, expected)


def test_a_schema_that_borrows_one_element_is_not_dublin_core():
    assert shipped_for([etree.XML(f"<coin {DC}><dc:title/><mint/><ruler/><metal/></coin>")]) is None


def test_marc21_and_unimarc_in_one_dataset(context, tmp_path):
    (tmp_path / "books").mkdir()
    for name in ("marc21", "unimarc"):
        (tmp_path / f"books/{name}.xml").write_text(SOURCES[name].replace('"001">1', f'"001">{name}'))
    published(context, tmp_path / "books", rights=BY)

    assert [row["Title"] for row in rows(context).values()] == [BOOK["Title"]] * 2
