"""Meta-model packages checked, or written as OWL or SHACL."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import log
from tccs_rdf.findings import Finding
from tccs_rdf.jobs.whole import Rdf
from tccs_rdf.model.generate.ontology import generate_ontology
from tccs_rdf.model.generate.shapes import generate_shapes
from tccs_rdf.options import PathLike, Paths, gathered
from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.validation.shapes import built_in_shapes

if TYPE_CHECKING:
    from rdflib import Graph


def check_model(*models: PathLike, target: str | None = None) -> tuple[Finding, ...]:
    """Returns what is wrong in packages.

    Args:
        models: The packages, as JSON, XSD or shapes. By default the built-in ones.
        target: As for `validate`.
    """
    return tuple(run_check(gathered(InputOptions, locals())))


def model_ontology(*models: PathLike, ontology: Paths = (), target: str | None = None) -> Graph:
    """Returns packages as OWL and SKOS.

    Args:
        models: The packages, as JSON, XSD or shapes. By default the built-in ones.
        ontology, target: As for `validate`.
    """
    return run("ontology", gathered(InputOptions, locals()), only_given=True).graph()


def model_shapes(*models: PathLike, ontology: Paths = (), target: str | None = None) -> Graph:
    """Returns the structure of packages as SHACL shapes.

    Args:
        models: The packages, as JSON, XSD or shapes. By default the built-in ones.
        ontology, target: As for `validate`.
    """
    return run("shapes", gathered(InputOptions, locals()), only_given=True).graph()


def run_check(options: InputOptions) -> list[Finding]:
    return options.releases.check_packages()


def run(form: Literal["ontology", "shapes", "rules"], options: InputOptions, only_given: bool) -> Rdf:
    """Generates the form, where 'rules' are all shapes that validate uses. `only_given` omits the built-in packages."""
    vocabulary = options.releases.of_packages() if only_given else options.vocabulary
    if form == "rules":
        shapes = built_in_shapes(vocabulary)
        if any(predicate == SH.rule for _, predicate, _ in shapes):
            log.info("the position rules need sh:rule; run pySHACL with -a, or it passes their faults")
        return Rdf(shapes, vocabulary)
    generate = generate_ontology if form == "ontology" else generate_shapes
    return Rdf(generate(vocabulary, vocabulary.model.given if only_given else None), vocabulary)
