"""Which track of which switch or crossing an allocation section of the inputs is meant for, even if it is faulty."""

from collections.abc import Iterable, Iterator
from math import inf

from tccs_rdf.drafting.survey import PLACES, Survey, TrackPiece
from tccs_rdf.drafting.zones import misfit, shared
from tccs_rdf.model.values import as_number
from tccs_rdf.rdf.namespaces import ERA, TRACK
from tccs_rdf.rdf.terms import Term, text_of

# A switch and one of its legs, or a crossing and its position on one track.
Home = tuple[Term, Term]
_FAULTS = PLACES | {"allocation-empty", "allocation-short"}
_WRONG_LINKS = ("allocation-symmetry", "allocation-apart")


def is_misplaced(survey: Survey, section: Term) -> bool:
    return bool(survey.violations([section], _FAULTS))


def linked_with(survey: Survey, section: Term) -> set[Term]:
    """The sections that this one depends on, and those that depend on it."""
    facts = survey.facts
    return {*facts.objects(section, ERA.dependencies), *facts.subjects(ERA.dependencies, section)} - {section}


def homes_of(survey: Survey, sections: Iterable[Term]) -> dict[Term, Home]:
    best = {section: min(_candidates(survey, section), default=None) for section in sections}
    return {section: found[-1] for section, found in best.items() if found}


def fouled(survey: Survey, home: Home) -> list[TrackPiece]:
    """The track that the fouling zones of a home cover."""
    zones = (zone for zone in survey.along(home[0], TRACK.zone) if survey.one(zone, TRACK.start) == home[1])
    return [piece for zone in zones for piece in survey.pieces(zone)]


def _candidates(survey: Survey, section: Term) -> Iterator[tuple[int, float, float, list[str], Home]]:
    """Yields each home that the section may have, after figures that are smallest for the likeliest.

    The first is how weakly it is linked with a section on the other track. The second is how badly it fits the fouling
    zones. The third is the distance to its nearest end. The site and the element decide a tie.
    """
    facts, pieces, linked = survey.facts, survey.pieces(section), linked_with(survey, section)
    guarded = survey.along(section, TRACK.guards)
    # A sound section whose partners are on no track of a site is there for another conflict, such as a gauntlet.
    is_adrift = not linked or survey.violations([section, *linked], _WRONG_LINKS)
    spots = [spot for element in _elements(survey, section) for spot in facts.subjects(TRACK.on, element)]
    for start in {*guarded, *spots}:
        for site in (*facts.subjects(TRACK.leg, start), *facts.subjects(ERA.topologicalCoordinates, start)):
            starts = survey.along(site, TRACK.leg) or survey.along(site, TRACK.position)
            across = {survey.one(other, TRACK.on) for other in starts if other != start}
            links = max(
                (_links(survey, section, o) for o in linked if across & _elements(survey, o)), default=0
            )
            if (start in guarded and (links or is_adrift)) or (links and is_misplaced(survey, section)):
                zones = fouled(survey, (site, start))
                fit = misfit(pieces, zones) if shared(pieces, zones) else inf
                tie = [site, *survey.along(start, TRACK.on)]
                yield -links, fit, _distance(survey, section, start), tie, (site, start)


def _links(survey: Survey, one: Term, other: Term) -> int:
    """How many of the two sections depend on the other."""
    return sum(b in survey.along(a, ERA.dependencies) for a, b in ((one, other), (other, one)))


def _ends(survey: Survey, section: Term) -> list[Term]:
    return [spot for end in (ERA.startsAt, ERA.endsAt) for spot in survey.along(section, TRACK.part, end)]


def _elements(survey: Survey, section: Term) -> set[Term]:
    named = (element for end in _ends(survey, section) for element in survey.along(end, ERA.onLinearElement))
    return {*named, *survey.along(section, TRACK.covers, TRACK.along)}


def _distance(survey: Survey, section: Term, start: Term) -> float:
    """The metres from a leg or position to the nearest end of the section on its element, as the inputs state that."""
    elements, at = survey.along(start, TRACK.on), survey.along(start, TRACK.at)
    ends = (end for end in _ends(survey, section) if survey.along(end, ERA.onLinearElement) == elements)
    offsets = (as_number(text_of(o)) for end in ends for o in survey.along(end, ERA.offsetFromOrigin))
    return min((abs(float(o) - float(text_of(a))) for o in offsets if o is not None for a in at), default=inf)
