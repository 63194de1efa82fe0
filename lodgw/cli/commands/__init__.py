"""One module for each command, named after it, with the Click command in `command`.

`lodgw --help` imports them all, so they import actions inside their functions.
"""
