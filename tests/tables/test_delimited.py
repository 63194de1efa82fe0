import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lodgw.errors import InputError, LodgwError, UsageError
from lodgw.tables.model import TableOptions
from lodgw.tables.reading import open_table

CLEAN = [["id", "title", "year"], ["007", "Café, evening", "1901"], ["008", "Nets", "1902"]]


def read(content, **options):
    data = content if isinstance(content, bytes) else content.encode()
    with open_table(io.BytesIO(data), TableOptions(**options), "works.csv") as table:
        rows = [row.cells for row in table.rows()]
    return [table.headers, *rows], [(problem.rule, problem.line) for problem in table.problems]


def written(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


SAVED = {
    "byte-order mark": written(CLEAN).encode("utf-8-sig"),
    "utf-16": written(CLEAN, delimiter="\t").encode("utf-16"),
    "code page": written(CLEAN, delimiter=";").encode("cp1252"),
    "old mac line ends": written(CLEAN, lineterminator="\r"),
    "doubled line ends": written(CLEAN, lineterminator="\r\r\n"),
    "bars": written(CLEAN, delimiter="|"),
    "carets": written(CLEAN, delimiter="^"),
    "single quotes": written(CLEAN, quotechar="'", quoting=csv.QUOTE_ALL),
    "sep line": "sep=~\n" + written(CLEAN, delimiter="~"),
    "title": "Works of the museum\n\n" + written(CLEAN),
    "title with a comma": "Works, by year\n" + written(CLEAN, delimiter=";"),
    "padded titles": "Works,,\nExported:,2024-05-01,\n,,\n" + written(CLEAN),
    "title with an open quote": '"Works\n' + written(CLEAN[:1] + CLEAN[1:]),
    "empty rows": '\nid,title,year\n,,\n007,"Café, evening",1901\n \n008,Nets,1902\n\n\n',
    "padding": ' id , title\xa0, year\n007, "Café, evening" , 1901 \n008 , Nets,1902',
    "trailing separators": 'id,title,year,,\n007,"Café, evening",1901,,\n008,Nets,1902,\n',
    "header again": written([*CLEAN[:2], CLEAN[0], CLEAN[2]]),
    "rule and totals": written([CLEAN[0], ["--", "-----", "--"], *CLEAN[1:], ["Total", "", "3803"]]),
    "zeros kept by a formula": 'id,title,year\n="007","Café, evening",1901\n="008",Nets,1902\n',
    "control characters": written(CLEAN).replace("Nets", "Ne\x00t\x07s") + "\x1a",
}


@pytest.mark.parametrize("form", SAVED)
def test_reads_as_the_clean_file(form):
    assert read(SAVED[form])[0] == CLEAN


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ('12" record', '12" record'),
        ('"Untitled" (study)', '"Untitled" (study)'),
        ('"Unclosed', '"Unclosed'),
        ('"He said "no", twice"', 'He said "no", twice'),
        ('"Disc, 12""', 'Disc, 12"'),
        ('"A "b"\nand c"', 'A "b"\nand c'),
        ('"A \\"b\\", C:\\images"', 'A "b", C:\\images'),
    ],
)
def test_a_stray_quote_costs_no_row(cell, text):
    rows, _ = read(f'id,title,year\n1,{cell},1900\n2,Plain,1901\n3,"Nets, drying",1902\n')
    assert rows[1:] == [["1", text, "1900"], ["2", "Plain", "1901"], ["3", "Nets, drying", "1902"]]


def test_stray_quotes_that_pair_up_across_rows_are_told_apart_or_reported():
    rows, problems = read('id,title,size\n1,"Disc,3\n2,Plate,12"\n3,Cup,4\n')
    assert [row[0] for row in rows] == ["id", "1", "2", "3"]
    assert problems == [("stray-quote", 2)]
    assert read('id,title,size\n1,"Disc,3\n2,Plate 12",5\n3,Cup,4\n')[1] == [("rows-in-a-cell", 2)]


def test_a_file_that_ends_inside_quotes_is_refused_or_counted_as_a_loss():
    with pytest.raises(InputError, match=r"line 3 of works.csv.*quote"):
        read('id,title,year\n1,Nets,1900\n2,"Boats at')
    assert read('id,year,title\n1,1900,Nets\n2,1901,"Boats at')[1] == [("cut-off", 3)]


def test_ragged_rows_keep_every_value():
    rows, problems = read("id,title,year\n1,Nets\n2,Boats,1901,oil\n3,Sea,1902\n4,Sky,1903\n")
    assert rows[:3] == [["id", "title", "year", "column_4"], ["1", "Nets", ""], ["2", "Boats", "1901", "oil"]]
    assert problems == [("short-row", 2), ("long-row", 3)]


