"""Macaulay2's bases and syzygies in Weyl algebras, and its b-functions."""

import re
from dataclasses import dataclass
from pathlib import Path

from ..problems import Row
from ..process import FINISHED, STARTED, output_of
from .base import Program, Setting

_DEGREE_ORDER = re.compile(r"(dp|wp\(1(,1)*\)|dp\(\d+\)(, ?dp\(\d+\))*)(, ?C)?")


@dataclass(frozen=True)
class Macaulay2(Program):
    tasks: tuple[str, ...]

    system = "Macaulay2"
    own_clock = True

    def version(self, setting: Setting) -> str:
        return f"Macaulay2 {output_of('M2', '--version').strip()}"

    def accepts(self, row: Row) -> bool:
        if row.task not in self.tasks or not row.generators:
            return False
        if row.task == "bernstein-sato":
            return row.is_b_function
        has_ring = _DEGREE_ORDER.fullmatch(row.order) is not None and all(map(str.isalnum, row.variables))
        return has_ring and (row.is_weyl or (row.task != "gb" and not row.relations))

    def command(self, row: Row, setting: Setting, folder: Path) -> list[str | Path]:
        if row.is_b_function:
            call, elements = "globalBFunction given_(0, 0)", "{sub(timed#1, vars(QQ[s]))}"
        elif row.task == "gb":
            call, elements = "gens gb given", "first entries timed#1"
        else:
            call, elements = f"syz(given, SyzygyRows => {row.kept_rows})", "{}"
        matrix_rows = ", ".join(f"{{{', '.join(entries)}}}" for entries in zip(*row.generators, strict=True))
        lines = [
            'needsPackage "Dmodules";' if row.is_b_function else "",
            ring(row),
            f"given = matrix(R, {{{matrix_rows}}});",
            f'"{STARTED}" << close;',
            f"timed = elapsedTiming {call};",
            f'"{FINISHED}" << toString timed#0 << close;',
            f"scan({elements}, element -> stdio << toString element << endl);" if self.prints_answer(row) else "",
        ]
        (folder / "input.m2").write_text("\n".join(lines))
        return ["M2", "--script", "input.m2"]


def ring(row: Row) -> str:
    """The statement that defines the row's algebra as R."""
    parts = list(row.variables)
    if row.relations:
        pairs = ", ".join(f"{relation.earlier} => {relation.later}" for relation in row.relations)
        parts.append(f"WeylAlgebra => {{{pairs}}}")
    if sizes := re.findall(r"dp\((\d+)\)", row.order):
        parts.append(f"MonomialOrder => {{{', '.join(f'GRevLex => {size}' for size in sizes)}}}")
    field = f"ZZ/{row.characteristic}" if row.characteristic else "QQ"
    return f"R = {field}[{', '.join(parts)}];"
