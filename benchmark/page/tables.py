"""The tables of single measurements."""

from ..embedded import HOSTS, WORKERS
from ..interval import Interval, duration, number
from ..problems import Row
from ..programs import CHECKPOINTED, CONTESTS, EXACT, MODULAR, Contest
from ..programs.base import Program
from ..standings import Standings
from . import figures
from .markdown import NOT_RUN, mebibytes, percent, ratio, table, times

_CORES = (16, 32, 64, 128)
_STAGES = ("reading", "setup", "learn", "replay", "lift", "prime_test", "final_tests", "printing")


def _cell(standings: Standings, row: Row, program: Program) -> str:
    """The time, and the peak memory."""
    measurement = standings.get(row, program)
    if measurement is None:
        return NOT_RUN if program.accepts(row) else "n/a"
    if standings.failed(row, program):
        return "**failed**" if measurement.error else "**answer differs**"
    memory = f" ({measurement.mebibytes:,.0f})" if measurement.mebibytes else ""
    return standings.time(row, program).show(duration) + memory


def contest_table(standings: Standings, *contests: Contest, published: bool = False) -> str:
    """The contests share their suite and their peers."""
    entrants = [*(contest.ours for contest in contests), *contests[0].peers]
    gains = [f"Gain of {contest.ours.name}" for contest in contests] if len(contests) > 1 else ["Gain"]
    rows = standings.suite(contests[0].suite)
    if not any(standings.get(row, program) for row in rows for program in entrants):
        rows = []
    return table(
        ["Row", *(program.name for program in entrants), *gains, *["Published (other machine)"] * published],
        (
            [
                row.name,
                *(_cell(standings, row, program) for program in entrants),
                *(ratio(standings.ratio(row, contest)) for contest in contests),
                *[row.published or ""] * published,
            ]
            for row in rows
        ),
    )


def losses(standings: Standings) -> str:
    """Rows where a peer is faster or we gave no answer, and every failure or disagreement."""
    lines = []
    for contest in CONTESTS:
        for row in standings.suite(contest.suite):
            ours, peer = standings.time(row, contest.ours), standings.fastest_peer(row, contest)
            start = f"- {row.name}: {contest.ours.name}"
            if ours.low > peer.high:
                lines.append(f"{start} takes {ours.show(duration)}, and the fastest peer {peer.show(duration)}.")
            elif ours.low and not ours.is_exact:
                lines.append(f"{start} did not finish in {duration(ours.low)}.")
    for name, (ours, peer) in figures.host_cases(standings, *HOSTS).items():
        if ours.low > peer.high:
            lines.append(f"- {name}: we take {ours.show(duration)}, and the host {peer.show(duration)}.")
    lines += [f"- {row}: {program} {fault}." for row, program, fault in standings.faults()]
    return "\n".join(lines) or "No measured row is lost, unfinished or in disagreement."


def stages_table(standings: Standings) -> str:
    lines = []
    for row in standings.rows:
        finished = [each for ours in (EXACT, MODULAR) if (each := standings.get(row, ours)) and each.details]
        if finished and (details := finished[0].details) and finished[0].seconds >= 1:
            level = "exact" if finished[0] is standings.get(row, EXACT) else "modular"
            seconds = (f"{details.stages[stage]:.2f}" for stage in _STAGES)
            lines.append([row.name, level, str(details.primes), *seconds])
    return table(["Row", "Level", "Primes", *(stage.replace("_", " ").capitalize() for stage in _STAGES)], lines, 2)


def threads_table(standings: Standings) -> str:
    head = ["Row", "Program", "1 thread", f"{standings.results.machine.cores} threads", "Gain", "Serial share"]
    return table(
        [*head, *(f"{cores} cores" for cores in _CORES)],
        (
            [
                row.name,
                ours.name,
                NOT_RUN if alone == Interval() else alone.show(duration),
                standings.time(row, ours).show(duration),
                ratio(alone / standings.time(row, ours)),
                percent(share),
                *(times(1 / (share + (1 - share) / cores)) for cores in _CORES),
            ]
            for row, ours, alone, share in figures.long_runs(standings)
        ),
        2,
    )


def checkpoint_table(standings: Standings) -> str:
    lines = []
    for row, cost in figures.checkpoint_ratios(standings).items():
        if (measurement := standings.get(row, CHECKPOINTED)) and (details := measurement.details):
            saved = details.saved_bytes / 2**20
            both = [_cell(standings, row, program) for program in (EXACT, CHECKPOINTED)]
            each = f"{number(saved * 1024 / details.primes)} KiB" if details.primes else ""
            lines.append([row.name, *both, cost.show(lambda value: percent(value - 1)), mebibytes(saved), each])
    return table(["Row", "Without", "With", "Cost", "Saved", "Saved for each prime"], lines)


def hosts_table(standings: Standings) -> str:
    return _cases_table(standings, ["Case", "libpbw", "The host's own", "Gain"], *HOSTS)


def workers_table(standings: Standings) -> str:
    return _cases_table(standings, ["Case", "Time", "On one worker", "Gain"], WORKERS)


def _cases_table(standings: Standings, head: list[str], *scripts: str) -> str:
    return table(
        head,
        (
            [name, ours.show(duration), peer.show(duration) if peer.low else "", ratio(peer / ours)]
            for name, (ours, peer) in figures.host_cases(standings, *scripts).items()
        ),
    )
