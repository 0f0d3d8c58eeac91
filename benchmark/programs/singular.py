"""Singular's routines for bases and b-functions."""

from dataclasses import dataclass
from pathlib import Path

from ..problems import Row
from ..process import FINISHED, STARTED, STDOUT, RunError, output_of
from .base import Program, Setting

# Only some routines normalise their result. Doing so modulo the check prime is cheap, and outside the time.
_PRINT_BASIS = """
{ring}
ideal minimal = simplify(imap(exact, result), 2 + 32);
attrib(minimal, "isSB", 1);
for (row = 1; row <= ncols(minimal); row++) {{
  string(lead(minimal[row]) + reduce(minimal[row] - lead(minimal[row]), minimal));
}}
"""

_PRINT_B_FUNCTION = """
ideal values = result[1];
intvec counts = result[2];
ring line = {prime}, s, dp;
short = 0;
ideal values = fetch(exact, values);
poly expanded = 1;
for (row = 1; row <= size(counts); row++) {{ expanded = expanded * (s - values[row])^counts[row]; }}
string(expanded);
"""


@dataclass(frozen=True)
class Singular(Program):
    call: str
    """In terms of the ideal `given` and the number `cores`."""
    library: str | None = None

    system = "Singular"
    own_clock = True

    def version(self, setting: Setting) -> str:
        return f"Singular {output_of('Singular', '--dump-versiontuple').strip()}"

    def command(self, row: Row, setting: Setting, folder: Path) -> list[str | Path]:
        lines = [
            f'LIB "{self.library}";' if self.library else "",
            f"int row, column; int cores = {setting.cores};",
            _ring(row, "exact", row.characteristic),
            "" if row.is_b_function else "option(redSB); option(redTail);",
            f"ideal given = {', '.join(row.generators)};",
            f'write("{STARTED}", ""); int clock = rtimer;',
            f"def result = {self.call};",
            f'write("{FINISHED}", string(rtimer - clock) + "e-3");',
            _PRINT_B_FUNCTION.format(prime=row.check_prime)
            if row.is_b_function
            else _PRINT_BASIS.format(ring=_ring(row, "residues", row.check_prime)),
            "quit;",
        ]
        (folder / "input.sing").write_text("\n".join(lines))
        return ["Singular", "--quiet", "--no-rc", "--no-warn", "--ticks-per-sec=1000", "input.sing"]

    def details(self, folder: Path) -> None:
        # After an error Singular goes on with the next statement, and exits with status 0.
        for line in (folder / STDOUT).read_text().splitlines():
            if line.startswith("   ? "):
                raise RunError(line.strip())


def _ring(row: Row, name: str, characteristic: int) -> str:
    """Statements that define the row's algebra, and make it the current ring."""
    declaration = f"{characteristic}, ({', '.join(row.variables)}), ({row.order});"
    if not row.relations:
        return f"ring {name} = {declaration} short = 0;"
    n = len(row.variables)
    lines = [
        f"ring {name}Base = {declaration} matrix factors[{n}][{n}]; matrix tails[{n}][{n}];",
        f"for (column = 2; column <= {n}; column++) {{",
        "  for (row = 1; row < column; row++) { factors[row, column] = 1; }",
        "}",
    ]
    for relation in row.relations:
        at = f"[{row.variables.index(relation.earlier) + 1}, {row.variables.index(relation.later) + 1}]"
        lines.append(f"factors{at} = {relation.factor}; tails{at} = {relation.tail};")
    return "\n".join([*lines, f"def {name} = nc_algebra(factors, tails); setring {name}; short = 0;"])
