"""Starts a process for a job, holds it to a time limit and collects its result."""

from __future__ import annotations

import json
import os
import select
import subprocess
import sys
from pathlib import Path
from time import monotonic
from typing import Any

from benchmarks import memory
from benchmarks.jobs import Job, Place


def run(job: Job, place: Place, limit: float | None = None) -> dict[str, Any]:
    """The job's result. Timed work that outlasts ``limit`` is stopped and marked "timeout"."""
    reading, writing = os.pipe()
    request = json.dumps([job, place, writing])
    process = subprocess.Popen(
        [sys.executable, "-m", "benchmarks.worker", request],
        cwd=Path(__file__).parent.parent,
        stdin=subprocess.DEVNULL,
        pass_fds=[writing],
    )
    os.close(writing)
    result: dict[str, Any] = {}
    deadline = None
    # Without a buffer, select sees every line that has not been read.
    with open(reading, "rb", buffering=0) as pipe:
        try:
            while True:
                wait = None if deadline is None else max(0, deadline - monotonic())
                if not select.select([pipe], [], [], wait)[0]:
                    peak = memory.peak(process.pid) - result["resident_mb"]
                    return {**result, "timeout": limit, "peak_mb": peak}
                line = pipe.readline()
                if not line:
                    break
                result.update(json.loads(line))
                is_timing = "resident_mb" in result and "seconds" not in result
                deadline = monotonic() + limit if is_timing and limit is not None else None
            if process.wait():
                result.setdefault("error", f"the process ended with status {process.returncode}")
            return result
        finally:
            process.kill()
            process.wait()
