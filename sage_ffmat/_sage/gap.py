"""One lasting child in which GAP works, since an interrupt can corrupt GAP's memory in Sage 9.5.

The child keeps the objects of the last few sources, with all that GAP has learned about them. A
stop kills it, and the next question starts another, so no answer may depend on what it keeps.

EXAMPLES::

    sage: from sage_ffmat._sage.gap import GapSource
    sage: GapSource("Size(SymmetricGroup(4))").ask(int, lambda: None)
    24
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from itertools import count
from typing import Any

from sage.libs.gap.libgap import libgap

from sage_ffmat._sage.child import Child, ChildEndedError, Result

_SOURCES_KEPT = 8

_serial_numbers = count()
_lock = threading.Lock()
_child: Child | None = None


class GapSource:
    """An expression of GAP, which the child evaluates when it is first asked about it."""

    def __init__(self, text: str) -> None:
        self.text, self._number = text, next(_serial_numbers)

    def ask(self, question: Callable[[Any], Result], on_wait: Callable[[], None]) -> Result:
        """The answer for GAP's object. Question and answer travel as pickles."""
        global _child
        with _lock:
            if _child is not None and _child.is_usable:
                with suppress(ChildEndedError):  # it may have been idle for too long
                    return _child.call(self._number, self.text, question, on_wait=on_wait)
            libgap(0)  # starts GAP here, and so only once
            _child = Child(_answer, is_lasting=True)
            return _child.call(self._number, self.text, question, on_wait=on_wait)


@lru_cache(maxsize=_SOURCES_KEPT)
def _evaluated(number: int, text: str) -> Any:
    return libgap.eval(text)


def _answer(number: int, text: str, question: Callable[[Any], Result]) -> Result:
    return question(_evaluated(number, text))
