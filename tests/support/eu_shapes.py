"""The shape sets of the EU's validator."""

from tests.support.paths import REFERENCE

_CORE = ["infra-shapes_v1.3", "eng-shapes_v1.3"]
_NAMES = {
    "core-1.3": _CORE,
    "eng-1.3": [*_CORE, "infra-dataprep-shapes_v1.3", "eng-dataprep-shapes_v1.3"],
    "eng-1.4": [f"{part}-shapes_v1.4.0" for part in ("infra", "eng", "infra-dataprep", "eng-dataprep")],
    "tp-1.3": ["tp-shapes_v1.3"],
    "tp-1.4": ["tp-shapes_v1.4.0"],
}
SETS = {
    key: [REFERENCE / "eu-validator-shapes" / f"{name}.ttl" for name in names]
    for key, names in _NAMES.items()
}
# The types of the validator for release 1.4.0, each with all files that it may run.
TYPES_1_4 = {
    key: [
        file
        for package in packages
        for file in sorted((REFERENCE / "eu-validator-shapes").glob(f"{package}-*shapes_v1.4.0.ttl"))
    ]
    for key, packages in {
        "infra": ["infra"],
        "eng": ["infra", "eng"],
        "tp": ["infra", "tp"],
        "map": ["map"],
    }.items()
}
PUBLISHERS_TURTLE = REFERENCE / "scheibenberg" / "rdf" / "Scheibenberg_ERJU_2025-05-23_.ttl"
# The files of release 1.4.0 that declare a package, by its prefix.
MODEL_SHAPES = {
    prefix: REFERENCE / "eu-validator-shapes" / f"{prefix}-shapes_v1.4.0.ttl"
    for prefix in ("infra", "eng", "tp", "map", "ss026")
}
OPP_SHAPES = REFERENCE / "eu-validator-opp" / "opp-shapes_v1.4.0.ttl"
