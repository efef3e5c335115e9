"""Work that cannot be stopped safely runs in a forked copy of Sage, which a stop kills.

EXAMPLES::

    sage: from sage_ffmat._child import in_a_child
    sage: in_a_child(lambda: factor(2^32 + 1))
    641 * 6700417
    sage: in_a_child(lambda: 1/0)
    Traceback (most recent call last):
    ...
    ZeroDivisionError: rational division by zero
"""

from __future__ import annotations

import os
import pickle
import signal
from collections.abc import Callable
from contextlib import suppress
from typing import IO, NoReturn, TypeVar

Result = TypeVar("Result")


def in_a_child(task: Callable[[], Result]) -> Result:
    """What the task returns or raises, by way of a pickle. Its other effects are lost."""
    reading, writing = os.pipe()
    with open(reading, "rb") as source, open(writing, "wb") as sink:
        child = os.fork()
        if child == 0:
            _serve(task, sink)
        try:
            sink.close()
            data = source.read()
        except BaseException:
            with suppress(ProcessLookupError):
                os.kill(child, signal.SIGKILL)
            raise
        finally:
            with suppress(ChildProcessError):  # GAP's handler of SIGCHLD may have waited first
                os.waitpid(child, 0)
    try:
        result, error = pickle.loads(data)
    except (EOFError, pickle.UnpicklingError):
        raise RuntimeError(
            "the process that did the work ended without an answer, perhaps for lack of memory"
        ) from None
    if error is not None:
        raise error
    return result


def _serve(task: Callable[[], Result], sink: IO[bytes]) -> NoReturn:
    try:
        # Ctrl-C at a terminal comes here too, and the parent reports it.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        try:
            data = pickle.dumps((task(), None))
        except Exception as error:
            data = pickle.dumps((None, error))
        sink.write(data)
        sink.close()
    finally:
        os._exit(0)
