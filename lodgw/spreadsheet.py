"""CSV that is safe to open in a spreadsheet: no cell from a record can run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import IO

_CHUNK_CHARACTERS = 65_536
# Where the list separator is a semicolon or a tab, a spreadsheet also starts a cell after one of those.
_FORMULA_START = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])""")
_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


def safe_cell(value: object) -> str:
    """The value as text, with an apostrophe before anything that a spreadsheet would evaluate."""
    text = "" if value is None else _CONTROL_CHARACTERS.sub("\ufffd", str(value))
    return text if _NUMBER.fullmatch(text) else _FORMULA_START.sub(r"\1'", text)


def csv_chunks(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[bytes]:
    """UTF-8 with a byte order mark, without which Excel misreads every accent."""
    buffer = io.StringIO()
    buffer.write("\ufeff")
    writer = csv.writer(buffer)
    writer.writerow(map(safe_cell, headers))
    for row in rows:
        writer.writerow(map(safe_cell, row))
        if buffer.tell() >= _CHUNK_CHARACTERS:
            yield buffer.getvalue().encode()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode()


def write_csv(out: IO[bytes], headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    out.writelines(csv_chunks(headers, rows))
