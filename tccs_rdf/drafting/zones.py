"""The track on which a vehicle fouls a switch or crossing, as paths."""

from collections.abc import Iterator, Sequence
from itertools import cycle, islice

from tccs_rdf.drafting.survey import NotDerivableError, Survey, TrackPiece
from tccs_rdf.rdf.namespaces import TRACK
from tccs_rdf.rdf.terms import Term

# Its pieces, in the order of travel.
Course = tuple[TrackPiece, ...]


def courses_from(survey: Survey, site: Term, start: Term) -> list[Course]:
    """The paths on one track of a switch or crossing, which begins at the leg or the position `start`.

    There are several if the track forks again before it is clear, and has a fouling point on each branch.
    """
    sides: dict[bool, list[Course]] = {False: [], True: []}
    for zone in survey.along(site, TRACK.zone):
        if survey.one(zone, TRACK.start) == start:
            is_rising, course = _course_of(survey, zone)
            sides[is_rising].append(course)
    down, up = (_longest(courses) for courses in sides.values())
    if start in survey.along(site, TRACK.leg):
        courses = down + up or _longest(list(_run_offs(survey, start)))
    elif down and up:
        pairs = islice(zip(cycle(down), cycle(up)), max(len(down), len(up)))
        courses = [_joined(*pair) for pair in pairs]
    else:
        raise NotDerivableError("A crossing needs four fouling points, one on each side of each track.")
    courses = _longest([tuple(stretch for stretch in course if stretch.length) for course in courses])
    for course in courses:
        survey.check_path(course)
    return courses


def _course_of(survey: Survey, zone: Term) -> tuple[bool, Course]:
    """Whether the zone leaves its start towards greater offsets, and its path."""
    spans = {
        one: survey.one(span, TRACK.other)
        for span in survey.along(zone, TRACK.span)
        for one in survey.along(span, TRACK.one)
    }
    entries, course, stops = [survey.one(zone, TRACK.start)], [], []
    while spans:
        if len(entries) != 1:
            raise NotDerivableError("More than one way leads to one of its fouling points.")
        stops.append(spans.pop(entries[0]))
        course.append(survey.spot(entries[0])._replace(end=survey.spot(stops[-1]).end))
        entries = [end for end in survey.along(stops[-1], TRACK.meets) if end in spans]
    first = course[0]
    return first.end > first.start if first.length else not survey.is_true(stops[0], TRACK.isOrigin), tuple(
        course
    )


def _run_offs(survey: Survey, leg: Term, before: Course = ()) -> Iterator[Course]:
    """Yields the paths to the end of a leg's track, which ends before it is clear, as at trap points."""
    if not (before or survey.is_true(leg, TRACK.isRunOff)):
        raise NotDerivableError("One of its legs has no fouling point.")
    far = survey.one(leg, TRACK.opposite)
    course = (*before, survey.spot(leg)._replace(end=survey.spot(far).end))
    onward = [
        end
        for end in survey.along(far, TRACK.meets)
        if survey.spot(end).element not in {s.element for s in course}
    ]
    for end in onward:
        yield from _run_offs(survey, end, course)
    if not onward:
        yield course


def _joined(down: Course, up: Course) -> Course:
    """The path from the end of one course, over the crossing where both start, to the end of the other."""
    *back, last = (TrackPiece(stretch.element, stretch.end, stretch.start) for stretch in reversed(down))
    return (*back, last._replace(end=up[0].end), *up[1:])


def _longest(courses: Sequence[Course]) -> list[Course]:
    """The courses that no other one covers."""
    kept: list[Course] = []
    for course in sorted(courses, key=lambda course: (-sum(stretch.length for stretch in course), course)):
        if not any(covers(other, course) for other in kept):
            kept.append(course)
    return kept


def covers(pieces: Sequence[TrackPiece], course: Course) -> bool:
    return all(any(piece.covers(stretch) for piece in pieces) for stretch in course if stretch.length)


def shared(these: Sequence[TrackPiece], those: Sequence[TrackPiece]) -> int:
    """The length of the track that both cover."""
    return sum(one.shared_with(other) for one in these for other in those)


def misfit(these: Sequence[TrackPiece], those: Sequence[TrackPiece]) -> int:
    """The length of the track that only one of the two covers."""
    return sum(stretch.length for stretch in (*these, *those)) - 2 * shared(these, those)
