"""A further format that only tests have. It adds a column, rewrites rows, and alters a table that others
refer to with ON DELETE CASCADE, which SQLite does by dropping it."""

import shutil
from pathlib import Path

from lodgw.catalog import migrations
from lodgw.catalog.engine import schema

_MIGRATION = """
import sqlalchemy as sa
from alembic import op

revision = "{number}"
down_revision = "{earlier}"


def upgrade():
    op.add_column("datasets", sa.Column("motto", sa.Text()))
    op.execute("UPDATE datasets SET motto = 'upgraded'")
    with op.batch_alter_table("outputs") as outputs:
        outputs.alter_column("creator", nullable=True)
    op.create_table("later", sa.Column("id", sa.Integer(), primary_key=True))
    {last_step}
"""


def write_next_format(folder, last_step=""):
    shutil.copytree(migrations.FOLDER / "versions", folder / "versions")
    text = _MIGRATION.format(number=schema.FORMAT + 1, earlier=schema.FORMAT, last_step=last_step)
    (folder / "versions" / "format_next.py").write_text(text)
    return folder


def become_next_version(folder, assign=setattr):
    assign(migrations, "FOLDER", Path(folder))
    assign(schema, "FORMAT", schema.FORMAT + 1)
