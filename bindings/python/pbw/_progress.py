"""Tells the user how far a call has come, as the option `progress` asks."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._native import Handle, call
from ._options import Options

Observer = Callable[[str, int, int, str], object]
"""Hears the stage, its finished units, all its units, and where the call stands in words."""


def tell_progress(options: Handle, observer: Observer) -> None:
    """Tells `observer` how far the call under `options` has come."""
    done, total = call("options_progress", options=options)
    observer(call("options_stage", options=options), done, total, call("options_progress_text", options=options))


@contextmanager
def observing(settings: Options) -> Iterator[Observer]:
    """The function that the option `progress` stands for."""
    progress = settings.get("progress")
    if callable(progress):
        yield lambda stage, done, total, words: progress(stage, done, total)
    elif not progress:
        yield lambda stage, done, total, words: None
    else:
        from tqdm.auto import tqdm

        with tqdm(desc="preparing", unit="", leave=False) as bar:

            def show(stage: str, done: int, total: int, words: str) -> None:
                bar.n = done
                bar.total = total or None
                bar.set_description_str(words)

            yield show
