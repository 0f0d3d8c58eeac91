"""Times libpbw beside its peers and earlier releases, and renders docs/benchmarks.md. Run it by scripts/benchmark."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