@pytest.mark.parametrize(
    ("text", "headers"),
    [
        (
            "35,Nets,http://example.org/35\n36,Sea,http://example.org/36\n",
            ["column_1", "column_2", "column_3"],
        ),
        ("A-1,Nets,oil\nA-2,Sea,oil\nA-3,Sky,ink\n", ["column_1", "column_2", "column_3"]),
        ("Maler,Werk\nMarc,Pferde\nKlee,Fisch\n", ["Maler", "Werk"]),
        ("museum,2019,2020\nNorth,15,17\nSouth,300,12\n", ["museum", "2019", "2020"]),
        (",Maler,Werk\n0,Marc,Pferde\n1,Klee,Fisch\n", ["column_1", "Maler", "Werk"]),
        ("Maler,,Werk\nMarc,Franz,Pferde\nKlee,Paul,Fisch\n", ["Maler", "column_2", "Werk"]),
        ("artist\nBlake, William\nMoore, Henry\nTurner\n", ["artist"]),
        ("url\nhttp://example.org/1\nhttp://example.org/2\n", ["url"]),
        ("id;tags\n1;a,b,c\n2;d,e,f\n", ["id", "tags"]),
        ("id,tags\n1,a|b|c\n2,d|e|f\n", ["id", "tags"]),
        ('id,"made\n in",made in\n1,2,3\n', ["id", "made in", "made in"]),
        (
            "Maler,Werk\nMarc,Pferde\nKlee,Fisch,rot,blau\nDix,Stadt\n",
            ["Maler", "Werk", "column_3", "column_4"],
        ),
        (",Name 1,Ort\r\r\nx,Marc,Berlin\r\r\ny,Klee,Bern\r\r\n", ["column_1", "Name 1", "Ort"]),
        ("Date,2024-05-01\na,b,c,d,e,f\n1,2,3,4,5,6\n", list("abcdef")),
        ("Our works, May 2024\na,b,c\n1,2,3\n", list("abc")),
        ("id,title\n", ["id", "title"]),
    ],
)
def test_finds_the_header(text, headers):
    assert read(text)[0][0] == headers


def test_settings_given_by_hand_win():
    assert read("x y\n1 2\n", separator="space")[0] == [["x", "y"], ["1", "2"]]
    assert read('a,b\n"1,2"\n', quote="none")[0][1] == ['"1', '2"']
    assert read("a,b\n1^,5,2\n", escape="^")[0][1] == ["1,5", "2"]
    assert read("a,b\nc,d\ne,f\n", header_row=2)[0] == [["c", "d"], ["e", "f"]]
    assert read("a,b\n", header_row=0)[0] == [["column_1", "column_2"], ["a", "b"]]
    assert read("a\nŁódź\n".encode("iso8859-2"), encoding="latin2")[0][1] == ["Łódź"]
    with pytest.raises(InputError, match="No header starts on line 9"):
        read("a,b\n", header_row=9)
    with pytest.raises(UsageError, match="not one character"):
        read("a,b\n", separator="commas")


CELL = st.text(st.sampled_from("abcZé λ語0159,;|\t\"'\n\\.-"), max_size=12).map(str.strip)


@settings(derandomize=True, max_examples=250, deadline=None, database=None)
@given(
    rows=st.integers(1, 4).flatmap(lambda n: st.lists(st.lists(CELL, min_size=n, max_size=n), min_size=1)),
    separator=st.sampled_from(",;\t|"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    title=st.sampled_from(["", "Works\n\n"]),
)
def test_whatever_a_csv_writer_wrote_is_read_back(rows, separator, line_end, encoding, quoting, title):
    table = [["id", *(f"field {letter}" for letter in "abcd"[: len(rows[0])])]]
    table += [[f"{number:03}", *cells] for number, cells in enumerate(rows)]
    text = title + written(table, delimiter=separator, quoting=quoting).replace("\r\n", line_end)
    assert read(text.encode(encoding))[0] == table


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.text(st.sampled_from('ab1 ,,;\t""\'\\\n\n\r#=-'), max_size=60))
def test_any_text_gives_rows_or_a_clear_refusal(text):
    try:
        rows, problems = read(text, header_row=0)
    except LodgwError as error:
        assert "line" in error.cause
    else:
        kept = "".join(cell for row in rows[1:] for cell in row)
        assert kept.count("a") == text.count("a"), problems
    try:
        read(text)
    except LodgwError as error:
        assert "line" in error.cause
