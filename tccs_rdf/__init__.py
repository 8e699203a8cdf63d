"""Lift, validate, slice and publish CCS/TMS railway data as RDF. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING

from tccs_rdf.deferred import defer_imports

if TYPE_CHECKING:
    from tccs_rdf.drafting.draft import LeftOut as LeftOut
    from tccs_rdf.errors import TccsError as TccsError
    from tccs_rdf.findings import (
        Accepted as Accepted,
        Change as Change,
        Finding as Finding,
        Gap as Gap,
        SkippedShape as SkippedShape,
        Unchecked as Unchecked,
    )
    from tccs_rdf.jobs.accept import accept as accept
    from tccs_rdf.jobs.convert import Converted as Converted, convert as convert
    from tccs_rdf.jobs.derive import Derived as Derived, derive as derive
    from tccs_rdf.jobs.diff import diff as diff
    from tccs_rdf.jobs.export import export_model as export_model
    from tccs_rdf.jobs.fix import Fixed as Fixed, fix as fix
    from tccs_rdf.jobs.gaps import gaps as gaps
    from tccs_rdf.jobs.lift import Lifted as Lifted, lift as lift
    from tccs_rdf.jobs.model import (
        check_model as check_model,
        model_ontology as model_ontology,
        model_shapes as model_shapes,
    )
    from tccs_rdf.jobs.publish import Published as Published, publish as publish
    from tccs_rdf.jobs.pull import pull as pull
    from tccs_rdf.jobs.query import query as query
    from tccs_rdf.jobs.reason import Reasoned as Reasoned, reason as reason
    from tccs_rdf.jobs.rules import rules as rules
    from tccs_rdf.jobs.slice import (
        slice_data as slice_data,
        slice_ontology as slice_ontology,
        slice_shapes as slice_shapes,
    )
    from tccs_rdf.jobs.validate import Report as Report, validate as validate
    from tccs_rdf.validation.catalogue import Rule as Rule

# No folder or file of the package may have one of these names: importing it would hide the function.
_PUBLIC = {
    "drafting.draft": ["LeftOut"],
    "errors": ["TccsError"],
    "findings": ["Accepted", "Change", "Finding", "Gap", "SkippedShape", "Unchecked"],
    "jobs.accept": ["accept"],
    "jobs.convert": ["Converted", "convert"],
    "jobs.derive": ["Derived", "derive"],
    "jobs.diff": ["diff"],
    "jobs.export": ["export_model"],
    "jobs.fix": ["Fixed", "fix"],
    "jobs.gaps": ["gaps"],
    "jobs.lift": ["Lifted", "lift"],
    "jobs.model": ["check_model", "model_ontology", "model_shapes"],
    "jobs.publish": ["Published", "publish"],
    "jobs.pull": ["pull"],
    "jobs.query": ["query"],
    "jobs.reason": ["Reasoned", "reason"],
    "jobs.rules": ["rules"],
    "jobs.slice": ["slice_data", "slice_ontology", "slice_shapes"],
    "jobs.validate": ["Report", "validate"],
    "validation.catalogue": ["Rule"],
}

defer_imports(module for module in _PUBLIC if module.startswith("jobs."))

# Hidden from type checkers, which would otherwise take any misspelt name for a public one.
if not TYPE_CHECKING:
    __all__ = sorted(name for names in _PUBLIC.values() for name in names)

    def __getattr__(name):
        for module, names in _PUBLIC.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")

    def __dir__():
        return sorted({*globals(), *__all__})
