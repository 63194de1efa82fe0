import pytest

from lodgw.sources.bibtex.reader import plain_text
from tests.support.sources import read

LIBRARY = r"""
% Exported by a reference manager
@String{press = "Harbour Press"}
@Comment{not an entry}
@InProceedings{muller:1999,
  Author = {M{\"u}ller, J{\o}rgen and {Nets and Boats Ltd} AND others},
  title  = "The {"}Blue{"} {R}oom,
            revisited",
  publisher = press # ", Oslo", month = jan, pages = {1--12},
  url = {https://example.org/~a/b_c%20d},
  crossref = {sea},
}
@article{broken, title = {Never closed, year = 2000
@book(sea, title = {Papers on the Sea}, year = 1999) @misc{last, note = {ada@example.org}}
"""


def test_entries(tmp_path):
    (tmp_path / "library.txt").write_text(LIBRARY)
    found = read(tmp_path / "library.txt")
    assert found.ids == ["muller:1999", "sea", "last"]
    assert found.elements[0].get("type") == "inproceedings"
    assert [(each.tag, each.text) for each in found.elements[0]] == [
        ("author", "Müller, Jørgen"),
        ("author", "Nets and Boats Ltd"),
        ("title", 'The "Blue" Room, revisited'),
        ("publisher", "Harbour Press, Oslo"),
        ("month", "January"),
        ("pages", "1–12"),
        ("url", "https://example.org/~a/b_c%20d"),
        ("crossref", "sea"),
        ("booktitle", "Papers on the Sea"),
        ("year", "1999"),
    ]
    assert [(entry.rule, entry.line) for entry in found.log.entries] == [("damaged-entry", 13)]


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"Dvo\v{r}\'ak, Garc\'{\i}a \& Stra{\ss}e", "Dvořák, García & Straße"),
        (r"{A} 50% share & $5 more", "A 50% share & $5 more"),
        (r"\emph{On} $\alpha$ rays", "On α rays"),
        (r"See \url{https://example.org/~a--b}", "See https://example.org/~a--b"),
        (r"\href{https://example.org}{Our site}", "Our site (https://example.org)"),
        (r"The \TeX{}book and \LaTeX", "The TeXbook and LaTeX"),
        (r"An \unheardof{odd} macro", "An odd macro"),
    ],
)
def test_latex_becomes_text(latex, text):
    assert plain_text(latex) == text
