"""A release of the data model, as a value. Code outside this folder takes one, and names none."""

from dataclasses import dataclass

from tccs_rdf.data.releases.step import Roots, Step
from tccs_rdf.errors import TccsError
from tccs_rdf.model.definition import Definition
from tccs_rdf.model.schema import Model


@dataclass(frozen=True)
class Release:
    definition: Definition
    # From each release whose files can be read as this one. The first that recognises a file is taken.
    steps: tuple[Step, ...]

    @property
    def name(self) -> str:
        return self.definition.name

    def step_for(self, model: Model, roots: Roots, stated: str | None) -> Step:
        """For a file that the user has `stated` to be of some release, or else for what it looks like."""
        steps = {step.name: step for step in (*self.steps, Step(self.name))}
        if not stated:
            return next(step for step in steps.values() if step.shows is None or step.shows(model, roots))
        if stated not in steps:
            raise TccsError(f"there is no release '{stated}'; the releases are {', '.join(steps)}")
        return steps[stated]
