"""Singular's routines for bases, b-functions, syzygies and normal forms."""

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
    """In terms of the ideal or module `given`, the number `cores`, and what `_input` defines for the task."""
    library: str | None = None
    task: str = "gb"

    system = "Singular"
    own_clock = True

    def version(self, setting: Setting) -> str:
        return f"Singular {output_of('Singular', '--dump-versiontuple').strip()}"

    def accepts(self, row: Row) -> bool:
        return row.task == self.task and bool(row.generators) and (row.is_b_function or self.task != "bernstein-sato")

    def command(self, row: Row, setting: Setting, folder: Path) -> list[str | Path]:
        lines = [
            f'LIB "{self.library}";' if self.library else "",
            f"int row, column; int cores = {setting.cores};",
            ring(row, "exact", row.characteristic),
            _input(row),
            f'write("{STARTED}", ""); int clock = rtimer;',
            f"def result = {self.call};",
            f'write("{FINISHED}", string(rtimer - clock) + "e-5");',
            _printing(row) if self.prints_answer(row) else "",
            "quit;",
        ]
        (folder / "input.sing").write_text("\n".join(lines))
        return ["Singular", "--quiet", "--no-rc", "--no-warn", "--ticks-per-sec=100000", "input.sing"]

    def details(self, folder: Path) -> None:
        # After an error Singular goes on with the next statement, and exits with status 0.
        for line in (folder / STDOUT).read_text().splitlines():
            if line.startswith("   ? "):
                raise RunError(line.strip())


def _input(row: Row) -> str:
    """Defines `given`. For a kernel, `rest` holds the later generators; for normal forms, `wanted` the elements."""
    kind = "module" if row.rank else "ideal"
    generators = [f"[{', '.join(entries)}]" if row.rank else entries[0] for entries in row.generators]
    lines = [f"{kind} given = {', '.join(generators[: row.kept_rows])};"]
    if row.task == "gb":
        lines.append("option(redSB); option(redTail);")
    elif row.task == "kernel":
        lines.append(f"{kind} rest = {', '.join(generators[row.kept_rows :]) or 0};")
    elif row.task == "normal-form":
        lines.append(f"{kind} wanted = {', '.join(row.arguments)};")
    return "\n".join(lines)


def _printing(row: Row) -> str:
    if row.is_b_function:
        return _PRINT_B_FUNCTION.format(prime=row.check_prime)
    return _PRINT_BASIS.format(ring=ring(row, "residues", row.check_prime))


def ring(row: Row, name: str, characteristic: int) -> str:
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
