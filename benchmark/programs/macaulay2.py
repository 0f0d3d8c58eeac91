"""Macaulay2's bases in Weyl algebras, and its b-functions."""

import re
from dataclasses import dataclass
from pathlib import Path

from ..problems import Row
from ..process import FINISHED, STARTED, output_of
from .base import Program, Setting


@dataclass(frozen=True)
class Macaulay2(Program):
    system = "Macaulay2"
    own_clock = True

    def version(self, setting: Setting) -> str:
        return f"Macaulay2 {output_of('M2', '--version').strip()}"

    def accepts(self, row: Row) -> bool:
        return row.is_b_function or (row.is_weyl and re.fullmatch(r"(dp\(\d+\)(, )?)+|dp", row.order) is not None)

    def command(self, row: Row, setting: Setting, folder: Path) -> list[str | Path]:
        variables = ", ".join(row.variables)
        if row.is_b_function:
            ring = f'needsPackage "Dmodules"; R = QQ[{variables}];'
            call, elements = "globalBFunction given_0", "{sub(timed#1, vars(QQ[s]))}"
        else:
            pairs = ", ".join(f"{relation.earlier} => {relation.later}" for relation in row.relations)
            blocks = ", ".join(f"GRevLex => {size}" for size in re.findall(r"\d+", row.order))
            field = f"ZZ/{row.characteristic}" if row.characteristic else "QQ"
            ring = f"R = {field}[{variables}, WeylAlgebra => {{{pairs}}}, MonomialOrder => {{{blocks}}}];"
            call, elements = "gens gb given", "first entries timed#1"
        lines = [
            ring,
            f"given = ideal({', '.join(row.generators)});",
            f'"{STARTED}" << close;',
            f"timed = elapsedTiming {call};",
            f'"{FINISHED}" << toString timed#0 << close;',
            f"scan({elements}, element -> stdio << toString element << endl);",
        ]
        (folder / "input.m2").write_text("\n".join(lines))
        return ["M2", "--script", "input.m2"]
