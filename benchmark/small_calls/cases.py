"""The small calls, of the sizes that a host's own libraries make by the thousand."""

from dataclasses import dataclass
from itertools import combinations, product

from .. import ROOT
from ..problems import Relation, Row, load_rows

ROUNDS = 5

_Matrix = dict[tuple[int, int], int]


@dataclass(frozen=True)
class Case:
    """The basis of the row's ideal, or else the normal form of each of the `elements`, in a call of its own."""

    name: str
    row: Row
    routines: dict[str, str]
    """The hosts that have the algebra, each with its own routine."""
    elements: tuple[str, ...] = ()


def cases() -> list[Case]:
    derivations = (Relation("Dx", "x", "1", "1"), Relation("Dy", "y", "1", "1"))
    cusp = _row(["x", "y", "Dx", "Dy"], derivations, ["3*x*Dx + 2*y*Dy + 6", "3*y^2*Dx + 2*x*Dy"])
    reiffen = next(row for row in load_rows(ROOT / "problems") if row.name == "reiffen-4-5")
    exponents = sorted(product(range(6), repeat=len(reiffen.variables)), key=sum)[:200]
    monomials = ["*".join(f"{name}^{e}" for name, e in zip(reiffen.variables, each, strict=True)) for each in exponents]
    return [
        Case("a basis in a Weyl algebra", cusp, {"singular": "std", "macaulay2": "gb", "sage": "std"}),
        Case("a basis in U(sl4)", _verma_module(4), {"singular": "std", "sage": "std"}),
        Case("200 single normal forms", reiffen, {"singular": "reduce"}, tuple(monomials)),
    ]


def _row(variables: list[str], relations: tuple[Relation, ...], generators: list[str]) -> Row:
    return Row("", "", variables=tuple(variables), relations=relations, generators=tuple((f,) for f in generators))


def _verma_module(n: int) -> Row:
    """The annihilator in U(sl n) of a vector of the highest weight (1, 0, .., 0)."""
    basis: dict[str, _Matrix] = {f"e{i}{j}": {(i, j): 1} for i, j in product(range(n), repeat=2) if i != j}
    basis |= {f"h{i}": {(i, i): 1, (i + 1, i + 1): -1} for i in range(n - 1)}
    relations = []
    for earlier, later in combinations(basis, 2):
        if tail := _in_basis(_commutator(basis[later], basis[earlier]), n):
            relations.append(Relation(later, earlier, "1", tail))
    generators = [*(f"e{i}{i + 1}" for i in range(n - 1)), "h0 - 1", *(f"h{i}" for i in range(1, n - 1))]
    return _row(list(basis), tuple(relations), generators)


def _commutator(left: _Matrix, right: _Matrix) -> _Matrix:
    result: _Matrix = {}
    for sign, first, second in (1, left, right), (-1, right, left):
        for (i, j), (k, m) in product(first, second):
            if j == k:
                result[i, m] = result.get((i, m), 0) + sign * first[i, j] * second[k, m]
    return result


def _in_basis(matrix: _Matrix, n: int) -> str:
    """A matrix of trace zero as a sum of the e and h, or no text for zero."""
    coefficients = {f"e{i}{j}": value for (i, j), value in matrix.items() if i != j}
    coefficients |= {f"h{i}": sum(matrix.get((j, j), 0) for j in range(i + 1)) for i in range(n - 1)}
    return " + ".join(f"({value})*{name}" for name, value in coefficients.items() if value)
