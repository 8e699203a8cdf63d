"""A release of the data model, as a value. Code outside this folder takes one, and names none."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from tccs_rdf.data.objects import Obj
from tccs_rdf.data.releases.move import Moved
from tccs_rdf.data.releases.step import Roots, Step
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.definition import Definition
from tccs_rdf.model.schema import Model
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.terms import Triple

# Takes the roots to move, the roots beside them that are of the target already, and the two vocabularies.
Mover = Callable[[Sequence[Obj], Sequence[Obj], Vocabulary, Vocabulary], Moved]


@dataclass(frozen=True)
class Release:
    definition: Definition
    # From each older release whose files can be read as this one. The first that recognises a file is taken.
    steps: tuple[Step, ...] = ()
    # By name, from each other release that jobs can work in.
    moves: Mapping[str, Mover] = field(default_factory=dict)
    # Whether a file is of this release and not of the default one. Of a graph, None says that it may be of either.
    shows_in_tree: Callable[[Raw], bool] | None = None
    shows_in_graph: Callable[[Collection[Triple]], bool | None] | None = None
    # Takes an object of the default release, and the objects of this release that were made from it. Returns the
    # items of the object's list in their order after a conversion and back, or none if that cannot reorder them.
    reordered: Callable[[Obj, Sequence[Obj]], Sequence[Obj]] = lambda _old, _made: ()

    @property
    def name(self) -> str:
        return self.definition.name

    @property
    def reads(self) -> list[str]:
        """The releases that its files may be of."""
        return [*(step.name for step in self.steps), self.name]

    def step_for(self, model: Model, roots: Roots, stated: str | None) -> Step:
        """The step from the release that the user has `stated`, or else from the one that the file looks like."""
        steps = {step.name: step for step in (*self.steps, Step(self.name))}
        if stated:
            return steps[stated]
        return next(step for step in steps.values() if step.shows is None or step.shows(model, roots))
