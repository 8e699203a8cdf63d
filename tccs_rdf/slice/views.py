"""Views by name."""

from collections.abc import Collection, Sequence

from tccs_rdf.errors import TccsError
from tccs_rdf.model.schema import Model, Struct


def checked_views(views: Sequence[str], known: Collection[str]) -> list[str]:
    """The views in upper case, as `known` are. Raises for one that is not known."""
    for view in views or [""]:
        if view.upper() not in known:
            raise TccsError(
                f"there is no view '{view}'; the views are {', '.join(sorted(known)).lower() or 'none'}"
            )
    return [view.upper() for view in views]


def structs_of(model: Model, views: Sequence[str]) -> list[Struct]:
    packages = {package.view: package for package in model.packages.values() if package.structs}
    return [struct for view in checked_views(views, packages) for struct in packages[view].structs]
