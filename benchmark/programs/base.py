"""What the benchmark needs to know of a program."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from ..problems import Row
from ..process import RunError
from ..results import Details


@dataclass(frozen=True)
class Setting:
    """What all runs have in common."""

    prefix: Path
    cores: int
    release: Path | None = None
    """The command of the release that is compared."""
    memory: float | None = None
    """The GiB that pbw may use."""


@dataclass(frozen=True)
class Program(ABC):
    """One way to compute a row. It prints the answer on standard output, an element a line, leading term first."""

    name: str

    system: ClassVar[str]
    own_clock: ClassVar[bool] = False
    """Whether the command times itself, so as to leave its start-up out."""

    @abstractmethod
    def version(self, setting: Setting) -> str: ...

    @abstractmethod
    def command(self, row: Row, setting: Setting, folder: Path) -> list[str | Path]:
        """Writes any input into `folder`, where the command will run."""

    @abstractmethod
    def accepts(self, row: Row) -> bool: ...

    def prints_answer(self, row: Row) -> bool:
        """Whether its output can be compared with that of the others. If not, it is only timed."""
        return bool(row.answer_variables) and (row.task == "gb" or row.is_b_function)

    def ran_out_of_memory(self, error: RunError) -> bool:
        return False

    def details(self, folder: Path) -> Details | None:
        """What a finished run says about itself. Raises `RunError` if that is a fault."""
        return None
