"""The checks that did not run, in words."""

from collections.abc import Collection, Iterable, Sequence

from tccs_rdf.errors import counted
from tccs_rdf.findings import Unchecked

_EXAMPLES = 3


def rules_on_objects(rules: Iterable[str], labels: Sequence[str], count: int, lists_all: bool = False) -> str:
    """Names rules and their objects, as in 'map-joint, map-switch-side on 2 objects (crossing K1, switch W1)'."""
    # The shortest labels make the best examples, since a long one mostly has a GUID.
    shown = labels if lists_all else sorted(labels, key=len)[:_EXAMPLES]
    named = ", ".join(shown) + (f" and {count - len(shown):,} more" if count > len(shown) else "")
    objects = f"{counted(count, 'object')} ({named})" if count > 1 else named or "any object"
    return f"{', '.join(rules)} on {objects}"


def what_is_unchecked(entry: Unchecked, lists_all: bool = False) -> str:
    return rules_on_objects(entry.rules, entry.labels, entry.count, lists_all)


def sentence_of(entry: Unchecked) -> str:
    return f"{entry.reason} Not checked: {what_is_unchecked(entry)}."


def total_of(entries: Collection[Unchecked]) -> str:
    """Counts the rules and objects of all entries, as in '3 rules on 14 objects'."""
    rules = counted(len({rule for entry in entries for rule in entry.rules}), "rule")
    if not all(entry.count for entry in entries):
        return rules
    count = max(len({focus for entry in entries for focus in entry.focuses}), *(e.count for e in entries))
    is_exact = all(entry.count == len(entry.objects) for entry in entries)
    return f"{rules} on {'' if is_exact else 'at least '}{counted(count, 'object')}"
