"""Where the installation is. Apart from `home`, so that asking loads no database library."""

import os
from pathlib import Path


def default_home() -> Path:
    return Path(os.environ.get("LODGW_HOME") or "lodgw-data")
