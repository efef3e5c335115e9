"""What certificates of finite and of infinite groups have in common."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any

from sage.structure.sage_object import SageObject

from sage_ffmat import _encoding
from sage_ffmat._compat import SageMatrix
from sage_ffmat._rings import RationalModel

FORMAT = 1  # of pickles
WIDTH = 79  # of printed lines


class Certificate(SageObject):
    """The proof that given matrices generate a finite group, or an infinite one."""

    def __init__(self, model: RationalModel, generators: Iterable[SageMatrix]) -> None:
        self._model = model
        self._generators = tuple(map(frozen, generators))

    def generators(self) -> tuple[SageMatrix, ...]:
        """
        Return the matrices that the certificate speaks of. It calls them ``g0``, ``g1`` and so on.

        To trust a certificate from elsewhere, compare these with your own, then call ``verify``.

        EXAMPLES::

            sage: from sage_ffmat import catalog
            sage: catalog.lamplighter().finiteness_certificate().generators()
            (
            [1 1]  [x 0]
            [0 1], [0 1]
            )
        """
        return self._generators

    def is_finite(self) -> bool:
        """Return what the certificate claims."""
        raise NotImplementedError

    def _encode_proof(self) -> Any:
        """All but the ring and the generators, as plain data."""
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, tuple[Any, ...]]:
        from sage_ffmat._certificate import _unpickle

        ring = _encoding.encode_ring(self._model.ring)
        generators = tuple(map(_encoding.encode_matrix, self._generators))
        return _unpickle, (FORMAT, ring, generators, self.is_finite(), self._encode_proof())

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Certificate)
            and self.is_finite() == other.is_finite()
            and self._model.ring == other._model.ring
            and self._generators == other._generators
            and self._encode_proof() == other._encode_proof()
        )

    def __hash__(self) -> int:
        return hash((self.is_finite(), self._model.ring, len(self._generators)))


def frozen(m: SageMatrix) -> SageMatrix:
    """The matrix if it is immutable, and otherwise an immutable copy."""
    if m.is_mutable():
        m = copy(m)
        m.set_immutable()
    return m


def paragraph(text: str, indent: int = 0) -> str:
    """The text in lines of the printed width."""
    lines = textwrap.wrap(text, WIDTH - indent, break_on_hyphens=False, break_long_words=False)
    return "\n".join(" " * indent + line for line in lines)


def latex_lines(lines: Sequence[str]) -> str:
    """Lines of mathematics, one below the other."""
    return "\\begin{array}{l}\n" + " \\\\\n".join(lines) + "\n\\end{array}"
