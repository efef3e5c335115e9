"""What the core tells the user while it works: narration on request, and progress at a prompt."""

from __future__ import annotations

import inspect
import sys
from time import monotonic
from types import FrameType

from sage.misc.verbose import get_verbose

_SILENT_SECONDS = 2.5
_SECONDS_BETWEEN_LINES = 4.5


def is_narrating() -> bool:
    return bool(get_verbose() >= 1)


def narrate(line: str) -> None:
    if is_narrating():
        print(line, flush=True)


def is_interactive() -> bool:
    """Tell whether a person is waiting at a terminal's prompt or in a notebook."""
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    if hasattr(shell, "kernel"):
        return True
    has_prompt = shell is not None or hasattr(sys, "ps1")
    return has_prompt and sys.stderr is not None and sys.stderr.isatty()


def _outermost_call() -> FrameType | None:
    """Return the frame in which the user's code has entered this package."""
    outermost, frame = None, inspect.currentframe()
    while frame is not None:
        if frame.f_globals.get("__name__", "").partition(".")[0] == "sage_ffmat":
            outermost = frame
        frame = frame.f_back
    return outermost


def progress(stage: str) -> None:
    """Receive the core's reports, about one a second, and show a few of those of a long call.

    Whole lines are written, so nothing is left to erase when the work ends or is interrupted.
    """
    call = _outermost_call() if is_interactive() else None
    if call is None:
        return
    # The times are kept in the frame, so that they end with the call.
    now = monotonic()
    start, next_line = call.f_locals.setdefault("__progress__", (now, now + _SILENT_SECONDS))
    if now >= next_line:
        call.f_locals["__progress__"] = start, now + _SECONDS_BETWEEN_LINES
        print(f"sage_ffmat: {stage} ({now - start:.0f} s)", file=sys.stderr, flush=True)
