"""The files behind the paths that a user passes."""

import gzip
import hashlib
import os
import sys
import zlib
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from io import BufferedReader, BytesIO
from pathlib import Path
from typing import IO

from tccs_rdf.errors import TccsError, log
from tccs_rdf.overwriting import note_input
from tccs_rdf.read.decode import decode

PathLike = str | os.PathLike[str]

# Per file, after decompression. The files of a station have less than 1 MB.
MAX_BYTES = 512 * 2**20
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
    # None for standard input.
    path: Path | None

    @property
    def suffix(self) -> str:
        return _suffix(self.name)

    @property
    def base(self) -> str | None:
        """What relative IRIs in the file are relative to."""
        return self.path.absolute().as_uri() if self.path else None

    def read(self) -> Content:
        try:
            size = self.path.stat().st_size if self.path else 0
            if size > MAX_BYTES:
                raise self._too_large()
            with self.path.open("rb") if self.path else sys.stdin.buffer as stream:
                data = stored = b"".join(self._blocks(stream, size))
            if stored.startswith(_GZIP):
                # Measure first, so that a small file that unpacks to gigabytes takes no memory.
                for _ in self._blocks(gzip.GzipFile(fileobj=BytesIO(stored))):
                    pass
                data = gzip.decompress(stored)
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise TccsError(f"the gzip data is damaged or cut short: {error}", self.name) from error
        except OSError as error:
            raise TccsError(f"cannot be read: {error.strerror}", self.name) from error
        return Content(decode(data, self.name), hashlib.sha256(stored).hexdigest())

    def is_larger_than(self, size: int) -> bool:
        """After decompression. False for what is no ordinary file, or cannot be read: `read` says why."""
        try:
            if self.path is None or not self.path.is_file():
                return False
            with self.path.open("rb") as stored:
                return len(decompressed(stored).read(size + 1)) > size
        except (OSError, EOFError, zlib.error):
            return False

    def sha256(self) -> str:
        with Path(self.name).open("rb") as stored:
            return hashlib.file_digest(stored, "sha256").hexdigest()

    def _blocks(self, stream: IO[bytes] | gzip.GzipFile, expected: int = 0) -> Iterator[bytes]:
        size = 0
        while block := stream.read(max(expected - size, _BLOCK)):
            size += len(block)
            if size > MAX_BYTES:
                raise self._too_large()
            yield block

    def _too_large(self) -> TccsError:
        return TccsError(f"larger than the limit of {MAX_BYTES // 2**20} MiB for one file", self.name)


def decompressed(stored: BufferedReader) -> BufferedReader | gzip.GzipFile:
    return gzip.GzipFile(fileobj=stored) if stored.peek(2)[:2] == _GZIP else stored


def is_repeat(name: str, sha256: str, first_with: dict[str, str]) -> bool:
    """Whether another file has had this content. `first_with` remembers the files so far."""
    if first_with.setdefault(sha256, name) != name:
        log.warning("%s: the same file as %s is given twice, and is read once", name, first_with[sha256])
    return first_with[sha256] != name


def find_sources(paths: Iterable[PathLike], suffixes: Collection[str]) -> list[Source]:
    """Each file once. A folder stands for the files below it that have one of `suffixes`, gzipped or not."""
    sources: dict[Path | None, Source] = {}
    for given in paths:
        for source in _expand(Path(given), suffixes):
            note_input(source.path or _STANDARD_INPUT)
            identity = Path(os.path.realpath(source.path)) if source.path else None
            if sources.setdefault(identity, source) is not source:
                log.warning("%s: the same file is given twice, and is read once", source.name)
    return sorted(sources.values(), key=lambda source: source.name)


def _expand(path: Path, suffixes: Collection[str]) -> list[Source]:
    if str(path) == "-":
        return [Source("<stdin>", None)]
    if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises on a name that is too long
        return [Source(str(path), path)]
    files = list(_walk(path, set()))
    wanted = [file for file in files if _suffix(file.name) in suffixes]
    if not wanted:
        raise TccsError(
            f"the folder holds no data: no file in it ends in {', '.join(sorted(suffixes))}", str(path)
        )
    if others := sorted(str(file.relative_to(path)) for file in set(files) - set(wanted)):
        more = f" and {len(others) - 3} more" if len(others) > 3 else ""
        log.info("%s: passed over, by their endings: %s%s", path, ", ".join(others[:3]), more)
    return [Source(str(file), file) for file in wanted]


def _walk(folder: Path, seen: set[Path]) -> Iterator[Path]:
    seen.add(folder.resolve())
    try:
        entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
    except OSError as error:
        raise TccsError(f"cannot be read: {error.strerror}", str(folder)) from error
    for entry in entries:
        if not entry.is_dir():
            yield entry
        elif entry.resolve() not in seen:
            yield from _walk(entry, seen)


def _suffix(name: str) -> str:
    return Path(name.lower().removesuffix(".gz")).suffix
