"""Python's garbage collector, set for lodgw's own processes. A program that imports lodgw keeps its own."""

import atexit
import functools
import gc

_NEW_OBJECTS_BETWEEN_COLLECTIONS = 10_000


@functools.cache
def collect_sparingly() -> None:
    """Otherwise a quarter of a short command goes on searching the libraries' objects for garbage, while
    they are imported and again at exit."""
    gc.set_threshold(_NEW_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
