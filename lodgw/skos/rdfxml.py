"""Preparing RDF/XML for the RDF parser, which gives no line numbers, expands entities without limit, and
overlooks a missing end."""

from typing import IO
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from lodgw.errors import InputError

MAX_DEPTH = 2_000
_CHUNK = 2**16


def write_plain_xml(source: IO[str], target: IO[str], name: str) -> None:
    """Copy a well-formed document without its DTD, keeping each tag on its line."""
    _Copier(target, name).copy(source)


class _Copier:
    def __init__(self, target: IO[str], name: str) -> None:
        self._write = target.write
        self._name = name
        self._line = 1
        self._depth = 0
        self._parser = expat.ParserCreate("utf-8")
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text
        self._parser.ExternalEntityRefHandler = self._refuse_entity
        self._parser.SkippedEntityHandler = self._refuse_entity

    def copy(self, source: IO[str]) -> None:
        chunk = source.read(_CHUNK)
        # Blank lines before the XML declaration are a common slip that loses nothing.
        stripped = chunk.lstrip()
        skipped = chunk[: len(chunk) - len(stripped)].count("\n")
        self._write("\n" * skipped)
        try:
            self._parser.Parse(stripped, False)
            while chunk := source.read(_CHUNK):
                self._parser.Parse(chunk, False)
            self._parser.Parse("", True)
        except expat.ExpatError as error:
            raise InputError(
                f"{self._name}, line {error.lineno + skipped}: not well-formed XML "
                f"({expat.ErrorString(error.code)}, column {error.offset + 1}).",
                "Correct that line and load the file again.",
            ) from None

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._refusal(
                f"elements are nested more than {MAX_DEPTH:,} deep", "Write them side by side."
            )
        if self._depth == 1 and tag.lower() == "html":
            raise self._refusal("this is a web page, not RDF", "Give the address of the download itself.")
        behind = max(0, self._parser.CurrentLineNumber - self._line)
        self._line += behind
        written = "".join([f" {key}={quoteattr(value)}" for key, value in attributes.items()])
        self._write(f"<{tag}{written}" + "\n" * behind + ">")

    def _end(self, tag: str) -> None:
        self._depth -= 1
        self._write(f"</{tag}>")

    def _text(self, text: str) -> None:
        self._line += text.count("\n")
        self._write(escape(text))

    def _refuse_entity(self, *_: object) -> int:
        raise self._refusal("it uses an entity from another file", "Write the entity's text in its place.")

    def _refusal(self, cause: str, remedy: str) -> InputError:
        return InputError(f"{self._name}, line {self._parser.CurrentLineNumber}: {cause}.", remedy)
