"""Changes to the graph, cut into parts that each make one request and can be sent again and again."""

import dataclasses
import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from lodgw.batching import batched
from lodgw.packing import pack, unpack

_GRAPHS_PER_PART = 100
_BYTES_PER_STATEMENT = 400


@dataclass
class Part:
    """Its fields take effect in this order. Catalogs hold parts as JSON, so the names must stay."""

    # Empty the store first.
    clears: bool = False
    dropped: list[str] = field(default_factory=list)
    # By graph, lines of N-Triples.
    removed: dict[str, list[str]] = field(default_factory=dict)
    added: dict[str, list[str]] = field(default_factory=dict)
    # At the end, make the merge that of the named graphs, whatever it holds.
    remerges: bool = False

    def packed(self) -> bytes:
        fields = {each.name: getattr(self, each.name) for each in dataclasses.fields(self)}
        return pack(json.dumps(fields, ensure_ascii=False).encode())

    @classmethod
    def unpacked(cls, packed: bytes) -> "Part":
        return cls(**json.loads(unpack(packed)))

    def pieces(self, most: int) -> Iterator["Part"]:
        """The same change in smaller parts, should the limit have been lowered since it was cut."""
        if sum(map(len, [*self.removed.values(), *self.added.values()])) <= most:
            yield self
            return
        yield Part(self.clears, self.dropped)
        for side in ("removed", "added"):
            for name, lines in getattr(self, side).items():
                for batch in batched(lines, most):
                    piece = Part()
                    getattr(piece, side)[name] = batch
                    yield piece
        yield Part(remerges=self.remerges)


class PartWriter:
    """Takes what `GraphWriter` takes, and hands each full part to `keep`."""

    def __init__(self, keep: Callable[[Part], None], statements: int, *, clears: bool = False) -> None:
        self._keep = keep
        self._most = statements
        self._part = Part(clears)
        self._statements = self._bytes = 0

    def replace(self, name: str, ntriples: bytes) -> None:
        # A record that fits in one part changes in one step.
        if self._statements + ntriples.count(b"\n") > self._most:
            self._flush()
        self.remove(name)
        self.amend(name, b"", ntriples)

    def remove(self, name: str) -> None:
        part = self._part
        if name in part.added or name in part.dropped or len(part.dropped) >= _GRAPHS_PER_PART:
            self._flush()
        self._part.dropped.append(name)

    def amend(self, name: str, removed: bytes, added: bytes) -> None:
        for side, ntriples in (("removed", removed), ("added", added)):
            for line in filter(None, ntriples.split(b"\n")):
                if self._statements >= self._most or self._bytes >= self._most * _BYTES_PER_STATEMENT:
                    self._flush()
                getattr(self._part, side).setdefault(name, []).append(line.decode())
                self._statements += 1
                self._bytes += len(line)

    def remerge(self) -> None:
        self._part.remerges = True
        self._flush()

    def finish(self) -> None:
        self._flush()

    def close(self) -> None:
        self._part = Part()

    def _flush(self) -> None:
        if self._part != Part():
            self._keep(self._part)
        self._part, self._statements, self._bytes = Part(), 0, 0
