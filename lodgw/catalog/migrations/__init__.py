"""Alembic migrations: `versions/format_N.py` leads from the format before to format N."""

from pathlib import Path
from typing import Any

from alembic.operations import Operations
from alembic.runtime.migration import MigrationContext, MigrationStep
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

FOLDER = Path(__file__).parent


def migrate(connection: Connection, version_table: str, target: int) -> None:
    """Runs inside the caller's transaction, so all steps happen or none."""
    scripts = ScriptDirectory(FOLDER)

    def steps(heads: tuple[str, ...], _context: Any) -> list[Any]:
        revisions = scripts.iterate_revisions(str(target), heads[0] if heads else "base")
        return [MigrationStep.upgrade_from_script(scripts.revision_map, each) for each in revisions][::-1]

    context = MigrationContext.configure(connection, opts={"version_table": version_table, "fn": steps})
    with Operations.context(context):
        context.run_migrations()
