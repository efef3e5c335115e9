"""What the core tells the user while it works: narration on request, and progress at a prompt."""

from __future__ import annotations

import sys
from time import monotonic, process_time

from sage.misc.verbose import get_verbose


def is_narrating() -> bool:
    return bool(get_verbose() >= 1)


def narrate(line: str) -> None:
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


class Progress:
    """Receives the core's reports, about one a second, and shows a few of them.

    Whole lines are written, so nothing is left to erase when the work ends or is interrupted.
    """

    SILENT_REPORTS = 2
    SECONDS_BETWEEN_LINES = 5
    IDLE_SECONDS = 1.5

    def __init__(self) -> None:
        self._reports = 0
        self._start = self._next_line = self._time = self._cpu_time = float("-inf")

    def __call__(self, stage: str) -> None:
        time, cpu_time = monotonic(), process_time()
        idle = (time - self._time) - (cpu_time - self._cpu_time)
        if not idle < self.IDLE_SECONDS:  # the process has waited, so this is new work
            self._reports, self._start, self._next_line = 0, time - 1, time
        self._time, self._cpu_time = time, cpu_time
        self._reports += 1
        if self._reports > self.SILENT_REPORTS and time >= self._next_line and is_interactive():
            self._next_line = time + self.SECONDS_BETWEEN_LINES
            line = f"sage_ffmat: {stage or 'working'} ({time - self._start:.0f} s)"
            print(line, file=sys.stderr, flush=True)
