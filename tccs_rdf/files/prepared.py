"""Values that are made from the package's own files alone, kept in the user's cache folder so that a start is quick.

They are pickles, so one is loaded only if no other user can have written it. No data of a user goes into one.
"""

import io
import os
import pickle
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeVar

from platformdirs import user_cache_path

from tccs_rdf import shipped
from tccs_rdf.files.output import replacing

T = TypeVar("T")


def prepared(name: str, make: Callable[[], T]) -> T:
    """Returns what `make` gives, or has given since the package last changed. It runs if nothing can be kept."""
    if (folder := _folder()) is None:
        return make()
    file = folder / f"{name}.pickle"
    with suppress(OSError), file.open("rb") as stream:
        stored = memoryview(stream.read())
        if _is_trusted(os.fstat(stream.fileno())) and stored[:8] == _seal(stored[8:]):
            kept: T = pickle.loads(stored[8:])
            return kept
    value = make()
    with suppress(OSError):
        with replacing(file, is_durable=False) as draft:
            content = pickled(value)
            draft.write(_seal(content) + content)
        file.chmod(file.stat().st_mode & ~0o022)
    return value


def _folder() -> Path | None:
    """The folder for this installation's files. An account without a home has none."""
    try:
        home = user_cache_path("tccs-rdf", appauthor=False)
    except RuntimeError:
        return None
    installation = zlib.crc32(ascii((sys.version, shipped.PACKAGE)).encode())
    return home / f"{installation:08x}" if home.is_absolute() else None


def _is_trusted(status: os.stat_result) -> bool:
    """Whether only this user or root can have written the file. On Windows, the cache folder is the user's alone."""
    return sys.platform == "win32" or (status.st_uid in (0, os.getuid()) and not status.st_mode & 0o022)


def _seal(content: bytes | memoryview) -> bytes:
    return _stamp() + zlib.crc32(content).to_bytes(4)


@cache
def _stamp() -> bytes:
    """A checksum of the size and time of each shipped file, as Python tells that bytecode is out of date."""
    states = [(entry.path, entry.stat().st_size, entry.stat().st_mtime_ns) for entry in shipped.files()]
    return zlib.crc32(ascii((sys.version, states)).encode()).to_bytes(4)


def pickled(value: object, pickler: type[pickle.Pickler] = pickle.Pickler) -> bytes:
    """Pickles a value, also if it has read-only mappings as the model does, which pickle does not know."""
    stream = io.BytesIO()
    writer = pickler(stream)
    writer.dispatch_table = {MappingProxyType: lambda mapping: (_read_only, (dict(mapping),))}
    writer.dump(value)
    return stream.getvalue()


def _read_only(mapping: dict[str, Any]) -> MappingProxyType[str, Any]:
    return MappingProxyType(mapping)
