"""Changes to the text of one XML or JSON file, in terms of the nodes of its raw tree."""

import json
import re
from bisect import bisect_left
from collections.abc import Collection, Sequence
from functools import cached_property
from xml.sax.saxutils import escape

from tccs_rdf.files.raw import Raw
from tccs_rdf.files.spans import content_span
from tccs_rdf.model.values import as_number

TextSpan = tuple[int, int]
_COMMENT = r"<!--(?:(?!-->).)*+-->"
_COMMENTS_ABOVE = re.compile(rf"^[ \t]*((?:{_COMMENT}\s*)+)", re.DOTALL | re.MULTILINE)
_COMMENT_BESIDE = re.compile(rf"(?:[ \t]*{_COMMENT})*", re.DOTALL)


class Edits:
    def __init__(self, text: str) -> None:
        self._text = text
        # What takes the place of a span: new text, or another span with its own edits.
        self._texts: dict[TextSpan, str] = {}
        self._moves: dict[TextSpan, TextSpan] = {}

    def replace(self, scalar: Raw, text: str) -> None:
        """Gives a single value this text."""
        span = _span(scalar)
        if scalar.kind == "element":
            self._texts[content_span(scalar, self._text)] = escape(text)
        elif scalar.kind == "attribute":
            quote = self._text[span[0]]
            self._texts[span] = quote + escape(text, {quote: f"&#{ord(quote)};"}) + quote
        else:
            is_number = scalar.kind == "number" and as_number(text) is not None
            self._texts[span] = text if is_number else json.dumps(text)

    def reorder(self, items: Sequence[Raw], order: Sequence[int]) -> None:
        """Puts the items of a list into the order of these indexes. An XML comment moves with its item."""
        spans = list(map(self._with_comments, items))
        self._moves |= {span: spans[index] for span, index in zip(spans, order, strict=True)}

    def drop(self, field: Raw, items: Collection[Raw]) -> None:
        """Takes items out of a list. In XML, a list that is left empty goes too, since the schemas allow none."""
        gone, spans = set(map(_span, items)), [_span(child) for child in field.children if child.span]
        if field.kind == "array":
            has_kept = False
            for index, (start, end) in enumerate(spans):
                if (start, end) not in gone:
                    has_kept = True
                elif has_kept:
                    self._texts[spans[index - 1][1], end] = ""
                else:
                    self._texts[start, spans[index + 1][0] if index + 1 < len(spans) else end] = ""
            return
        for start, end in [_span(field)] if gone >= set(spans) else gone:
            while self._text[start - 1].isspace():
                start -= 1
            self._texts[start, end] = ""

    def result(self) -> str:
        spans = sorted({*self._texts, *self._moves}, key=lambda span: (span[0], -span[1]))
        starts = [start for start, _ in spans]

        def edited(whole: TextSpan) -> str:
            pieces, (done, stop) = [], whole
            for span in spans[bisect_left(starts, done) : bisect_left(starts, stop)]:
                # An edit inside another is made when that one is.
                if span != whole and span[0] >= done:
                    new = self._texts[span] if span in self._texts else edited(self._moves[span])
                    pieces += [self._text[done : span[0]], new]
                    done = span[1]
            return "".join(pieces) + self._text[done:stop]

        return edited((0, len(self._text)))

    def _with_comments(self, item: Raw) -> TextSpan:
        start, end = _span(item)
        beside = _COMMENT_BESIDE.match(self._text, end)
        return self._comments_above.get(start, start), beside.end() if beside else end

    @cached_property
    def _comments_above(self) -> dict[int, int]:
        """Where each run of comments on lines of their own starts, by where the markup after it starts."""
        return {match.end(): match.start(1) for match in _COMMENTS_ABOVE.finditer(self._text)}


def _span(node: Raw) -> TextSpan:
    assert node.span
    return node.span
