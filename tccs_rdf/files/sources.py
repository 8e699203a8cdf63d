"""One input file: on disk, in a zip, or on standard input."""

import gzip
import hashlib
import os
import posixpath
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from io import BytesIO
from pathlib import Path
from typing import IO, TYPE_CHECKING
from urllib.parse import quote

from tccs_rdf.errors import TccsError, log, why_not
from tccs_rdf.files.decode import decode
from tccs_rdf.files.overwriting import note_input

if TYPE_CHECKING:
    from tccs_rdf.files.archive import Archive


# For a file or a whole zip, after all expansion. The files of a station have less than 1 MB.
MAX_BYTES = 512 * 2**20
ZIP = (b"PK\x03\x04", b"PK\x05\x06")
OFFICE_LOCK = "~$"
_BLOCK = 2**20
_STANDARD_INPUT = 0
_GZIP = b"\x1f\x8b"


@dataclass(frozen=True)
class Content:
    text: str
    # Of the file as it is stored, so that `sha256sum` gives the same.
    sha256: str


@dataclass(frozen=True)
class Source:
    name: str
    # None for standard input. For a member of a zip, the zip's.
    path: Path | None
    # False if the user has only named the folder or zip that holds it.
    is_named: bool = True
    archive: "Archive | None" = None
    member: str = ""

    @property
    def suffix(self) -> str:
        return Path(self.name.lower().removesuffix(".gz")).suffix

    @property
    def base(self) -> str | None:
        """What relative IRIs in the file are relative to."""
        member = f"/{quote(self.member)}" if self.archive else ""
        return self.path.absolute().as_uri() + member if self.path else None

    def beside(self, relative: str) -> "Source":
        assert self.path is not None
        if self.archive is None:
            return Source(str(self.path.parent / relative), self.path.parent / relative)
        member = posixpath.join(posixpath.dirname(self.member), relative)
        return replace(self, name=f"{self.path}{os.sep}{member}", member=member)

    def siblings(self) -> list["Source"]:
        """The other files in its folder."""
        if self.archive:
            folder = posixpath.dirname(self.member)
            names = [posixpath.basename(m) for m in self.archive.visible if posixpath.dirname(m) == folder]
        else:
            names = []
            with suppress(OSError):
                names = sorted(entry.name for entry in self.path.parent.iterdir()) if self.path else []
        others = (self.beside(name) for name in names if not is_hidden(name))
        return [other for other in others if other.exists and other.base != self.base]

    @property
    def exists(self) -> bool:
        return self.member in self.archive.members if self.archive else self.can_be_read_twice

    def read(self) -> Content:
        data = stored = self.stored()
        if stored.startswith(_GZIP):
            with self._failing_clearly():
                # Measure first, so that a small file that unpacks to gigabytes takes no memory.
                if _length(gzip.GzipFile(fileobj=BytesIO(stored)), MAX_BYTES) > MAX_BYTES:
                    raise too_large(self.name)
                data = gzip.decompress(stored)
        if data.startswith(ZIP):
            raise TccsError(
                "a zip, which is read only if you pass its own path; do so, or unpack it", self.name
            )
        return Content(decode(data, self.name), hashlib.sha256(stored).hexdigest())

    def stored(self) -> bytes:
        with self._opened() as stream:
            expected = self.path.stat().st_size if self.path and not self.archive else 0
            blocks, size = [], 0
            while max(size, expected) <= MAX_BYTES:
                blocks.append(stream.read(max(expected - size, _BLOCK)))
                size += len(blocks[-1])
                if not blocks[-1]:
                    return b"".join(blocks[:-1])
        raise too_large(self.name)

    @property
    def can_be_read_twice(self) -> bool:
        return self.path is not None and os.path.isfile(self.path)  # noqa: PTH113 - Path raises on a long name

    @contextmanager
    def unpacked(self) -> Iterator[IO[bytes] | gzip.GzipFile]:
        """The content as a stream, with no limit on its size. Only if it `can_be_read_twice`."""
        with self._opened() as stream:
            is_gzip = stream.read(len(_GZIP)) == _GZIP
            stream.seek(0)
            yield gzip.GzipFile(fileobj=stream) if is_gzip else stream

    def size(self, most: int) -> int:
        """The size after decompression. Counting stops once it is above `most`."""
        with self.unpacked() as stream:
            return _length(stream, most)

    def sha256(self) -> str:
        with self._opened() as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()  # type: ignore[arg-type]

    @contextmanager
    def _opened(self) -> Iterator[IO[bytes]]:
        note_input(self.path or _STANDARD_INPUT)
        opening: AbstractContextManager[IO[bytes]]
        with self._failing_clearly():
            if self.archive:
                opening = self.archive.open(self.member)
            else:
                opening = self.path.open("rb") if self.path else nullcontext(sys.stdin.buffer)
            with opening as stream:
                yield stream

    @contextmanager
    def _failing_clearly(self) -> Iterator[None]:
        try:
            yield
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            kind = "zip" if self.archive else "gzip data"
            raise TccsError(f"the {kind} is damaged or cut short: {error}", self.name) from error
        except OSError as error:
            raise TccsError(f"cannot be read: {why_not(error)}", self.name) from error


def is_hidden(name: str) -> bool:
    """Whether a file or folder of this name is no data. Office writes ~$infra.xml while infra.xml is open."""
    return name.startswith((".", OFFICE_LOCK))


def leaves_folder(path: str) -> bool:
    """Whether a normalised relative path leads outside. A colon or backslash could name a drive or a server."""
    return re.search(r"^/|^\.\.(/|$)|[:\\\x00]", path) is not None


def _length(stream: IO[bytes] | gzip.GzipFile, most: int) -> int:
    size = 0
    while size <= most and (block := stream.read(_BLOCK)):
        size += len(block)
    return size


def too_large(file: str, when: str = "") -> TccsError:
    return TccsError(
        f"larger than the limit of {MAX_BYTES // 2**20} MiB for one file{when and ', ' + when}", file
    )


def is_repeat(name: str, sha256: str, first_with: dict[str, str]) -> bool:
    """Whether another file has had this content. `first_with` remembers the files so far."""
    if first_with.setdefault(sha256, name) != name:
        log.warning("%s: the same file as %s is given twice, and is read once", name, first_with[sha256])
    return first_with[sha256] != name
