import pytest

from lodgw.errors import InputError
from lodgw.mapping.confinement import confined
from lodgw.mapping.saxon import Stylesheet, XsltError


def stylesheet(body, top="", version="3.0"):
    return (
        f'<xsl:stylesheet version="{version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" '
        'xmlns:own="urn:own" '
        f'xmlns:f="http://www.w3.org/2005/xpath-functions" exclude-result-prefixes="own f">{top}\n'
        f'<xsl:template match="/"><out>{body}</out></xsl:template></xsl:stylesheet>'
    )


def selecting(xpath):
    return stylesheet(f'<xsl:value-of select="{xpath}"/>')


def run(text):
    return Stylesheet(confined(text)).transform("<a>é</a>").partition("?>")[2]


@pytest.mark.parametrize(
    "text",
    [
        selecting("transform(map{})"),
        selecting("f:transform (: why :) (map{})"),
        selecting("Q{http://www.w3.org/2005/xpath-functions}transform#1"),
        selecting("map{} => transform()"),
        selecting("1-transform(map{})"),
        selecting("&#116;ransform(map{})"),
        selecting("function-lookup(QName('', 'x'), 1)"),
        stylesheet('<b xsl:expand-text="yes">{trans<!-- -->form(map{})}</b>'),
        stylesheet('<b c="{transform(map{})}"/>'),
        stylesheet("<xsl:value-of _select=\"{'trans' || 'form(.)'}\"/>"),
        stylesheet('<xsl:evaluate xpath="."/>'),
        stylesheet('<xsl:result-document href="x"/>'),
        stylesheet('<xsl:include href="x"/>'),
        '<!DOCTYPE s [<!ENTITY t "trans">]>' + selecting("&t;form(map{})"),
    ],
)
def test_ways_out_are_refused_with_their_line(text):
    with pytest.raises(InputError, match=r"Line 2 of the XSLT uses .* not allowed"):
        confined(text)


@pytest.mark.parametrize("function", ["unparsed-text", "doc", "json-doc", "collection"])
def test_no_file_is_read(tmp_path, function):
    file = tmp_path / "own.xml"
    file.write_text("<own/>")
    with pytest.raises(XsltError, match=r"prohibited|disallowed"):
        run(selecting(f"{function}('{file.as_uri()}')"))


def test_no_external_entity_and_no_environment(tmp_path):
    (tmp_path / "own.txt").write_text("own")
    with pytest.raises(InputError, match="not well-formed"):
        confined(f'<!DOCTYPE s [<!ENTITY e SYSTEM "{tmp_path.as_uri()}/own.txt">]>' + stylesheet("&e;"))
    assert run(selecting("environment-variable('PATH')")) == "<out/>"


def test_ordinary_stylesheets_run():
    latin = stylesheet('<xsl:value-of select="a"/>€', '<xsl:output encoding="ISO-8859-1"/>', "1.0")
    assert run(latin) == "<out>é€</out>"
    functions = "".join(
        f'<xsl:function name="own:{name}">x</xsl:function>' for name in ("transform", "date-transform")
    )
    assert (
        run(stylesheet('<xsl:value-of select="own:transform(), own:date-transform()"/>', functions))
        == "<out>xx</out>"
    )


def test_an_error_names_its_line_and_no_folder_of_the_server():
    with pytest.raises(XsltError, match="on line 3") as raised:
        run('<?xml version="1.0"?>\n' + selecting("a b"))
    assert "file:" not in str(raised.value)
