"""Operators that act on SymPy expressions."""

from __future__ import annotations

from collections.abc import Callable
from operator import methodcaller
from typing import TYPE_CHECKING, Any

import sympy

from ._errors import UnsupportedError

if TYPE_CHECKING:
    from ._algebra import Algebra
    from ._element import Element

Action = Callable[[Any], Any]


def _commutative(element: Element, symbols: dict[str, Any]) -> Any:
    """The element with symbols for its variables and parameters, as if they all commuted."""
    algebra, total = element.algebra, sympy.S.Zero
    names = [symbols[name] for name in algebra.variables + algebra.parameters]

    def polynomial(part: Element) -> Any:
        return sum(sympy.Rational(c) * sympy.prod(map(pow, names, powers)) for powers, c in part.terms().items())

    if not algebra.parameters:
        return total + polynomial(element)
    for powers, coefficient in element.coefficients().items():
        above, below = map(polynomial, coefficient.to_fractions())
        total += above / below * sympy.prod(map(pow, names, powers))
    return total


def _actions(algebra: Algebra, symbols: dict[str, Any]) -> dict[str, list[Action]]:
    """What each operator does, read off its relations."""
    actions: dict[str, list[Action]] = {}
    moved = set()
    for relation in algebra.relations:
        left, right = relation.split(" = ")
        later, earlier = left.split("*")
        operator, x, product = symbols[later], symbols[earlier], _commutative(algebra(right), symbols)
        image = sympy.cancel(product / operator)
        if sympy.expand(product - x * operator) == 1:
            action = methodcaller("diff", x)
        elif sympy.expand(product - x * operator) == -1 and earlier in algebra.variables:
            later, earlier, action = earlier, later, methodcaller("diff", operator)
        elif not image.free_symbols & {symbols[name] for name in algebra.variables if name != earlier}:
            action = methodcaller("subs", x, image)
        else:
            raise UnsupportedError(f"the relation {relation} makes neither a derivation nor a shift")
        actions.setdefault(later, []).append(action)
        moved.add(earlier)
    if twice := sorted(moved & actions.keys() | {name for name, own in actions.items() if len(own) > 1}):
        raise UnsupportedError(f"{twice[0]} must act on just one variable, and nothing may act on it")
    return actions


def apply(element: Element, function: Any) -> Any:
    """See `Element.apply`."""
    algebra, function = element.algebra, sympy.sympify(function, strict=True)
    if algebra.characteristic or algebra.modulus or element.rank:
        raise UnsupportedError("only operators over Q, or over rational functions, act on SymPy expressions")
    symbols = {name: sympy.Symbol(name) for name in algebra.variables + algebra.parameters}
    symbols |= {symbol.name: symbol for symbol in function.free_symbols}
    actions, total = _actions(algebra, symbols), sympy.S.Zero
    for powers, coefficient in (element.coefficients() if algebra.parameters else element.terms()).items():
        value = function
        for name, power in reversed(list(zip(algebra.variables, powers, strict=True))):
            for _ in range(power):
                value = actions[name][0](value) if name in actions else symbols[name] * value
        total += _commutative(algebra(coefficient), symbols) * value
    return total
