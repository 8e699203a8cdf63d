"""Which files are the data, among those that the user's paths stand for."""

from collections.abc import Iterable

from tccs_rdf.data.other_formats.recognise import starts_as_other_format
from tccs_rdf.errors import first_few, log
from tccs_rdf.files.blocks import text_blocks
from tccs_rdf.files.paths import find_sources
from tccs_rdf.files.sources import Source
from tccs_rdf.options import PathLike
from tccs_rdf.rdf.files import DATA_SUFFIXES

_STATION_SUFFIXES = {".ppxml", ".planpro", ".railml"}
_PLANPRO_MEMBER = "content.xml"


def find_data(paths: Iterable[PathLike]) -> list[Source]:
    """Lists the input files. The PlanPro and railML files in a folder are listed only if it has no other data.

    Such a file is often kept beside the CCS/TMS files that were made from it, and must not be read with them.
    """
    sources = []
    for source in find_sources(paths, DATA_SUFFIXES, _STATION_SUFFIXES):
        is_zip = source.suffix == ".planpro" and not source.is_named and not source.archive
        sources += find_sources([source.name], DATA_SUFFIXES) if is_zip else [source]
    # Beside its data, a PlanPro zip holds a layout, a manifest and attachments.
    plans = {
        source.path
        for source in sources
        if source.member == _PLANPRO_MEMBER and starts_as_other_format(next(text_blocks(source)))
    }
    others = [source for source in sources if source.path in plans and source.member != _PLANPRO_MEMBER]
    if others:
        log.info("ignored, since they are not the plan itself: %s", first_few([s.name for s in others]))
    return [source for source in sources if source not in others]
