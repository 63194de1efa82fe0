"""XML of any schema."""

import re
from collections.abc import Iterator
from itertools import chain

from lodgw import decoding
from lodgw.errors import InputError
from lodgw.sources.interface import Deletion, InputFile, Item, NoItemsError, Reader
from lodgw.sources.run import Run
from lodgw.sources.xml import survey
from lodgw.sources.xml.fragments import FragmentParser
from lodgw.sources.xml.scanner import Scanner, Tag
from lodgw.sources.xml.splitter import Splitter

_CONTROL_BYTES = bytes(set(range(32)) - set(b"\t\n\r"))
_DECLARATION_BYTES = 256
_DECLARED = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_MARKUP = re.compile(r"[\s\ufeff]*<(?:[?!]|[^\W\d][\w.:-]*[\s/>])")
# PHP prints its warnings with these, ahead of the document.
_SERVER_NOISE = {"br", "b"}


class XmlReader(Reader):
    suffixes = (".xml", ".rdf", ".lido", ".edm", ".marcxml", ".mods", ".ead", ".rss", ".atom")

    def recognises(self, file: InputFile, head: bytes) -> bool:
        if head.startswith(b"<?xml"):
            return True
        text = decoding.preview(head[:1024])
        # A table may start with a header such as <id>.
        return bool(_MARKUP.match(text)) and (file.suffix not in (".csv", ".tsv") or "<?xml" in text)

    def read(self, file: InputFile, run: Run) -> Iterator[Item | Deletion]:
        scanner, root, tags = _open(file, run)
        known = run.options.item_path or survey.PATH_BY_ROOT.get(root.name) or run.item_paths.get(root.name)
        path = known or _guess(scanner, root, file, run)
        splitter = Splitter(scanner, file, run, path)
        yield from splitter.split(tags)
        if splitter.found:
            if run.options.item_path or root.name not in survey.PATH_BY_ROOT:
                run.used_item_paths[path] = None
            return
        scanner, root, tags = _open(file, run)
        if run.options.item_path:
            tree = survey.outline(scanner.peek(survey.SURVEYED_BYTES))
            offered = ", ".join(survey.repeated_paths(tree)) if tree is not None else f"/{root.name}"
            raise NoItemsError(
                f"The item path {path} finds nothing in {file.origin}.",
                f"Try {offered}; or set --item-path to auto to have it guessed.",
            )
        if known and root.name not in survey.PATH_BY_ROOT and _holds_elements(scanner, root):
            run.warn("item-path-changed", f"Nothing is at {path}, where items were.", "", file.origin)
            path = _guess(scanner, root, file, run)
            run.used_item_paths[path] = None
            splitter = Splitter(scanner, file, run, path)
            yield from splitter.split(tags)
        if not splitter.found:
            raise NoItemsError(f"{file.origin} holds no records.", "Check the export.")


def _open(file: InputFile, run: Run) -> tuple[Scanner, Tag, Iterator[Tag]]:
    scanner = Scanner(_chunks(file, run), file.origin, run.max_item_bytes)
    tags = iter(scanner)
    root = next(tags, None)
    while root and root.name in _SERVER_NOISE:
        scanner.take(root)
        run.note("leading-noise", "A server's messages before the XML were passed over.", origin=file.origin)
        root = next(tags, None)
    if root is None:
        raise InputError(f"{file.origin} holds no XML element.", "Check the export.")
    if root.name.lower() == "html" and not run.options.item_path:
        raise InputError(
            f"{file.origin} is a web page, not data.",
            "It may be an error or sign-in page. Download it again.",
        )
    return scanner, root, chain([root], tags)


def _holds_elements(scanner: Scanner, root: Tag) -> bool:
    """An export of no records must not be taken for one record of a new kind."""
    tree = survey.outline(scanner.peek(survey.SURVEYED_BYTES))
    return (
        tree is not None and survey.guess_item_path(tree) != f"/{root.name}" and len(tree.findall("*/*")) > 0
    )


def _guess(scanner: Scanner, root: Tag, file: InputFile, run: Run) -> str:
    tree = survey.outline(scanner.peek(survey.SURVEYED_BYTES))
    if tree is not None and survey.is_empty(tree):
        # It may only look empty because it is broken, and then that is the thing to say.
        FragmentParser(scanner.doctype, file.origin, run).parse(scanner.take(root))
        raise NoItemsError(f"{file.origin} holds no records.", "Check the export.")
    run.item_paths[root.name] = f"/{root.name}" if tree is None else survey.guess_item_path(tree)
    return run.item_paths[root.name]


def _chunks(file: InputFile, run: Run) -> Iterator[bytes]:
    """The file as UTF-8 with line feeds, and without control characters."""
    whole = _plain(file, run)
    held, line, has_dropped = b"", 1, False
    for chunk in [whole] if whole else _utf8(file, run):
        chunk, held = held + chunk, b""
        if b"\r" in chunk:
            if chunk.endswith(b"\r"):
                chunk, held = chunk[:-1], b"\r"
            chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        cleaned = chunk.translate(None, _CONTROL_BYTES)
        if len(cleaned) < len(chunk) and not has_dropped:
            has_dropped = True
            first = min(at for at in map(chunk.find, _CONTROL_BYTES) if at >= 0)
            problem = decoding.control_characters(chr(chunk[first]), line + chunk.count(b"\n", 0, first))
            run.report([problem], file.origin)
        line += 0 if whole else chunk.count(b"\n")
        yield cleaned


def _plain(file: InputFile, run: Run) -> bytes:
    """The whole file, if it is small and plainly UTF-8, as most are that hold one record."""
    if run.options.encoding or file.charset or file.size > decoding.CHUNK:
        return b""
    content = file.head(decoding.CHUNK)
    declaration = _DECLARED.search(content, 0, _DECLARATION_BYTES)
    if b"\0" in content[:4] or (declaration and declaration[1].lower() != b"utf-8"):
        return b""
    try:
        content.decode()
    except UnicodeDecodeError:
        return b""
    return content


def _utf8(file: InputFile, run: Run) -> Iterator[bytes]:
    with file.open() as stream:
        declaration = _DECLARED.search(stream.read(_DECLARATION_BYTES))
        declared = declaration[1].decode() if declaration else file.charset
        encoding = decoding.detect(stream, file.origin, run.options.encoding, declared)
        if (encoding.name, encoding.errors) == (decoding.UTF_8, "strict"):
            run.report(encoding.problems, file.origin)
            stream.seek(encoding.skip)
            yield from iter(lambda: stream.read(decoding.CHUNK), b"")
            return
        text = decoding.Text(stream, file.origin, encoding)
        while piece := text.read(decoding.CHUNK):
            yield piece.encode()
        run.report(text.problems, file.origin)
