"""The releases that a job can work in."""

from tccs_rdf.data.releases.from_1_0 import FROM_1_0
from tccs_rdf.data.releases.from_1_1 import FROM_1_1
from tccs_rdf.data.releases.release import Release
from tccs_rdf.model.definition import Definition

# The step from 1.1 changes nothing in a file of 1.1.1, so those two need no telling apart.
RELEASE_1_1_1 = Release(Definition("1.1.1", "model", "alignment.json", "structure.ttl"), (FROM_1_0, FROM_1_1))
DEFAULT_RELEASE = RELEASE_1_1_1
