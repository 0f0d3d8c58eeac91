"""Operators that act on SymPy expressions. Importing this imports SymPy."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from operator import methodcaller
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy

from ._errors import UnsupportedError
from ._sympy import as_if_commutative, symbols_for

if TYPE_CHECKING:
    from ._algebra import Algebra
    from ._element import Element


class _Action(NamedTuple):
    """What an operator does to a function of the variable or parameter that it moves."""

    operator: str
    moved: str
    perform: Callable[[Any], Any]


def _action_in(relation: str, algebra: Algebra, symbols: Mapping[str, Any]) -> _Action:
    left, right = relation.split(" = ")
    later, earlier = left.split("*")
    product = as_if_commutative(algebra._parse(right), symbols)
    commutator = sympy.expand(product - symbols[earlier] * symbols[later])
    if commutator == 1:
        return _Action(later, earlier, methodcaller("diff", symbols[earlier]))
    if commutator == -1 and earlier in algebra.variables:
        return _Action(earlier, later, methodcaller("diff", symbols[later]))
    image = sympy.cancel(product / symbols[later])
    other_variables = {symbols[name] for name in algebra.variables if name != earlier}
    if image.free_symbols & other_variables:
        raise UnsupportedError(f"the relation {relation} makes neither a derivation nor a shift")
    return _Action(later, earlier, methodcaller("subs", symbols[earlier], image))


def _actions(algebra: Algebra, symbols: Mapping[str, Any]) -> dict[str, _Action]:
    """The action of each operator, by its name."""
    actions = [_action_in(relation, algebra, symbols) for relation in algebra.relations]
    operators = [action.operator for action in actions]
    moved = {action.moved for action in actions}
    for name in sorted(operators):
        if name in moved or operators.count(name) > 1:
            raise UnsupportedError(f"{name} must act on just one variable, and nothing may act on it")
    return {action.operator: action for action in actions}


def apply(element: Element, function: Any) -> Any:
    """See `Element.apply`."""
    algebra = element.algebra
    function = sympy.sympify(function, strict=True)
    if algebra.characteristic or algebra.modulus or element.rank:
        raise UnsupportedError("only operators over Q, or over rational functions, act on SymPy expressions")
    symbols = symbols_for(algebra) | {symbol.name: symbol for symbol in function.free_symbols}
    actions = _actions(algebra, symbols)
    coefficients = element.coefficients() if algebra.parameters else element.terms()
    total = sympy.S.Zero
    for exponents, coefficient in coefficients.items():
        value = function
        for name, exponent in zip(reversed(algebra.variables), reversed(exponents), strict=True):
            for _ in range(exponent):
                value = actions[name].perform(value) if name in actions else symbols[name] * value
        total += as_if_commutative(algebra(coefficient), symbols) * value
    return total
