"""The version that is installed."""

from importlib import metadata


def installed() -> str:
    try:
        return metadata.version("tccs-rdf")
    except metadata.PackageNotFoundError:
        return "(not installed)"
