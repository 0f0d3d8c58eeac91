"""Times libpbw beside Singular, Macaulay2 and msolve, and renders docs/benchmarks.md. Run it by scripts/benchmark."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
