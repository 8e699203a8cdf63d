"""Reading tokens one by one, and the terms that they spell."""

import re
from collections.abc import Mapping

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.parse import resolved
from tccs_rdf.rdf.sparql.algebra import HIDDEN, IllFormedError
from tccs_rdf.rdf.sparql.tokens import Token, tokenize
from tccs_rdf.rdf.terms import Term, iri, literal

_ESCAPES = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f", '"': '"', "'": "'", "\\": "\\"}


class Cursor:
    def __init__(self, query: str, prefixes: Mapping[str, str]) -> None:
        self._tokens = tokenize(query)
        self._at = 0
        self._prefixes = dict(prefixes)
        self._base = ""
        self._hidden = 0

    @property
    def token(self) -> Token:
        return self._tokens[self._at]

    def at(self, *texts: str) -> bool:
        return self._tokens[self._at].text in texts

    def is_followed_by(self, kind: str) -> bool:
        return self._tokens[self._at + 1].kind == kind

    def take(self) -> str:
        token = self._tokens[self._at]
        if token.kind == "end":
            raise self.unexpected("more")
        self._at += 1
        return token.text

    def skip(self, *texts: str) -> str | None:
        return self.take() if self._tokens[self._at].text in texts else None

    def expect(self, text: str) -> None:
        if not self.skip(text):
            raise self.unexpected(f"'{text}'")

    def unexpected(self, expected: str) -> IllFormedError:
        return IllFormedError(
            f"expected {expected} in the SPARQL, but found '{self.token.text or 'its end'}'"
        )

    def hidden_variable(self) -> str:
        self._hidden += 1
        return f"{HIDDEN}{self._hidden}"

    def prologue(self) -> None:
        while keyword := self.skip("PREFIX", "BASE"):
            if keyword == "BASE":
                self._base = self.iri()[1:-1]
            else:
                prefix = self.take().removesuffix(":")
                self._prefixes[prefix] = self.iri()[1:-1]

    def variable(self) -> str:
        if self.token.kind != "variable":
            raise self.unexpected("a variable")
        return "?" + self.take()[1:]

    def iri(self) -> Term:
        if self.token.kind == "iri":
            text = self.take()[1:-1]
            term = iri(text) if re.match(r"[A-Za-z][\w+.-]*:", text) else resolved(text, self._base)
            if term is None:
                raise IllFormedError(f"<{text}> is no absolute IRI, and no BASE makes it one")
            return term
        if self.token.kind != "name":
            raise self.unexpected("a term")
        prefix, _, local = self.take().partition(":")
        if prefix not in self._prefixes:
            raise IllFormedError(f"the prefix '{prefix}:' is not declared")
        return iri(self._prefixes[prefix] + local.replace("\\", ""))

    def string(self) -> str:
        text = self.take()
        quotes = 3 if len(text) >= 6 and text[0] == text[1] == text[2] else 1
        try:
            return re.sub(r"\\(.)", lambda match: _ESCAPES[match[1]], text[quotes:-quotes], flags=re.DOTALL)
        except KeyError:
            raise IllFormedError(f"the SPARQL string {text[:40]} has a bad escape") from None

    def term_or_variable(self) -> str:
        kind = self.token.kind
        if kind == "variable":
            return self.variable()
        if kind == "string":
            text = self.string()
            if self.token.kind == "language":
                return literal(text, language=self.take()[1:])
            return literal(text, self.iri()) if self.skip("^^") else literal(text)
        if kind == "number" or (self.at("+", "-") and self.is_followed_by("number")):
            text = (self.skip("+", "-") or "") + self.take()
            return literal(
                text, XSD.double if "e" in text.lower() else XSD.decimal if "." in text else XSD.integer
            )
        if self.at("TRUE", "FALSE"):
            return literal(self.take().lower(), XSD.boolean)
        return self.iri()
