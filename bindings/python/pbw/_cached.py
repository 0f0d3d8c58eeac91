"""A cached property that holds no lock.

Before Python 3.12, `functools.cached_property` holds one lock for all objects of a class while it computes. One long
computation would then block every other thread, and a child forked meanwhile would wait for ever.
"""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

_Value = TypeVar("_Value")


class cached(Generic[_Value]):
    """Threads that ask at the same time each compute the value under their own limits, and all get the first result."""

    def __init__(self, function: Callable[[Any], _Value]) -> None:
        self._function = function
        self._name = function.__name__
        self.__doc__ = function.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> _Value:
        if instance is None:
            return self  # type: ignore[return-value]
        value: _Value = vars(instance).setdefault(self._name, self._function(instance))
        return value
