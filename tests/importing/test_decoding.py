import io

import pytest

from lodgw import decoding
from lodgw.errors import InputError, UsageError

FRENCH = "id,titre\n1,Café à Arles – l’été\n2,Œuvre de François Müller\n"


def decoded(content, **hints):
    with decoding.open_text(io.BytesIO(content), "a.csv", **hints) as text:
        return "".join(text), text.problems


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]
)
def test_unicode_is_read_without_a_word(encoding):
    assert decoded(FRENCH.encode(encoding)) == (FRENCH, [])


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", FRENCH),
        ("cp1252", "Dürer, Cézanne, Miró, Hammershøi, Brâncusi, João, Åberg, the artist’s 12 ½ in. °C"),
        ("mac_roman", "Café à Arles, l’été; Müller und Söhne; Señora"),
        ("cp850", "Müller und Söhne, Gemälde, Straße, Größe"),
        ("cp1250", "Józef Chełmoński, Żurawie, Wyspiański, książę, świątynia"),
        ("cp1250", "Divadelní cedule, Zpovědní, Dvořák, Čapek, růže, město"),
        ("iso8859_2", "Józef Chełmoński, Wyspiański, książę, świątynia, źródło"),
        ("cp1250", "Munkácsy Mihály: Ásító inas, erdő, gyűjtemény, Rőzsehordó nő"),
        ("cp1254", "Kaplumbağa Terbiyecisi, İstanbul, Çiçekli kız, müze, güneş"),
        ("cp1251", "Утро в сосновом лесу, Иван Шишкин, холст, масло"),
        ("cp1251", "Шишкин, Репин"),
        ("koi8_r", "Утро в сосновом лесу, Иван Шишкин, холст, масло, Третьяковская галерея"),
        ("cp1253", "Η Αφροδίτη της Μήλου, μάρμαρο, Εθνικό Αρχαιολογικό Μουσείο, αττικός αμφορέας"),
        ("cp932", "神奈川沖浪裏、葛飾北斎の木版画。東京国立博物館のコレクションに収められています。"),
        ("gb18030", "清明上河图，北宋画家张择端的作品，现在收藏于北京故宫博物院，是中国最有名的绘画之一。"),
        ("big5", "清明上河圖，北宋畫家張擇端的作品，現在收藏於北京故宮博物院，是中國最有名的繪畫之一。"),
        ("cp949", "국립중앙박물관 소장 금동 반가사유상, 삼국시대의 불교 조각으로 국보로 지정되었다"),
    ],
)
def test_a_legacy_code_page_is_guessed_and_the_guess_is_said(encoding, text):
    read, problems = decoded(text.encode(encoding))
    assert read == text
    assert [each.rule for each in problems] == ["guessed-encoding"]


def test_an_unclear_code_page_is_refused_with_its_line_and_readings():
    content = "id,name\n1,x\n2,北京\n".encode("gb18030")
    with pytest.raises(InputError, match=r"line 3: unclear encoding, .*'北京' \(gb18030\)"):
        decoded(content)
    assert decoded(content, encoding="gb18030")[0].endswith("北京\n")


def test_a_wrong_claim_gives_way_to_the_evidence():
    assert decoded(FRENCH.encode(), declared="iso-8859-1")[0] == FRENCH
    assert "it says ISO-8859-1" in decoded(FRENCH.encode(), declared="ISO-8859-1")[1][0].message
    assert decoded(FRENCH.encode(), declared="utf-16")[0] == FRENCH
    assert decoded(FRENCH.encode("cp1252"), declared="utf-8")[0] == FRENCH
    assert decoded(FRENCH.encode("cp1252"), declared="iso-8859-1") == (FRENCH, [])


def test_stray_bytes_in_utf8_spoil_nothing_else():
    text, (problem,) = decoded(FRENCH.encode() + "3,Señora\n".encode("cp1252"))
    assert text == FRENCH + "3,Señora\n"
    assert (problem.rule, problem.line) == ("mixed-encoding", 4)


def test_an_accent_far_into_the_file_still_counts():
    text = "a,b\n" * 400_000 + "é,è\n"
    with decoding.open_text(io.BytesIO(text.encode("cp1252")), "a.csv") as stream:
        assert stream.read() == text
        assert stream.problems[0].line == 400_001


def test_control_characters_are_dropped_and_reported():
    text, (problem,) = decoded(b"a\nb\x01c\x0b\n\x1a")
    assert text == "a\nbc\n"
    assert (problem.value, problem.line) == ("U+0001", 2)


def test_an_encoding_that_cannot_be_right_is_refused():
    with pytest.raises(InputError, match="line 2: this is not utf-8"):
        decoded(FRENCH.encode("cp1252"), encoding="utf-8")
    for name in ("klingon", "zip"):
        with pytest.raises(UsageError, match="not an encoding"):
            decoded(b"a", encoding=name)
