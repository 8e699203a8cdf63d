"""Values that are made from the package's own files alone, kept beside its bytecode so that a start is quick.

They are pickles, and as trusted as the bytecode beside them. No data of a user goes into one.
"""

import io
import os
import pickle
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeVar

from tccs_rdf import shipped

T = TypeVar("T")


def prepared(name: str, make: Callable[[], T]) -> T:
    """What `make` gives, or has given since the package last changed. Where nothing can be kept, it always runs."""
    file = Path(cache_from_source(str(shipped.PACKAGE / f"{name.replace('.', '-')}.py"))).with_suffix(
        ".pickle"
    )
    with suppress(OSError):
        stored = memoryview(file.read_bytes())
        if stored[:8] == _seal(stored[8:]):
            kept: T = pickle.loads(stored[8:])
            return kept
    value, draft = make(), file.with_suffix(f".{os.urandom(6).hex()}")
    try:
        with suppress(OSError):
            file.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("xb") as stream:
                content = pickled(value)
                stream.write(_seal(content) + content)
            draft.replace(file)
    finally:
        with suppress(OSError):
            draft.unlink()
    return value


def _seal(content: bytes | memoryview) -> bytes:
    return _stamp() + zlib.crc32(content).to_bytes(4)


@cache
def _stamp() -> bytes:
    """By the size and time of each file, as Python tells that bytecode is out of date."""
    states = [(entry.path, entry.stat().st_size, entry.stat().st_mtime_ns) for entry in shipped.files()]
    return zlib.crc32(ascii((sys.version, states)).encode()).to_bytes(4)


def pickled(value: object, pickler: type[pickle.Pickler] = pickle.Pickler) -> bytes:
    """The model's mappings are read-only views, which pickle does not know."""
    stream = io.BytesIO()
    writer = pickler(stream)
    writer.dispatch_table = {MappingProxyType: lambda mapping: (_read_only, (dict(mapping),))}
    writer.dump(value)
    return stream.getvalue()


def _read_only(mapping: dict[str, Any]) -> MappingProxyType[str, Any]:
    return MappingProxyType(mapping)
