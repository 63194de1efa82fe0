import datetime
import re
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lodgw.mapping.compiler import compile_mapping
from lodgw.mapping.saxon import Stylesheet
from tests.support.mapping import row_xml, texts

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=100)


@cache
def stylesheet(order):
    return Stylesheet(compile_mapping((f"dates: {order}\n" if order else "") + "fields: {date: date}").xslt)


def span(text, order=""):
    record = etree.fromstring(stylesheet(order).transform(row_xml({"date": text})))
    assert texts(record, "displayDate") == ([text.strip(" \t\r\n")] if text.strip(" \t\r\n") else [])
    return "/".join("".join(texts(record, end)) for end in ("earliestDate", "latestDate"))


READINGS = {
    "1920/1920": "1920; um 1920; c.1920; ca. 1920; circa 1920; ?1920; 1920?; [1920]; 1920 (?); 1920 ca.; "
    "vers 1920; ?c.1920; c1920; ©1920; published 1920; ?exhibited 1920; 1920, printed 1985; Autumn 1920; "
    "1920.; AD 1920; 1920-00-00; 3/4/1920; first published 1920, reprinted 1930; 1920, printed later; "
    "1920 AD",
    "1805/1810": "c.1805–10; 1805–10; 1805-10; 1805-1810; 1805 - 1810; 1805/10; 1805 to 1810; "
    "1805 bis 1810; between 1805 and 1810; c.1805–c.1810; from 1805 to 1810; 1805 or 1810; "
    "1805–10, cast 1900; Jiaqing period (1805-1810); zwischen 1805 und 1810; circa 1805–10",
    "1805/1806": "1805–6; 1805/6; 1805-6; 1805–06; 1805 or 6",
    "1989/1990": "1989/90; 1989-90 (designed) 1999 (manufactured)",
    "1999/2001": "1999–01; 1999/01; 1999–2001",
    "1801/1900": "19th century; 19th Century; nineteenth century; 19. Jahrhundert; 19. Jh.; 19.Jh.; "
    "XIXe siècle; 19e siècle; 19de eeuw; XIX secolo; sec. XIX; siglo XIX; late 19th century; "
    "mid-19th century; 19th c.; Ende des 19. Jahrhunderts; c. mid- to late-19th century; XIX wiek; "
    "19th-century",
    "1801/2000": "19th-20th century; late 19th-early 20th century; 19./20. Jh.; 19th century - 20th century",
    "1851/1900": "second half of the 19th century; 2. Hälfte 19. Jh.; 2e moitié 19e siècle; "
    "last half of the 19th century",
    "1876/1900": "4e quart 19e siècle; last quarter of the 19th century; 4. Viertel 19. Jahrhundert",
    "1920/1929": "1920s; 1920's; 1920er Jahre; c. 1920s; années 1920; 192u; 192-; [192-?]; early 1920s; "
    "1920-talet; 192?; [192?]; 1920er-Jahre",
    "1920/1939": "1920s-1930s; 1920s–30s",
    "1800/1899": "1800s; 18uu; 18--; 18??; 1800-luvun loppu; 1800-talets slut; slutet av 1800-talet",
    "-0500/-0500": "500 BC; 500 B.C.; 500 BCE; 500 v. Chr.; c. 500 BC; 500 av. J.-C.; 500BC; -500; -0500",
    "-0500/-0400": "500-400 BC; 500 BC - 400 BC; 500–400 B.C.E.",
    "-0500/-0401": "5th century BC; 5. Jh. v. Chr.",
    "-0027/0014": "27 BC - 14 AD; 27 BC–AD 14; 27 BCE-14 CE",
    "0079/0079": "79 AD; AD 79; 79 n. Chr.",
    "0618/0907": "618-907; Tang Dynasty, 618-907; 618–907 AD",
    "1920-05/1920-05": "1920-05; May 1920; Mai 1920; 5/1920; 05.1920; mayo de 1920",
    "1920-05-03/1920-05-03": "1920-05-03; 3 May 1920; May 3, 1920; 3rd May 1920; 3. Mai 1920; 3.5.1920; "
    "19200503; 1920-05-03T10:00:00Z; 1920/05/03; 3 de mayo de 1920; 1920 May 3",
    "1920-05-23/1920-05-23": "23/5/1920; 5/23/1920; 23-05-1920",
    "1920-05-03/1920-05-05": "3-5 May 1920; 1920-05-03/1920-05-05; 1920-05-03 - 1920-05-05; "
    "3.5.1920-5.5.1920",
    "1920-06-13/1920-06-15": "June 13-15, 1920",
    "1920-05/1920-06": "May-June 1920",
    "/1897": "before 1897; vor 1897; 1897 or earlier; avant 1897; no later than 1897",
    "1830/": "after 1830; after c.1830; nach 1830; 1830-; 1830 or later; no earlier than 1830",
    "/": "date not known; n.d.; o. J.; 12; 1920, 1925; 1950-1920; 31.2.1920; 1920-13-01; 9999; 0; 0000; "
    "0 BC; Inv. 1920; 12345; Victorian; 99th century; 1920 x 1080; century; 3/4/20; 1805–3; 1805–9999",
}

