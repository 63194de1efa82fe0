"""Finding the separator, the quote and the escape character of delimited text."""

import csv
import dataclasses
import re
from collections import Counter
from typing import NamedTuple

from lodgw.tables.delimited import Dialect, csv_rows, is_prose
from lodgw.tables.model import NONE, TableOptions

SAMPLE_LINES = 300

# Of two that fit equally well, the earlier is less likely to be part of the text.
_SEPARATORS = "\t;,|"
# These are believed only where every line has as many.
_RARE_SEPARATORS = "¦^~§¤#$@!:"
_ANNOUNCED = re.compile(r'"?sep=(.)"?[,;\t ]*[\r\n]*', re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"\d,\d")


class Fit(NamedTuple):
    dialect: Dialect
    # The commonest number of cells, and the share of rows that have it.
    width: int
    share: float
    faults: int
    # The width of the first row that has several cells: the header, as a rule.
    first_width: int
    titles: int = 0
    # Every row stands in quotes as a whole.
    is_wrapped: bool = False


def announced_separator(first_line: str) -> str:
    """The separator that Excel's `sep=` line names, or an empty string."""
    found = _ANNOUNCED.fullmatch(first_line)
    return found[1] if found else ""


def sniff(sample: list[str], options: TableOptions, suffix: str) -> Fit:
    quote = "" if options.quote == NONE else options.quote or '"'
    escape = "" if options.escape in (NONE, quote) else options.escape

    def fit_of(separator: str) -> Fit:
        best = _fit(sample, Dialect(separator, quote, escape))
        for other in _other_dialects(sample, best.dialect, options):
            fit = _fit(sample, other)
            if fit.share >= best.share and (other.quote != quote or fit.faults < best.faults):
                best = fit
        return best

    if options.separator:
        return fit_of(options.separator)
    text = "".join(sample)
    fits = [fit_of(each) for each in _SEPARATORS if each in text and each not in (quote, escape)]
    fits = [fit for fit in fits if _is_plausible(fit, sample)]
    if not any(fit.share == 1 for fit in fits):
        rare = (fit_of(each) for each in _RARE_SEPARATORS if each in text and each not in (quote, escape))
        fits += [fit for fit in rare if fit.share == 1 and fit.width > 1 and not _cuts_addresses(fit, text)]
    if fits:
        return max(fits, key=lambda fit: _merit(fit, suffix))
    if wrapped := _wrapped(sample, options, suffix):
        return wrapped
    # One column. Its commas are text, so it is read with a separator that no text has.
    return fit_of("\x00")._replace(width=1)


def _wrapped(sample: list[str], options: TableOptions, suffix: str) -> Fit | None:
    lines = [line.strip() for line in sample if line.strip()]
    if (
        options.quote
        or len(lines) < 2
        or not all(len(line) > 1 and line[0] == line[-1] == '"' for line in lines)
    ):
        return None
    inner = [line[1:-1].replace('""', '"') + "\n" for line in lines]
    fit = sniff(inner, dataclasses.replace(options, quote='"'), suffix)
    is_sure = fit.width > 2 and fit.share == 1 and not is_prose(inner[0], fit.dialect.separator)
    return fit._replace(is_wrapped=True) if is_sure and fit.dialect.separator in _SEPARATORS else None


def _merit(fit: Fit, suffix: str) -> tuple[float, bool, int, int]:
    named = fit.dialect.separator == "\t" and suffix in (".tsv", ".tab")
    return round(fit.share + 0.3 * (fit.first_width == fit.width), 1), named, -fit.titles, fit.width


def _is_plausible(fit: Fit, sample: list[str]) -> bool:
    if fit.width < 2:
        return False
    first = next((line for line in sample if line.strip()), "")
    if fit.dialect.separator in first:
        return True
    # Either a title stands above the header, or this is one column of names such as "Blake, William".
    header = next(line for line in sample if fit.dialect.separator in line)
    in_prose = fit.dialect.separator in ",;" and (
        all(is_prose(line, fit.dialect.separator) for line in sample)
        or bool(_DECIMAL_COMMA.search(header) and fit.width == 2)
    )
    return not (in_prose and fit.width < 4) and (fit.share >= 0.6 or fit.first_width == fit.width > 2)


def _cuts_addresses(fit: Fit, text: str) -> bool:
    return fit.dialect.separator in ":#@~" and ("://" in text or fit.width == 2)


def _other_dialects(sample: list[str], dialect: Dialect, options: TableOptions) -> list[Dialect]:
    text = "".join(sample)
    others = []
    if not options.escape and dialect.quote and "\\" + dialect.quote in text:
        others.append(dialect._replace(escape="\\"))
    if not options.quote and dialect.separator != "'":
        edge = f"{re.escape(dialect.separator)}\r\n"

        def quoted(mark: str) -> int:
            return len(re.findall(f"(?<![^{edge}]){mark}[^{mark}\r\n]*{mark}(?![^{edge}])", text))

        apostrophes = dialect._replace(quote="'")
        # Titles are often written in single quotes, so these must do some work, or be everywhere.
        if quoted("'") > 4 * quoted('"') and (
            quoted("'") >= len(sample) * 2 or _fit(sample, apostrophes).share > _fit(sample, dialect).share
        ):
            others.append(apostrophes)
    return others


def _fit(sample: list[str], dialect: Dialect) -> Fit:
    widths: list[int] = []
    faults = 0
    position = 0
    while position < len(sample):
        reader = csv_rows(iter(sample[position:]), dialect)
        start = position
        try:
            for cells in reader:
                position = start + reader.line_num  # type: ignore[attr-defined]
                if any(cell.strip() for cell in cells):
                    widths.append(len(cells))
            break
        except csv.Error:
            faults += 1
            widths.append(_loose_width(sample[position], dialect))
            position += 1
    several = [width for width in widths if width > 1]
    if not several:
        return Fit(dialect, 1, 1, faults, 1)
    counts = Counter(several)
    width = max(counts, key=lambda each: (counts[each], each == several[0], each))
    # Titles above the table do not count against a separator.
    titles = min(widths.index(width), 5, counts[width] - 1)
    share = counts[width] / (len(widths) - titles + faults / 2)
    return Fit(dialect, width, share, faults, several[0], titles)


def _loose_width(line: str, dialect: Dialect) -> int:
    if dialect.quote:
        separator, quote = re.escape(dialect.separator), re.escape(dialect.quote)
        line = re.sub(f"(?<![^{separator}]) *{quote}.{{0,2000}}?{quote} *(?![^{separator}\r\n])", "", line)
    return line.count(dialect.separator) + 1
