"""Files that travel with an export without being part of it."""

import re

_SYSTEM = re.compile(r"(?:^|/)(?:__MACOSX/|\.(?!\.?/)|~\$|(?:Thumbs\.db|desktop\.ini)$)|~$", re.IGNORECASE)
_OTHER = """jpg jpeg png gif tif tiff bmp webp svg jp2 dng cr2 nef psd ico mp3 wav flac ogg mp4 mov avi
    mkv webm glb obj ply stl pdf doc docx odt rtf ppt pptx md html htm css js xsd xsl xslt dtd rng sch
    md5 sha1 sha256 sha512 log bak tmp ini exe dll py sh bat url lnk"""
_OTHER_SUFFIXES = {f".{each}" for each in _OTHER.split()}
_COMPANION = re.compile(
    r"read_?me|liesmich|lisezmoi|licen[cs]e|copying|notice|changelog|manifest(?:-\w+)?|index|checksums?"
    r"|datapackage|bag-info|bagit",
    re.IGNORECASE,
)


def is_system_file(name: str) -> bool:
    """What an operating system or an editor left behind, which is not worth a word."""
    return _SYSTEM.search(name) is not None


def is_other_kind(name: str) -> bool:
    return name[name.rfind(".") :].lower() in _OTHER_SUFFIXES


def may_be_companion(name: str) -> bool:
    """Whether the file more likely describes the export, and so is read only if no other holds items."""
    stem, dot, suffix = name.rpartition("/")[2].rpartition(".")
    return suffix.lower() == "txt" or _COMPANION.fullmatch(stem if dot else suffix) is not None


def printable(name: str) -> str:
    """A file name that a database and a terminal will take, whatever bytes it was saved with."""
    if name.isprintable():
        return name
    text = name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return "".join(each if each.isprintable() else "\ufffd" for each in text)