FURTHER_READINGS = {
    "1900/1900": "περ. 1900; περίπου 1900; ок. 1900 г.; 1900 r.; kolem roku 1900; 1900 körül; n. 1900; "
    "oko 1900.; 1900. godine; h. 1900; 1900年; 1900.0; 1900 vers; 00.00.1900; Executed 1900; 1900~",
    "1801/1900": "19ος αι.; 19ος αιώνας; τέλη 19ου αι.; 19ΟΣ ΑΙΩΝΑΣ; XIX век; конец XIX в.; XIX w.; "
    "19. stol.; 19. század; secolul al XIX-lea; s. XIX; segle XIX; XIXe s.; 19. st.; XIX a.; C19; 19thC; "
    "finales del siglo XIX; sf. sec. XIX",
    "1701/1900": "18ος-19ος αι.; XVIII–XIX вв.; sec. XVIII-XIX; s. XVIII-XIX; 1701=1900",
    "1851/1900": "β΄ μισό 19ου αιώνα; вторая половина XIX века; 2 poł. XIX w.; sec. XIX, seconda metà; "
    "segunda mitad del siglo XIX; a doua jumătate a secolului XIX; "
    "sec. XIX (seconda metà); 19. század második fele",
    "1920/1929": "δεκαετία του 1920; 1920-е гг.; lata 1920; 1920-as évek; 1920-luku; 1920-tallet; años 1920; "
    "década de 1920",
    "-0500/-0500": "500 π.Χ.; 500 г. до н. э.; 500 î.Hr.; Kr. e. 500; 500 eaa.; 500 eKr.",
    "-0500/-0401": "5ος αι. π.Χ.; V в. до н. э.; sec. V a.C.",
    "-0100/0050": "100 BC - AD 50; 100 π.Χ. - 50 μ.Χ.",
    "1920-05-03/1920-05-03": "3 Μαΐου 1920; 3 мая 1920 г.; 3 maja 1920; 3. května 1920; 1920. május 3.; "
    "1920. 05. 03.; 1920年5月3日; 3. toukokuuta 1920; 3.V.1920; 3 V 1920",
    "1920-10-03/1920-10-03": "3. listopada 1920.",
    "1920-11-03/1920-11-03": "3 listopada 1920",
    "1920/1930": "1920~/1930~",
    "/1750": "1750 ante; πριν το 1750; до 1750 г.; ../1750; <1750; pre-1750",
    "1750/": "1750 post; μετά το 1750; после 1750; 1750/..; >1750; post-1750",
    "/": "χ.χ.; б. г.; s. a.; αρ. 1920; 1920 в.; s. 12; 1200 H.",
}


@pytest.mark.parametrize(("expected", "written"), [*READINGS.items(), *FURTHER_READINGS.items()])
def test_what_cataloguers_write(expected, written):
    assert {text: span(text) for text in written.split("; ")} == dict.fromkeys(written.split("; "), expected)


def test_the_documented_readings():
    page = (Path(__file__).parents[2] / "docs/mappings.md").read_text(encoding="utf-8")
    table = page.partition("| Text | Earliest | Latest |")[2].partition("\n\n")[0]
    rows = re.findall(r"^\| `(.*?)` \| ?([\d-]*) \| ?([\d-]*) \|", table, re.M)
    assert len(rows) == table.count("\n| `")
    assert {text: span(text) for text, _, _ in rows} == {text: f"{start}/{end}" for text, start, end in rows}


@SEEDED
@given(st.dates(datetime.date(1000, 1, 1), datetime.date(2099, 12, 31)))
def test_the_order_of_day_and_month_is_a_setting(day):
    assert span(f"{day.day}/{day.month}/{day.year}", "day-first") == f"{day}/{day}"
    assert span(f"{day.month}/{day.day}/{day.year}", "month-first") == f"{day}/{day}"


@SEEDED
@given(
    st.integers(1000, 2020),
    st.integers(1, 60),
    st.sampled_from(["", "c.", "ca. ", "um ", "?"]),
    st.sampled_from(["–", "-", " - ", "/"]),
)
def test_any_range_of_years(start, length, doubt, dash):
    assert span(f"{doubt}{start}{dash}{start + length}") == f"{start}/{start + length}"


WORDS = [
    *"-–/.,?()[] 0159",
    "1920",
    "05",
    "31",
    "19th",
    "century",
    "BC",
    "AD",
    "c.",
    "May",
    "before",
    "after",
]
WORDS += ["half", "of", "s", "XIX", "or", "to", "99999999999999999999", "٣", "²", "u", "T", ":"]


@settings(SEEDED, max_examples=300)
@given(st.lists(st.sampled_from(WORDS), max_size=7), st.sampled_from(["", " "]))
def test_any_text_gives_an_ordered_span_or_none(words, space):
    ends = span(space.join(words)).split("/")
    assert all(re.fullmatch(r"(-?\d{4,6}(-\d\d){0,2})?", end) for end in ends)
    years = [int(re.match(r"-?\d+", end)[0]) for end in ends if end]
    assert years == sorted(years)
    assert 0 not in years
