"""Writing the index of one version of a vocabulary: an SQLite file that never changes afterwards."""

import hashlib
import itertools
import json
import re
import sqlite3
from collections import Counter
from operator import itemgetter
from pathlib import Path
from typing import Any

from lodgw.errors import InputError
from lodgw.identity import slug
from lodgw.packing import digest
from lodgw.progress import Progress
from lodgw.skos.describing import Describer, Description
from lodgw.skos.dialects import INVERSES
from lodgw.skos.entry import LABEL_ROLES, TERMS, Kind
from lodgw.skos.folding import fold, loose_key, singular, unqualified
from lodgw.skos.staging import Staging
from lodgw.skos.statements import MINTED

_TABLES = """
PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000;
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT);
CREATE TABLE subjects (number INTEGER PRIMARY KEY, uri TEXT, ntriples TEXT);
CREATE TABLE entries (
    number INTEGER PRIMARY KEY, uri TEXT UNIQUE, key TEXT UNIQUE, kind TEXT, deprecated INTEGER,
    typed INTEGER, top INTEGER DEFAULT 0, texts TEXT,
    -- A copy of its rows in `links`, so that an entry is read in one step.
    outward TEXT
);
-- `target` is the entry that `uri` names, if there is one.
CREATE TABLE links (
    source INTEGER, relation TEXT, uri TEXT, target INTEGER, PRIMARY KEY (source, relation, uri)
) WITHOUT ROWID;
-- Numbered from short to long, so that a search meets the likeliest first and can stop early.
CREATE TABLE labels (
    number INTEGER PRIMARY KEY, entry INTEGER, role INTEGER, language TEXT, text TEXT, folded TEXT,
    core TEXT, loose TEXT, kind TEXT, deprecated INTEGER
);
CREATE VIRTUAL TABLE label_words USING fts5(
    words, content='', tokenize="ascii tokenchars '+#'", prefix='1 2 3', columnsize=0
);
-- `first` and `last` are two letters of each end, read inwards.
CREATE TABLE words (word TEXT PRIMARY KEY, first TEXT, last TEXT, size INTEGER, uses INTEGER) WITHOUT ROWID;
CREATE TEMP TABLE stated (source TEXT, relation TEXT, uri TEXT);
CREATE TEMP TABLE doubtful (number INTEGER PRIMARY KEY);
CREATE TEMP TABLE unsorted (entry, role, language, text, folded, core, loose);
"""
_HYPHEN = re.compile(r"(?<=[^\W\d])[-‐](?=[^\W\d])")
_IS_TERM = f"kind IN {TERMS}"
_LINKING = f"""
DELETE FROM entries WHERE number IN doubtful
    AND EXISTS (SELECT 1 FROM entries WHERE {_IS_TERM} AND number NOT IN doubtful)
    AND (texts NOT LIKE '%"prefLabel"%' OR uri NOT IN (
        SELECT uri FROM stated WHERE relation IN ('broader', 'member') UNION
        SELECT source FROM stated WHERE relation IN ('broader', 'topConceptOf')
    ));
-- A thesaurus that describes its makers is no authority file for that.
DELETE FROM entries WHERE kind = 'agent' AND EXISTS (SELECT 1 FROM entries WHERE kind = 'concept')
    AND uri IN (SELECT uri FROM stated WHERE relation = 'credit');
DELETE FROM stated WHERE relation = 'credit';
INSERT OR IGNORE INTO links
    SELECT s.number, relation, stated.uri, t.number FROM stated
    JOIN entries s ON s.uri = stated.source LEFT JOIN entries t ON t.uri = stated.uri;
INSERT OR IGNORE INTO links SELECT source, 'inScheme', uri, target FROM links WHERE relation = 'topConceptOf';
UPDATE entries SET outward = (
    SELECT json_group_array(json_array(relation, links.uri, target)) FROM links WHERE source = number
);
CREATE INDEX links_back ON links (target, relation);
CREATE INDEX links_out ON links (uri) WHERE relation LIKE '%Match' OR relation = 'sameAs';
UPDATE entries SET deprecated = 1 WHERE number IN (SELECT source FROM links WHERE relation = 'replacedBy');
UPDATE entries SET top = 1 WHERE {_IS_TERM} AND NOT deprecated AND NOT EXISTS (
    SELECT 1 FROM links JOIN entries parent ON parent.number = target
    WHERE source = entries.number AND relation = 'broader' AND target != source AND NOT parent.deprecated
        AND parent.{_IS_TERM}
);
INSERT INTO labels (entry, role, language, text, folded, core, loose, kind, deprecated)
    SELECT unsorted.*, kind, deprecated FROM unsorted JOIN entries ON number = entry
    ORDER BY length(core), folded, role;
CREATE INDEX labels_folded ON labels (folded);
CREATE INDEX labels_loose ON labels (loose);
CREATE INDEX labels_entry ON labels (entry, role);
INSERT INTO label_words (rowid, words) SELECT number, searchable(folded) FROM labels;
INSERT INTO label_words (label_words) VALUES ('optimize');
CREATE VIRTUAL TABLE temp.vocabulary USING fts5vocab(main, label_words, row);
INSERT INTO words
    SELECT term, substr(term, 1, 2), substr(term, -1) || substr(term, -2, 1), length(term), doc
    FROM vocabulary;
CREATE INDEX words_first ON words (size, first);
CREATE INDEX words_last ON words (size, last);
CREATE INDEX subjects_uri ON subjects (uri);
CREATE INDEX entries_top ON entries (top) WHERE top;
CREATE INDEX entries_groups ON entries (kind) WHERE kind IN ('scheme', 'collection');
"""
_UNREACHED = f"""
WITH RECURSIVE reached(number) AS (
    SELECT number FROM entries WHERE top UNION
    SELECT source FROM links JOIN reached ON target = reached.number WHERE relation = 'broader'
) SELECT number FROM entries WHERE {_IS_TERM} AND NOT deprecated AND number NOT IN reached
"""


