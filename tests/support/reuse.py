"""Compiling once per run what a real process compiles once per life.

Hundreds of tests each open a catalog and make an application of their own, and would spend a third of their
time compiling the same SQL, templates and URL builders. Processes that tests start are left as they are.
"""

from functools import cache

from jinja2 import BytecodeCache
from sqlalchemy.util import LRUCache
from werkzeug.routing import Rule

from lodgw.catalog.engine.database import Catalog


class _Statements:
    """SQLAlchemy begins each key with the dialect, of which every engine has its own."""

    def __init__(self):
        self._compiled = LRUCache(3000)

    def get(self, key):
        return self._compiled.get((key[0].name, *key[1:]))

    def __setitem__(self, key, compiled):
        self._compiled[key[0].name, *key[1:]] = compiled


class _Templates(BytecodeCache):
    def __init__(self):
        self._compiled = {}

    def load_bytecode(self, bucket):
        bucket.code = self._compiled.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket):
        self._compiled[bucket.key, bucket.checksum] = bucket.code


COMPILED_TEMPLATES = _Templates()


def share_compiled_statements(patch):
    opening, statements = Catalog.__init__, _Statements()

    def open_catalog(self, *arguments):
        opening(self, *arguments)
        self.engine.update_execution_options(compiled_cache=statements)

    patch.setattr(Catalog, "__init__", open_catalog)


def compile_url_builders_on_first_use(patch):
    compiling = Rule._compile_builder

    def deferred(rule, append_unknown):
        compiled = cache(lambda: compiling(rule, append_unknown))
        return lambda self, /, **values: compiled()(self, **values)

    patch.setattr(Rule, "_compile_builder", deferred)
