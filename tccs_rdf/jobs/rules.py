"""The catalogue of the rules."""

from __future__ import annotations

from tccs_rdf.data.options import InputOptions
from tccs_rdf.options import Paths, gathered
from tccs_rdf.validation.catalogue import Rule, rules_in
from tccs_rdf.validation.shapes import built_in_index, rules_of_all_releases


def rules(*, models: Paths = ()) -> tuple[Rule, ...]:
    """Returns the built-in rules, sorted by name.

    Args:
        models: As for `validate`.
    """
    return tuple(run(gathered(InputOptions, locals())).values())


def run(options: InputOptions) -> dict[str, Rule]:
    return dict(
        sorted((rules_in(rules_of_all_releases()) | rules_in(built_in_index(options.vocabulary))).items())
    )