def build_index(staging: Staging, path: Path, progress: Progress, kind: Kind | None = None) -> str:
    """Returns the digest of the statements and `kind`, which is what plain concepts stand for."""
    database = sqlite3.connect(path)
    try:
        database.create_function("searchable", 1, _searchable, deterministic=True)
        database.executescript(_TABLES)
        hasher, triples = hashlib.sha256(f"{kind or ''}\n".encode()), 0
        mints = False
        describer = Describer(staging)
        progress.stage("Indexing terms")
        for number, (uri, statements) in enumerate(staging.subjects(), 1):
            ntriples = "".join([each.ntriple() for each in statements])
            hasher.update(ntriples.encode())
            mints = mints or MINTED in ntriples
            triples += len(statements)
            database.execute("INSERT INTO subjects VALUES (?, ?, ?)", (number, uri, ntriples))
            description = describer.describe(statements)
            if description.kind == "concept" and kind:
                description.kind = kind
            if description.kind:
                _add_entry(database, number, uri, description)
                progress.advance()
        database.executescript(_LINKING)
        _open_cycles(database)
        facts = _facts(database) | {"triples": triples, "mints": mints}
        if not facts["concepts"]:
            raise InputError(
                "The source describes no concepts.",
                "Give a SKOS vocabulary, an authority file, or a spreadsheet of terms.",
            )
        database.executemany(
            "INSERT INTO facts VALUES (?, ?)", [(k, json.dumps(v)) for k, v in facts.items()]
        )
        database.commit()
    finally:
        database.close()
    return hasher.hexdigest()[:32]


def _searchable(folded: str) -> str:
    """The words of a label, followed by the singular of those that have one."""
    words = folded.split()
    return " ".join(words + [each for each in map(singular, words) if each not in words])


