"""A cache for a method that does not keep the method's object alive."""

import weakref
from collections.abc import Callable
from functools import cache
from types import MethodType
from typing import TypeVar, cast

Method = TypeVar("Method", bound=Callable[..., object])


def memoised(method: Method) -> Method:
    """Caches a bound method, for as long as something else keeps its object alive.

    `functools.cache` would tie the object into a cycle, and the graph with it. By area, collecting those cycles
    took a fifth of the time, and longer with each batch.
    """
    assert isinstance(method, MethodType)
    function, owner = method.__func__, weakref.ref(method.__self__)
    return cast("Method", cache(lambda *arguments, **named: function(owner(), *arguments, **named)))
