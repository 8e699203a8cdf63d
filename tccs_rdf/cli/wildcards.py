"""Wildcards in paths on Windows, whose shells leave those to the program.

Typer's own expansion would also rewrite a reason, a `$` in a folder's name, or the brackets of `station[1].xml`.
"""

import glob
import re
import sys
from pathlib import Path


def with_wildcards_expanded(value: object) -> object:
    """The value of an argument or option. Where only one path is taken, a pattern must have exactly one match."""
    if sys.platform == "win32":
        if isinstance(value, Path) and len(found := _matches(value)) == 1:
            return found[0]
        if isinstance(value, list | tuple) and value and isinstance(value[0], Path):
            return [match for path in value for match in _matches(path)]
    return value


def _matches(path: Path) -> list[Path]:
    """The paths that match, or else the path itself. Only `*` and `?` are wildcards, since no name can hold those."""
    # Python would also take Office's lock file ~$infra.xml for a user's home.
    path = path.expanduser() if path.parts[:1] == ("~",) else path
    if not re.search("[*?]", str(path)):
        return [path]
    return sorted(map(Path, glob.glob(str(path).replace("[", "[[]"), recursive=True))) or [path]  # noqa: PTH207
