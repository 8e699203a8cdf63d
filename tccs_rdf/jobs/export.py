"""The model as meta-model JSON, XML Schema, JSON Schema or Protocol Buffers: a file for each package."""

import json
from pathlib import Path
from typing import Literal

from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import TccsError, log
from tccs_rdf.files.output import write_all
from tccs_rdf.files.overwriting import one_job
from tccs_rdf.files.sources import Source
from tccs_rdf.model.generate.json_schema import generate_json_schema
from tccs_rdf.model.generate.meta_json import generate_json
from tccs_rdf.model.generate.proto import generate_proto
from tccs_rdf.model.generate.xsd import generate_xsd
from tccs_rdf.options import PathLike, Paths, gathered

ExportForm = Literal["json", "xsd", "json-schema", "proto"]

_GENERATORS = {
    "json": (generate_json, "json"),
    "xsd": (generate_xsd, "xsd"),
    "json-schema": (generate_json_schema, "json"),
    "proto": (generate_proto, "proto"),
}


def export_model(
    *models: PathLike, to: ExportForm, output: PathLike, ontology: Paths = (), target: str | None = None
) -> tuple[Path, ...]:
    """Writes packages in another form, and returns the files.

    Args:
        models: The packages, as JSON, XSD or shapes. By default the built-in ones.
        to, output: The form, and the folder to write to.
        ontology, target: As for `validate`.
    """
    with one_job():
        return run(to, gathered(InputOptions, locals()), Path(output), only_given=True)


def run(form: str, options: InputOptions, folder: Path, only_given: bool) -> tuple[Path, ...]:
    """Writes the packages. With `only_given`, it writes only the user's, if any, and those that their files import."""
    if form not in _GENERATORS:
        raise TccsError(f"cannot write the model as '{form}', only as {', '.join(_GENERATORS)}")
    vocabulary, (generate, ending) = options.releases.of_packages(), _GENERATORS[form]
    model = vocabulary.model
    prefixes = (only_given and model.given) or list(model.packages)
    packages = [
        model.packages[p] for p in (model.used_by(prefixes) if form in ("xsd", "proto") else prefixes)
    ]
    texts = {folder / f"{package.prefix}.{ending}": generate(vocabulary, package) for package in packages}
    if len({str(path).lower() for path in texts}) < len(texts):
        raise TccsError("two prefixes differ only in letter case, so Windows would give them one file")
    for path in texts if ending == "json" else ():
        _check_kind(path, is_schema=form == "json-schema")
    write_all(texts)
    for package in packages:
        if package.constraints:
            log.warning(
                "%s: its shapes demand more than these files can say; validate checks that with the shapes as --model",
                package.prefix,
            )
        for attribute in (
            a for struct in package.structs for a in struct.unavailable if form != "json" and not a.term
        ):
            log.warning("%s is left out, since no given package has %s", attribute.qualified, attribute.type)
    return tuple(texts)


def _check_kind(path: Path, is_schema: bool) -> None:
    """Refuses to overwrite another kind of JSON: models, schemas and data are all named after their packages."""
    if not Source(str(path), path).exists:
        return
    try:
        with path.open("rb") as stream:
            members = json.load(stream)
    except (OSError, ValueError, RecursionError):
        members = None
    if not isinstance(members, dict) or ("$defs" if is_schema else "prefix") not in members:
        kind = "JSON Schema" if is_schema else "meta-model package"
        raise TccsError(
            f"is no {kind} as this command writes it, and would be lost; write to another folder", str(path)
        )
