"""Fingerprints of printed bases, equal for the same basis whichever program printed it."""

import hashlib
import re
from collections.abc import Iterable, Sequence
from functools import cache

CHECK_PRIME = 1_000_000_007
"""Bases over Q are compared modulo this prime."""

_TERM = re.compile(r"([+-]?)(?=[\w])(\d*)/?(\d*)\*?([^+-]*)")
_DECORATION = str.maketrans("", "", " ()[],:\r\n")
_CHUNK = 400


def fingerprint(lines: Iterable[str], variables: Sequence[str], prime: int) -> str:
    """`elements/terms/digest` of the monic forms modulo `prime`. Each line is expanded, with its leading term first."""
    places = {name.translate(_DECORATION): place for place, name in enumerate(variables)}

    @cache
    def monomial(text: str) -> tuple[int, tuple[int, ...]]:
        exponents = [0] * len(variables)
        for factor in filter(None, text.split("*")):
            name, _, power = factor.partition("^")
            exponents[places[name]] += int(power or 1)
        return 0, tuple(exponents)  # An ideal has only the component 0.

    @cache
    def inverse(residue: int) -> int:
        return pow(residue, -1, prime)

    def element(text: str) -> list[tuple[tuple[int, tuple[int, ...]], int]]:
        terms = []
        for sign, numerator, denominator, powers in _TERM.findall(text):
            value = _residue(numerator, prime) * inverse(_residue(denominator, prime))
            terms.append((monomial(powers), -value if sign == "-" else value))
        scale = inverse(terms[0][1] % prime)
        return sorted((term, value * scale % prime) for term, value in terms if value % prime)

    texts = (line.translate(_DECORATION) for line in lines if not line.startswith("#"))
    basis = sorted(element(text) for text in texts if text)
    digest = hashlib.sha256(repr(basis).encode()).hexdigest()[:32]
    return f"{len(basis)}/{sum(map(len, basis))}/{digest}"


def _residue(digits: str, prime: int) -> int:
    """No digits stand for 1. Long numbers are read in chunks, since `int` takes quadratic time."""
    head = len(digits) % _CHUNK
    value = int(digits[:head] or 0) if digits else 1
    for start in range(head, len(digits), _CHUNK):
        value = (value * pow(10, _CHUNK, prime) + int(digits[start : start + _CHUNK])) % prime
    return value % prime
