"""What the IRIs of objects begin with. `{classes}` in it stands for the object's class, as ERA's rule for IRIs asks."""

import re
from functools import cache
from urllib.parse import quote

import pyoxigraph

from tccs_rdf.errors import TccsError
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.terms import Term, local_name

CLASSES = "{classes}"


def checked_base(base: str) -> str:
    try:
        pyoxigraph.NamedNode(base.replace(CLASSES, "a") + "a/b;2")
    except ValueError as error:
        hint = f"; only {CLASSES} may stand in braces" if "{" in base.replace(CLASSES, "") else ""
        raise TccsError(f"the base '{base}' is not an absolute IRI: {error}{hint}") from error
    return base if base.endswith(("/", "#", ":", "=")) else base + "/"


def base_for(base: str, vocabulary: Vocabulary, struct: str) -> str:
    return base.replace(CLASSES, classes_of(vocabulary, struct)) if CLASSES in base else base


def without_base(text: str, base: str) -> str:
    """Removes the base from the IRIs in a text, so that the rest is the same under any base."""
    return fitting(base).sub("", text) if CLASSES in base else text.replace(base, "")


def fitting(*bases: str) -> re.Pattern[str]:
    """A pattern that matches each of the bases, with any class in place of `{classes}`."""
    return re.compile("|".join("[^/#]+".join(map(re.escape, base.split(CLASSES))) for base in bases))


def classes_of(vocabulary: Vocabulary, struct: str) -> str:
    """The text for `{classes}`. The parts of a split object are one node, so they all take their base's class."""
    return _plural(vocabulary.classes[vocabulary.model.base_of(struct)].term)


@cache
def _plural(term: Term) -> str:
    """The plural of a class's name, in lower camel case: linearElements, etcsMarkers, areasOfControl."""
    name = re.sub("^[A-Z0-9]+(?![a-z])|^.", lambda match: match[0].lower(), local_name(term))
    noun, *rest = re.split("(?=Of[A-Z])", name, maxsplit=1)
    if re.search("(?:ss|us|x|z|ch|sh)$", noun):
        noun += "es"
    elif re.search("[^aeiou]y$", noun):
        noun = noun[:-1] + "ies"
    elif not re.search("(?:s|[Dd]ata)$", noun):
        noun += "s"
    return quote("".join([noun, *rest]), safe="")
