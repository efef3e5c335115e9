"""Resident memory of a process, in megabytes, as Linux reports it."""

from __future__ import annotations

import ctypes
import gc
from pathlib import Path


def _status(process: int | str, field: str) -> float:
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next((int(line.split()[1]) * 1024 / 1e6 for line in lines if line.startswith(field)), 0)


def settle() -> float:
    """Hand unused memory back, start a new peak, and return what this process holds."""
    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    return _status("self", "VmRSS")


def peak(process: int | str = "self") -> float:
    """The most that the process has held since it last called `settle`."""
    return _status(process, "VmHWM")
