"""The rows of the benchmark, read from problems/."""

import re
from dataclasses import dataclass
from pathlib import Path

import tomllib

from .answers import CHECK_PRIME

_RELATION = re.compile(r"(\w+)\*(\w+) = (?:([-\d/]+)\*)?\2\*\1( [+-] .+)?")


@dataclass(frozen=True)
class Relation:
    """`later*earlier = factor*earlier*later + tail`"""

    later: str
    earlier: str
    factor: str
    tail: str

    @classmethod
    def parse(cls, text: str) -> "Relation":
        if not (found := _RELATION.fullmatch(text)):
            raise ValueError(f"the peers need relations of the form 'y*x = c*x*y + d', not {text!r}")
        return cls(found[1], found[2], found[3] or "1", (found[4] or "0").removeprefix(" + "))


@dataclass(frozen=True)
class Row:
    """A left ideal whose basis is wanted, or else one polynomial whose b-function is."""

    name: str
    suite: str
    variables: tuple[str, ...]
    generators: tuple[str, ...]
    file: Path | None = None
    relations: tuple[Relation, ...] = ()
    order: str = "dp"
    characteristic: int = 0
    answer: str | None = None
    published: str | None = None

    @property
    def is_b_function(self) -> bool:
        return self.file is None

    @property
    def is_weyl(self) -> bool:
        return bool(self.relations) and all((each.factor, each.tail) == ("1", "1") for each in self.relations)

    @property
    def answer_variables(self) -> tuple[str, ...]:
        return ("s",) if self.is_b_function else self.variables

    @property
    def check_prime(self) -> int:
        return self.characteristic or CHECK_PRIME

    def is_smaller_than(self, other: "Row") -> bool:
        """Whether the names differ in their numbers alone, and none of ours is larger."""
        ours, theirs = (re.split(r"(\d+)", row.name) for row in (self, other))
        if ours == theirs or ours[::2] != theirs[::2]:
            return False
        return all(int(a) <= int(b) for a, b in zip(ours[1::2], theirs[1::2], strict=True))


def load_rows(folder: Path) -> list[Row]:
    """In the order of rows.toml, which lists smaller members of a family first."""
    rows = []
    for suite, entries in tomllib.loads((folder / "rows.toml").read_text()).items():
        for name, entry in entries.items():
            file = None if "polynomial" in entry else folder.resolve() / suite / f"{name}.toml"
            problem = tomllib.loads(file.read_text()) if file else {**entry, "generators": [entry["polynomial"]]}
            row = Row(
                name,
                suite,
                tuple(problem["variables"]),
                tuple(problem["generators"]),
                file,
                relations=tuple(map(Relation.parse, problem.get("relations", []))),
                order=problem.get("order", "dp"),
                characteristic=int(re.sub(r"\D", "", problem.get("field", "")) or 0),
                answer=entry.get("answer"),
                published=entry.get("published"),
            )
            rows.append(row)
    return rows
