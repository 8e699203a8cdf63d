"""The one way in which an operation on values fails."""


class EvaluationError(Exception):
    """SPARQL's type error: the expression has no value."""
