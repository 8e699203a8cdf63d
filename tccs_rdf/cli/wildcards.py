"""Expands wildcards in paths on Windows, where the shell leaves that to the program.

Typer's own expansion would also rewrite a reason, a `$` in a folder's name, or the brackets of `station[1].xml`.
"""

import glob
import re
import sys
from pathlib import Path


def with_wildcards_expanded(value: object) -> object:
    """Returns an argument's value with each pattern replaced by the paths that match it.

    If the argument takes only one path, a pattern is replaced only if it has exactly one match.
    """
    if sys.platform == "win32":
        if isinstance(value, Path) and len(found := _matches(value)) == 1:
            return found[0]
        if isinstance(value, list | tuple) and value and isinstance(value[0], Path):
            return [match for path in value for match in _matches(path)]
    return value


def _matches(path: Path) -> list[Path]:
    """The paths that match, or else the path itself. Only `*` and `?` are wildcards, since no name can hold those."""
    # Only a plain ~ is the home folder. Python would also expand the name of Office's lock file ~$infra.xml.
    path = path.expanduser() if path.parts[:1] == ("~",) else path
    if not re.search("[*?]", str(path)):
        return [path]
    return sorted(map(Path, glob.glob(str(path).replace("[", "[[]"), recursive=True))) or [path]  # noqa: PTH207
