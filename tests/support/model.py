from tccs_rdf.data.releases.built_in import DEFAULT_RELEASE
from tccs_rdf.model import load


def load_model(paths=()):
    return load.load_model(DEFAULT_RELEASE.definition, paths)