def _add_entry(database: sqlite3.Connection, number: int, uri: str, found: Description) -> None:
    key = slug(re.split("[/#:=]", uri.rstrip("/#"))[-1])
    if database.execute("SELECT 1 FROM entries WHERE key = ?", (key,)).fetchone():
        key = f"{key}-{digest(uri)[:10]}"
    texts = json.dumps(found.texts, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    row = (number, uri, key, found.kind, found.deprecated, found.typed, texts)
    database.execute("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, 0, ?, NULL)", row)
    if found.doubtful:
        database.execute("INSERT INTO doubtful VALUES (?)", (number,))
    stated = []
    for relation, targets in found.links.items():
        for target in targets:
            if relation in INVERSES:
                stated.append((target, INVERSES[relation], uri))
            if relation not in INVERSES or relation == "related":
                stated.append((uri, relation, target))
    database.executemany("INSERT INTO stated VALUES (?, ?, ?)", stated)
    labels = []
    for role, name in enumerate(LABEL_ROLES):
        for text, language in found.texts.get(name, ()):
            # "water-colour" is also found as "watercolour".
            for form in dict.fromkeys((text, _HYPHEN.sub("", text))):
                if folded := fold(form):
                    bare = unqualified(form, person=found.kind == "agent")
                    core = folded if bare == form else fold(bare) or folded
                    labels.append((number, role, language, text, folded, core, loose_key(core)))
    database.executemany("INSERT INTO unsorted VALUES (?, ?, ?, ?, ?, ?, ?)", labels)


def _open_cycles(database: sqlite3.Connection) -> None:
    """Make one concept of each parentless cycle a top concept, so that browsing reaches everything."""
    unreached = {number for (number,) in database.execute(_UNREACHED)}
    parents = "SELECT target FROM links WHERE source = ? AND relation = 'broader' AND target != source"
    children = "SELECT source FROM links WHERE target = ? AND relation = 'broader'"
    for number in sorted(unreached):
        if number not in unreached:
            continue
        climbed = set()
        while number not in climbed:
            climbed.add(number)
            above = (each for (each,) in database.execute(parents, (number,)) if each in unreached)
            number = next(above, number)
        database.execute("UPDATE entries SET top = 1 WHERE number = ?", (number,))
        waiting = [number]
        while waiting:
            if (each := waiting.pop()) in unreached:
                unreached.remove(each)
                waiting += [child for (child,) in database.execute(children, (each,))]


def _facts(database: sqlite3.Connection) -> dict[str, Any]:
    kinds = Counter(dict(database.execute("SELECT kind, count(*) FROM entries GROUP BY kind")))
    # Publishers retire a concept by taking its class away. Its URI is still known, but no longer counts.
    concepts, deprecated, untyped = database.execute(
        "SELECT total(typed OR NOT deprecated), total(deprecated), total(NOT typed AND NOT deprecated) "
        f"FROM entries WHERE {_IS_TERM}"
    ).fetchone()
    counted = database.execute(
        f"SELECT language, role, count(DISTINCT entry || text) FROM labels "
        f"WHERE role < 3 AND {_IS_TERM} GROUP BY language, role"
    )
    languages = {
        language: {LABEL_ROLES[role]: count for _, role, count in rows}
        for language, rows in itertools.groupby(counted, itemgetter(0))
    }
    in_lower_case, labels = database.execute(
        "SELECT total(text GLOB '[a-z]*'), count(*) FROM labels WHERE role = 0"
    ).fetchone()
    initials = database.execute("SELECT DISTINCT language, substr(folded, 1, 1) FROM labels WHERE role = 0")
    letters: dict[str, list[str]] = {}
    for language, letter in sorted(initials):
        letters.setdefault(language, []).append(letter)
    return {
        "concepts": int(concepts),
        "deprecated": int(deprecated),
        "untyped": int(untyped),
        "kinds": kinds,
        "languages": dict(sorted(languages.items(), key=lambda each: -each[1].get("prefLabel", 0))),
        "letters": letters,
        "capitals_mark_names": 3 * in_lower_case >= labels,
    }
