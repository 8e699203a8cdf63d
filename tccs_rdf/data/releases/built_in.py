"""The releases that a job can work in."""

from functools import partial

from tccs_rdf.data.releases.from_1_0 import FROM_1_0
from tccs_rdf.data.releases.from_1_1 import FROM_1_1
from tccs_rdf.data.releases.release import Release
from tccs_rdf.data.releases.v1_4 import signs
from tccs_rdf.data.releases.v1_4.down import move_down
from tccs_rdf.data.releases.v1_4.names import STRUCTS
from tccs_rdf.data.releases.v1_4.reordered import reordered
from tccs_rdf.data.releases.v1_4.up import move_up
from tccs_rdf.model.definition import Definition

_1_1_1 = Definition("1.1.1", ".")
_1_4_0 = Definition(
    "1.4.0",
    "releases/1.4.0",
    borrowed=("ontology/model/aps.json", "ontology/model/oc.json"),
    renamed=tuple(STRUCTS.items()),
    is_rdf_first=True,
)

# The step from 1.1 changes nothing in a file of 1.1.1, so those two need no telling apart.
RELEASE_1_1_1 = Release(_1_1_1, (FROM_1_0, FROM_1_1), {"1.4.0": move_down})
RELEASE_1_4_0 = Release(
    _1_4_0,
    moves={"1.1.1": move_up},
    shows_in_tree=signs.shows_in_tree,
    shows_in_graph=partial(signs.shows_in_graph, former=_1_1_1, new=_1_4_0),
    reordered=reordered,
)
# Oldest first.
RELEASES = {release.name: release for release in (RELEASE_1_1_1, RELEASE_1_4_0)}
# That of a file which shows no other. The engineering rules and the named queries are written in its terms.
DEFAULT_RELEASE = RELEASE_1_1_1
