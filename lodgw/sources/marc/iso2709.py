"""The structure of ISO 2709 records."""

import re
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

RECORD_END, FIELD_END, SUBFIELD = b"\x1d", b"\x1e", b"\x1f"
LEADER_LENGTH = 24
# The standard allows 99,999 bytes, but catalogues do export longer records.
MAX_RECORD_BYTES = 10_000_000

_BETWEEN_RECORDS = b"\r\n\x00\x1a \xef\xbb\xbf"
_START = re.compile(rb"[\d ]{5}[ -~]{7}[\d ]{5}[ -~]{7}(?:[0-9A-Za-z]{3}\d{9})+\x1e")
_ENTRY = re.compile(rb"([0-9A-Za-z]{3})(\d{4})(\d{5})")


class DamagedRecordError(Exception):
    """Its argument completes the sentence "The record …"."""


class Record(NamedTuple):
    leader: str
    fields: list[tuple[str, bytes]]
    # False where the directory's lengths were wrong, as after a change of encoding.
    is_exact: bool

    @property
    def is_unimarc(self) -> bool:
        tags = {tag for tag, _ in self.fields}
        if tags & {"245", "008"}:
            return False
        return "200" in tags or self.leader[20:] == "450 "


def starts_a_record(head: bytes) -> bool:
    return bool(_START.match(head.lstrip(_BETWEEN_RECORDS)))


def split_records(stream: BinaryIO) -> Iterator[bytes]:
    """By their end marks and not their stated lengths, so that one damaged record costs no other."""
    rest, is_skipping = b"", False
    while chunk := stream.read(1 << 18):
        *whole, rest = (rest + chunk).split(RECORD_END)
        if is_skipping:
            whole, rest, is_skipping = whole[1:], rest if whole else b"", not whole
        yield from (record for each in whole if (record := each.lstrip(_BETWEEN_RECORDS)))
        if len(rest) > MAX_RECORD_BYTES:
            yield rest
            rest, is_skipping = b"", True
    if rest.strip(_BETWEEN_RECORDS):
        yield rest.strip(_BETWEEN_RECORDS)


def parse_record(data: bytes) -> Record:
    if len(data) > MAX_RECORD_BYTES:
        raise DamagedRecordError(f"is over the limit of {MAX_RECORD_BYTES // 10**6} MB")
    start = _START.match(data)
    if not start:
        raise DamagedRecordError("has no leader and directory")
    entries = _ENTRY.findall(data, LEADER_LENGTH, start.end())
    body = data[start.end() :]
    leader = data[:LEADER_LENGTH].decode()
    stated = [(tag.decode(), int(offset), int(offset) + int(length)) for tag, length, offset in entries]
    if all(body.find(FIELD_END, begin) == end - 1 for _, begin, end in stated):
        return Record(leader, [(tag, body[begin : end - 1]) for tag, begin, end in stated], True)
    *values, after = body.split(FIELD_END)
    if len(values) != len(entries) or after:
        raise DamagedRecordError("is cut off, or does not match its directory")
    if len(body) <= 99_999:
        stated.sort(key=lambda entry: entry[1])
    return Record(leader, [(entry[0], value) for entry, value in zip(stated, values, strict=True)], False)
