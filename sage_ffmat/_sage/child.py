"""Work that cannot be stopped safely runs in a forked copy of Sage, which a stop kills.

EXAMPLES::

    sage: from sage_ffmat._sage.child import in_a_child
    sage: in_a_child(lambda: factor(2^32 + 1))
    641 * 6700417
    sage: in_a_child(lambda: 1/0)
    Traceback (most recent call last):
    ...
    ZeroDivisionError: rational division by zero
"""

from __future__ import annotations

import ctypes
import os
import pickle
import selectors
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, NoReturn, TypeVar

from cysignals.pysignals import setsignal

Result = TypeVar("Result")

_POLL_SECONDS = 0.05
_PR_SET_PDEATHSIG = 1


def in_a_child(task: Callable[[], Result]) -> Result:
    """What the task returns or raises, by way of a pickle. Its other effects are lost."""
    reading, writing = os.pipe()
    child = None
    with open(reading, "rb") as source, open(writing, "wb") as sink:
        try:
            with _stops_held_back():
                child = os.fork()
                if child == 0:
                    _serve(task, sink)
            sink.close()
            data = _receive(source)
        except BaseException:
            if child:
                with suppress(ProcessLookupError):
                    os.kill(child, signal.SIGKILL)
            raise
        finally:
            if child:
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


@contextmanager
def _stops_held_back() -> Iterator[None]:
    """Run signal handlers after the block, since Python's fork hooks drop what a handler raises."""
    held: list[tuple[Any, Any]] = []
    handlers: dict[signal.Signals, Any] = {}
    try:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGALRM):
                if callable(handler := signal.getsignal(number)):
                    handlers[number] = handler
                    setsignal(number, lambda *arguments: held.append(arguments))
        yield
    finally:
        for number in handlers:
            setsignal(number, handlers[number])
        for arguments in held:
            handlers[arguments[0]](*arguments)


def _receive(source: IO[bytes]) -> bytes:
    # A blocked read would miss a signal that came just before it, or to another thread.
    with selectors.PollSelector() as selector:
        selector.register(source, selectors.EVENT_READ)
        while not selector.select(_POLL_SECONDS):
            pass
    return source.read()


def _serve(task: Callable[[], Result], sink: IO[bytes]) -> NoReturn:
    try:
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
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
