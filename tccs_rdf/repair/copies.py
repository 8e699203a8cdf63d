"""The copies of the input files: where each goes, and its bytes."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from tccs_rdf.data.read.inputs import find_data
from tccs_rdf.errors import TccsError, collected_notes
from tccs_rdf.files.decode import encoded_like
from tccs_rdf.files.sources import Content, Source, leaves_folder
from tccs_rdf.options import PathLike


def check_places(inputs: Sequence[PathLike], folder: Path) -> None:
    """Raises unless each input is a file or folder, and the copies would stay apart from the inputs."""
    for given in inputs:
        if hasattr(given, "triples") or str(given) == "-":
            raise TccsError("'fix' copies files, so it cannot take a graph or standard input")
        if Path(given).exists() and not (Path(given).is_file() or Path(given).is_dir()):
            raise TccsError("'fix' copies files, so it cannot take a pipe", str(given))
        if folder.resolve().is_relative_to(Path(given).resolve()):
            cause = f"lies in the input {given}, so the copies would be read as input; write to another place"
            raise TccsError(cause, str(folder))


def copies(
    inputs: Sequence[PathLike], read: Mapping[str, Content], edited: Mapping[str, str], folder: Path
) -> dict[Path, bytes]:
    """The content of each copy. A file in a folder or zip keeps its path in there, and a compressed one is unpacked."""
    with collected_notes():
        sources = [source for source in find_data(inputs) if source.name in read]
    # Of two files with the same content, only the first was read.
    distinct = {read[source.name].sha256: source for source in reversed(sources)}
    made: dict[Path, bytes] = {}
    # Windows does not tell names apart by their letter case.
    taken: dict[str, Source] = {}
    for source in sorted(distinct.values(), key=lambda source: source.name):
        path = folder / _relative(source, inputs)
        if (other := taken.setdefault(str(path).lower(), source)) is not source:
            cause = f"its copy would be {path}, like that of {other.name}; pass a folder that holds both"
            raise TccsError(cause, source.name)
        with source.unpacked() as stream:
            data = stream.read()
        made[path] = encoded_like(edited[source.name], data, source.name) if source.name in edited else data
    return made


def _relative(source: Source, inputs: Sequence[PathLike]) -> Path:
    if source.archive and leaves_folder(source.member):
        raise TccsError(
            "on Windows, this name could lead out of the folder; unpack the zip first", source.name
        )
    path = Path(source.name)
    holder = next((Path(given) for given in inputs if Path(given) in path.parents), path.parent)
    return path.relative_to(holder).with_name(path.stem if path.suffix.lower() == ".gz" else path.name)
