"""Settings come from `lodgw.toml` in the home folder, overridden by `LODGW_*` variables.

Each module of this package declares one section of that file.
"""

from lodgw.settings.loading import Section, Settings, setting

__all__ = ["Section", "Settings", "setting"]
