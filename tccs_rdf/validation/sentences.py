"""A shape's message with names in the place of IRIs, and with what an engineer needs to find each object."""

import re

from tccs_rdf.rdf.terms import Term
from tccs_rdf.validation.labels import Labels

_IRI_IN_TEXT = re.compile(r"<[A-Za-z][\w+.-]*:[^\s<>]+>|[A-Za-z][\w+.-]*:[^\s<>\"]+")
_NEEDLESS_ZEROS = re.compile(
    r"(?<![\w.])(\d+)(?:\.0+|(\.\d*[1-9])0+)(?= (?:m|mm|km|km/h|degrees|per mille)\b)"
)
_LAST_WORD = re.compile(r"(\w+) $")


def with_names(message: str, labels: Labels, focus: Term) -> str:
    """Replaces IRIs by names. The object at fault, and any with only a GUID, is described where it first comes up."""
    message = _NEEDLESS_ZEROS.sub(lambda match: match[1] + (match[2] or ""), message)
    mentions = [found for match in _IRI_IN_TEXT.finditer(message) if (found := _mention(match, labels))]
    named, introduced = {labels.keyed(term) for term, _, _ in mentions}, set()
    text, position = "", 0
    for term, start, end in mentions:
        text, keyed = text + message[position:start], labels.keyed(term)
        if keyed in introduced or not (keyed == labels.keyed(focus) or labels.is_opaque(keyed)):
            text += labels.label(term)
        else:
            words = labels.described(term, _ends_in_kind(text, labels.noun(keyed) or ""), named)
            text += (
                words[0].upper() + words[1:] if not text and keyed == term and labels.noun(term) else words
            )
        introduced.add(keyed)
        position = end
    return text + message[position:]


def _mention(match: re.Match[str], labels: Labels) -> tuple[Term, int, int] | None:
    token = match[0]
    # The sentence's own punctuation may follow an IRI directly.
    for end in range(len(token), len(token.rstrip(".,;:)")) - 1, -1):
        term = token[:end] if token[0] == "<" else f"<{token[:end]}>"
        if labels.is_known(term):
            return term, match.start(), match.start() + end
    return None


def _ends_in_kind(text: str, noun: str) -> bool:
    """Whether the last word of the text is one of the noun's words, or their initials."""
    last, words = _LAST_WORD.search(text, text.rfind(" ", 0, -1) + 1), noun.lower().split()
    return last is not None and last[1].lower() in {*words, "".join(word[0] for word in words)} - {"of"}
