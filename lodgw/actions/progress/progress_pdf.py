"""A progress report to print. The font goes into the file, so no machine needs to have it."""

import io
import unicodedata
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any
from xml.sax.saxutils import escape

from anyascii import anyascii
from reportlab.graphics.shapes import Drawing, Polygon, PolyLine, String
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import CondPageBreak, Flowable, Paragraph, SimpleDocTemplate, Spacer, Table

from lodgw.actions.progress.progress_reports import MEANINGS, Counts, Part, ProgressReport
from lodgw.charts import TEXT_SIZE, Label, Timeline, lay_out

_FONT = "Noto Sans"
_MARGIN = 50
# A frame keeps 6 points free on each side.
_WIDTH = A4[0] - 2 * _MARGIN - 12
_CHART_SCALE, _CHART_HEIGHT = 0.72, 290
_DAYS_LISTED = 30
_ACCENT, _MUTED, _RULE = HexColor("#17565c"), HexColor("#595f61"), HexColor("#ddd7cb")
_MEASURES = [name.capitalize() for name in Counts._fields]


@cache
def _font() -> TTFont:
    font = TTFont(
        _FONT, io.BytesIO((files("fontpkg_noto_sans") / "files/NotoSans[wdth,wght].ttf").read_bytes())
    )
    pdfmetrics.registerFont(font)
    return font


def _printable(text: str) -> str:
    """The font has Latin, Greek and Cyrillic. Other scripts are transliterated, not left as empty boxes."""
    known = _font().face.charToGlyph
    return "".join(
        each if ord(each) in known else anyascii(each) for each in unicodedata.normalize("NFC", text)
    )


def _text(text: str, size: float = 9, **style: Any) -> Paragraph:
    return Paragraph(
        escape(_printable(text)),
        ParagraphStyle("text", fontName=_FONT, fontSize=size, leading=size * 1.3, **style),
    )


def progress_pdf(report: ProgressReport) -> bytes:
    whole, day = report.whole, f"{report.today.day} {report.today:%B %Y}"
    story: list[Flowable] = [
        _text(f"Progress report, {day}", 10, textColor=_MUTED),
        _text(whole.name, 20, textColor=_ACCENT, spaceAfter=14),
        _figures(whole.counts),
        Spacer(0, 18),
        _chart(report.timeline),
        *_section(
            "Targets, summed over the organisations" if report.targets_are_sums else "Targets",
            ["Due", "Target", "Harvestable", "Reached", "State"],
            [[_text(str(t.due)), t.records, t.reached, f"{t.percent}%", t.state] for t in whole.targets],
        ),
        *_section(
            "Organisations",
            ["Name", *_MEASURES, "Target, by", "Reached"],
            [[_name(each), *each.counts, *_target(each)] for each in report.organisations],
        ),
        *_section(
            "Datasets", ["Name", *_MEASURES], [[_name(each), *each.counts] for each in report.datasets]
        ),
        *_section(
            "Changes" if len(whole.history) <= _DAYS_LISTED else f"The last {_DAYS_LISTED} changes",
            ["Day", *_MEASURES],
            [[_text(str(each.day)), *each.counts] for each in whole.history[::-1][:_DAYS_LISTED]],
        ),
    ]

    def footer(canvas: Canvas, _document: object) -> None:
        canvas.setFont(_FONT, 8)
        canvas.setFillColor(_MUTED)
        canvas.drawRightString(
            A4[0] - _MARGIN - 6, 30, f"Progress report, {day} · page {canvas.getPageNumber()}"
        )

    out = io.BytesIO()
    margins: dict[str, Any] = {f"{side}Margin": _MARGIN for side in ("left", "right", "top", "bottom")}
    document = SimpleDocTemplate(
        out,
        pagesize=A4,
        title=f"Progress of {whole.name}",
        author="",
        lang="en",
        initialFontName=_FONT,
        **margins,
    )
    document.build(story, onFirstPage=footer, onLaterPages=footer)
    return out.getvalue()


def _name(part: Part) -> Paragraph:
    return _text(part.name, leftIndent=8 * min(part.depth, 5))


def _target(part: Part) -> list[object]:
    target = part.target
    return [f"{target.records:,}\n{target.due}", f"{target.percent}%"] if target else ["", ""]


def _figures(counts: Counts) -> Table:
    cells = [
        [_text(f"{count:,}", 18), _text(name.capitalize(), 10), _text(meaning, 8, textColor=_MUTED)]
        for count, (name, meaning) in zip(counts, MEANINGS.items(), strict=True)
    ]
    return Table([cells], _WIDTH / len(cells), style=_style(("VALIGN", (0, 0), (-1, -1), "TOP")))


def _style(*more: tuple[Any, ...]) -> list[Any]:
    return [("FONT", (0, 0), (-1, -1), _FONT, 9), ("LEFTPADDING", (0, 0), (-1, -1), 0), *more]


def _section(title: str, headers: list[str], rows: Sequence[Sequence[object]]) -> list[Flowable]:
    if not rows:
        return []
    cells = [[f"{cell:,}" if isinstance(cell, int) else cell for cell in row] for row in rows]
    number_width = 57 if len(headers) > 5 else 75
    widths = [_WIDTH - number_width * (len(headers) - 1), *[number_width] * (len(headers) - 1)]
    style = _style(
        ("ALIGN", (1, 0), (-1, -1), "RIGHT"),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("RIGHTPADDING", (0, 0), (-1, -1), 0),
        ("FONTSIZE", (0, 0), (-1, 0), 8),
        ("TEXTCOLOR", (0, 0), (-1, 0), _MUTED),
        ("LINEBELOW", (0, 0), (-1, -1), 0.5, _RULE),
    )
    heading = _text(title, 13, textColor=_ACCENT, spaceBefore=18, spaceAfter=6)
    return [CondPageBreak(90), heading, Table([headers, *cells], widths, style=style, repeatRows=1)]


def _chart(timeline: Timeline) -> Drawing:
    drawing = Drawing(_WIDTH, _CHART_HEIGHT * _CHART_SCALE, initialFontName=_FONT)
    drawing.scale(_CHART_SCALE, _CHART_SCALE)
    for shape in lay_out(timeline, _WIDTH / _CHART_SCALE, _CHART_HEIGHT):
        colour = HexColor(shape.colour)
        if isinstance(shape, Label):
            x, y = shape.at
            font: dict[str, Any] = {"fontName": _FONT, "fontSize": TEXT_SIZE, "textAnchor": shape.anchor}
            drawing.add(String(x, _CHART_HEIGHT - y, shape.text, fillColor=colour, **font))
            continue
        points = [number for x, y in shape.points for number in (x, _CHART_HEIGHT - y)]
        if shape.is_filled:
            drawing.add(Polygon(points, fillColor=colour, strokeColor=None))
        else:
            drawing.add(PolyLine(points, strokeColor=colour, strokeWidth=shape.width))
    return drawing
