"""A zip, which stands for a folder. Nothing is unpacked to disk."""

import posixpath
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import IO

from tccs_rdf.errors import TccsError
from tccs_rdf.files.sources import is_hidden

_ENCRYPTED = 0x1


class Archive:
    def __init__(self, stored: bytes, name: str) -> None:
        self._name = name
        try:
            self._zip = zipfile.ZipFile(BytesIO(stored))
        except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
            raise self._damaged(error) from error
        # By their paths, with forward slashes, which some Windows programs do not write.
        self.members: dict[str, zipfile.ZipInfo] = {}
        for member in self._zip.infolist():
            written = member.filename.replace("\\", "/")
            path = posixpath.normpath("/" + written).lstrip("/")
            if not written.endswith("/") and self.members.setdefault(path, member) is not member:
                raise TccsError(f"the zip holds {path} twice; keep one of the two", name)

    @property
    def visible(self) -> list[str]:
        """The paths of the members, without hidden files and the resource forks that macOS adds."""
        return sorted(
            path
            for path in self.members
            if not any(is_hidden(step) or step.startswith("__MACOSX") for step in path.split("/"))
        )

    @contextmanager
    def open(self, path: str) -> Iterator[IO[bytes]]:
        member = self.members.get(path)
        if member is None:
            raise TccsError(f"the zip does not hold {path}", self._name)
        if member.flag_bits & _ENCRYPTED:
            raise TccsError(f"{path} is protected by a password; unpack the zip first", self._name)
        # Python cannot unpack the other methods a piece at a time, so no size limit would hold.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise TccsError(
                f"{path} is packed by a method other than deflate; unpack the zip first", self._name
            )
        try:
            stream = self._zip.open(member)
        except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
            raise self._damaged(error) from error
        try:
            with stream:
                yield stream
        except zipfile.BadZipFile as error:
            raise self._damaged(error) from error

    def _damaged(self, error: Exception) -> TccsError:
        return TccsError(f"the zip is damaged or cut short: {error}", self._name)
