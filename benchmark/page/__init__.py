"""Renders the results as a page of the manual, from template.md."""

from pathlib import Path
from string import Template

from .. import programs
from ..standings import Standings
from . import chart, tables
from .targets import targets_table


def text(standings: Standings, chart_name: str) -> str:
    versions = sorted({each.version for each in standings.results.measurements.values()}, key=str.lower)
    return Template(Path(__file__).with_name("template.md").read_text()).substitute(
        machine=standings.results.machine,
        versions=", ".join(versions) or "none measured",
        chart=chart_name,
        targets=targets_table(standings),
        losses=tables.losses(standings),
        paper_exact=tables.contest_table(standings, programs.PAPER_EXACT, published=True),
        paper_modular=tables.contest_table(standings, programs.PAPER_MODULAR),
        commutative=tables.contest_table(standings, programs.COMMUTATIVE),
        b_functions=tables.contest_table(standings, programs.B_FUNCTION_MODULAR, programs.B_FUNCTION_EXACT),
        stages=tables.stages_table(standings),
        threads=tables.threads_table(standings),
        checkpoint=tables.checkpoint_table(standings),
        workers=tables.workers_table(standings),
        hosts=tables.hosts_table(standings),
    )


def write(standings: Standings, page: Path) -> None:
    """Writes the page, and the chart beside it."""
    picture = page.with_suffix(".svg")
    page.write_text(text(standings, picture.name))
    chart.draw(standings, picture)
