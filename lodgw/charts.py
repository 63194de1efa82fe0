"""Counts over time, as a chart: laid out once, and drawn as SVG here or on a page of a PDF."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from html import escape
from typing import Literal, NamedTuple

# They differ in lightness too, for print and for those who see colours otherwise.
COLOURS = ("#c9c2b2", "#e0a030", "#5aa3d0", "#0e3b40")
MARK_COLOUR = "#a3301e"
TEXT_SIZE = 11

_INK, _RULE = "#595f61", "#e4dfd4"
_CHARACTER_WIDTH = 0.58 * TEXT_SIZE
_SHORTEST_DAYS = 7
_MONTHS_FROM_DAYS = 75
_ROOM_FOR_DATE = 90

Point = tuple[float, float]


class Series(NamedTuple):
    label: str
    # Each count holds until the next.
    counts: Sequence[tuple[date, int]]


@dataclass(frozen=True)
class Timeline:
    """Lines run from zero up to `today`. Later ones are thinner, so that equal ones all show."""

    lines: Sequence[Series]
    today: date
    # Single points, such as targets.
    marks: Series = Series("", ())  # noqa: RUF009


class Stroke(NamedTuple):
    points: list[Point]
    colour: str
    width: float
    is_filled: bool = False


class Label(NamedTuple):
    at: Point
    text: str
    anchor: Literal["start", "middle", "end"]
    colour: str = _INK


def _levels(highest: int) -> range:
    """Round numbers from zero to at least the highest."""
    power = 10 ** max(0, math.floor(math.log10(max(highest, 1) / 5)))
    step = next(each * power for each in (1, 2, 5, 10) if each * power * 5 >= highest)
    return range(0, max(highest, 1) + step, step)


def _dates(first: date, last: date, most: int) -> list[tuple[date, str]]:
    """Days, or over a longer time the starts of months or years."""
    span = (last - first).days
    if span < _MONTHS_FROM_DAYS:
        days = (last - timedelta(back) for back in range(0, span + 1, math.ceil(span / most)))
        return [(day, f"{day.day} {day:%b %Y}") for day in days]
    months = range(first.year * 12 + first.month, last.year * 12 + last.month)
    step = next((each for each in (1, 2, 3, 6) if each * most >= len(months)), 0)
    step = step or 12 * math.ceil(len(months) / most / 12)
    starts = (date(month // 12, month % 12 + 1, 1) for month in months if month % step == 0)
    return [(day, f"{day:%b %Y}" if step < 12 else str(day.year)) for day in starts]


def _diamond(x: float, y: float) -> Stroke:
    return Stroke([(x - 5, y), (x, y - 5), (x + 5, y), (x, y + 5)], MARK_COLOUR, 0, is_filled=True)


def _thickness(position: int, count: int) -> float:
    return 1.75 + 2 * (count - 1 - position)


def _legend(timeline: Timeline, width: float) -> list[tuple[Stroke, Label]]:
    keys, x, y = [], 0.0, 8.0
    count = len(timeline.lines)
    for position, series in enumerate(
        [*timeline.lines, *([timeline.marks] if timeline.marks.counts else [])]
    ):
        room = 36 + len(series.label) * _CHARACTER_WIDTH
        if x and x + room > width:
            x, y = 0, y + 18
        line = Stroke([(x, y), (x + 16, y)], COLOURS[position % len(COLOURS)], _thickness(position, count))
        keys.append(
            (line if position < count else _diamond(x + 8, y), Label((x + 22, y + 4), series.label, "start"))
        )
        x += room
    return keys


def lay_out(timeline: Timeline, width: float, height: float) -> Iterator[Stroke | Label]:
    """In the order of drawing, with y going down."""
    legend = _legend(timeline, width)
    counts = [count for series in (*timeline.lines, timeline.marks) for count in series.counts]
    days = [timeline.today, *(day for day, _ in counts)]
    last = max(days)
    span = max((last - min(days)).days + 1, _SHORTEST_DAYS)
    first = last - timedelta(span)
    levels = _levels(max((count for _, count in counts), default=0))
    left, right = len(f"{levels[-1]:,}") * _CHARACTER_WIDTH + 10, width - 14
    top, bottom = max((label.at[1] for _, label in legend), default=0) + 22, height - 24

    def x_of(day: date) -> float:
        return left + (right - left) * (day - first).days / span

    def y_of(count: int) -> float:
        return bottom - (bottom - top) * count / levels[-1]

    for key in legend:
        yield from key
    for level in levels:
        yield Stroke([(left, y_of(level)), (width, y_of(level))], _RULE, 1)
        yield Label((left - 8, y_of(level) + 4), f"{level:,}", "end")
    for day, text in _dates(first, last, max(2, int(right - left) // _ROOM_FOR_DATE)):
        x = x_of(day)
        yield Stroke([(x, bottom), (x, bottom + 5)], _INK, 1)
        half = len(text) * _CHARACTER_WIDTH / 2
        yield Label((min(max(x, half), width - half), bottom + 18), text, "middle")
    if last > timeline.today:
        x = x_of(timeline.today)
        yield Stroke([(x, top), (x, bottom)], _INK, 0.5)
        yield Label((x, top - 5), "Today", "middle")
    for position, series in enumerate(timeline.lines):
        points = [(left, bottom)]
        for day, count in series.counts:
            points += [(x_of(day), points[-1][1]), (x_of(day), y_of(count))]
        # A little beyond today, or a count of today would have no length.
        points.append((x_of(timeline.today) + 10, points[-1][1]))
        yield Stroke(points, COLOURS[position % len(COLOURS)], _thickness(position, len(timeline.lines)))
    for day, count in timeline.marks.counts:
        yield _diamond(x_of(day), y_of(count))


def timeline_svg(timeline: Timeline, title: str, width: int = 900, height: int = 320) -> str:
    """Safe to put in a page as it is: it has no style and no script."""
    shapes = "".join(map(_shape, lay_out(timeline, width, height)))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" '
        f'font-family="sans-serif" font-size="{TEXT_SIZE}"><title>{escape(title)}</title>{shapes}</svg>'
    )


def _shape(shape: Stroke | Label) -> str:
    if isinstance(shape, Label):
        place = f'x="{shape.at[0]:.1f}" y="{shape.at[1]:.1f}" text-anchor="{shape.anchor}"'
        return f'<text {place} fill="{shape.colour}">{escape(shape.text)}</text>'
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in shape.points)
    if shape.is_filled:
        return f'<polygon points="{points}" fill="{shape.colour}"/>'
    return f'<polyline points="{points}" fill="none" stroke="{shape.colour}" stroke-width="{shape.width}"/>'
