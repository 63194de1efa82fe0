"""What a new format of the home folder needs: `python -m tests.support.home_formats migration|sample`."""

import json
import shutil
import sqlite3
import subprocess
import sys
import tarfile
import tempfile
from contextlib import ExitStack, closing
from pathlib import Path

from alembic.autogenerate import produce_migrations, render_python_code
from alembic.operations.ops import CreateIndexOp, UpgradeOps
from alembic.runtime.migration import MigrationContext
from sqlalchemy import TypeDecorator

from lodgw.actions.context import Context
from lodgw.actions.upkeep.backup import back_up
from lodgw.catalog import migrations
from lodgw.catalog.engine import schema
from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.tables import all_tables
from lodgw.home import Home
from tests.support.sample_answers import answers
from tests.support.sample_home import fill_everything

STORED = Path(__file__).parents[1] / "faults" / "formats"

_MIGRATION = '''"""Format {number}."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "{number}"
down_revision = {earlier!r}


def upgrade() -> None:
{body}
'''


def is_declared(name, kind="table", _parents=None):
    """SQLite's full-text indexes are made when somebody first searches."""
    return kind != "table" or not ("_texts_index" in name or name == schema.home_format.name)


def _render_type(kind, value, _context):
    # A migration must stay the same when our own types change.
    return f"sa.{value.impl!r}" if kind == "type" and isinstance(value, TypeDecorator) else False


def _lines(operations, indent=""):
    code = render_python_code(
        UpgradeOps(operations), render_item=_render_type, render_as_batch=schema.FORMAT > 1
    )
    return [indent + line for line in code.splitlines() if "# ###" not in line]


def write_migration():
    """From what differs between the earlier migrations and the tables."""
    earlier = schema.FORMAT - 1
    with closing(Catalog("sqlite:///" + tempfile.mktemp())) as catalog, catalog.write() as connection:
        if earlier:
            migrations.migrate(connection, schema.home_format.name, earlier)
        context = MigrationContext.configure(connection, opts={"include_name": is_declared})
        operations = produce_migrations(context, all_tables()).upgrade_ops.ops
    Path(catalog.engine.url.database).unlink()
    only_postgresql = []
    for group in (each for each in operations if hasattr(each, "ops")):
        for each in list(group.ops):
            if isinstance(each, CreateIndexOp) and each.kw.get("postgresql_using"):
                group.ops.remove(each)
                only_postgresql.append(each)
    body = _lines(operations)
    if only_postgresql:
        body += ['    if op.get_context().dialect.name == "postgresql":', *_lines(only_postgresql, "    ")]
    path = migrations.FOLDER / "versions" / f"format_{schema.FORMAT}.py"
    path.write_text(
        _MIGRATION.format(
            number=schema.FORMAT, earlier=str(earlier) if earlier else None, body="\n".join(body)
        )
    )
    for command in (["format"], ["check", "--fix"]):
        subprocess.run([sys.executable, "-m", "ruff", *command, "--quiet", path], check=True)


def write_sample():
    """A home folder, a backup of it, and what every later version must find in them."""
    stem = STORED / f"format-{schema.FORMAT}"
    # The paths of sources are stored, so this one must say nothing of its maker.
    (folder := Path("/tmp/lodgw-sample")).mkdir()
    with ExitStack() as stack:
        stack.callback(shutil.rmtree, folder)
        secrets = fill_everything(folder)
        with closing(Home(folder / "home")) as home:
            back_up(Context(home), stem.with_suffix(".zip"), overwrite=True)
            stem.with_suffix(".zip").chmod(0o644)
        with closing(sqlite3.connect(folder / "home/catalog.sqlite")) as database:
            database.execute("VACUUM")
        with tarfile.open(stem.with_suffix(".tar.xz"), "w:xz") as archive:
            archive.add(folder / "home", "home", filter=_impersonal)
        with closing(Home(folder / "home")) as home:
            found = answers(home, secrets)
    lines = ",\n".join(f"  {json.dumps(key)}: {json.dumps(each)}" for key, each in found.items())
    text = f'{{\n "secrets": {json.dumps(secrets)},\n "answers": {{\n{lines}\n }}\n}}\n'
    stem.with_suffix(".json").write_text(text)


def _impersonal(member):
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    return None if Path(member.name).name.startswith("LOG") else member


if __name__ == "__main__":
    for word in sys.argv[1:] or sys.exit(__doc__):
        {"migration": write_migration, "sample": write_sample}[word]()
