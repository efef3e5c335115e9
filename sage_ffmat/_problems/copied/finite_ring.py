"""Groups over a finite quotient ring, or the closure of GF(p): their flat matrices are a copy."""

from __future__ import annotations

from typing import Any

from sage_ffmat._problems.copied.problem import CopiedProblem, Copy
from sage_ffmat._problems.points import coordinates_of
from sage_ffmat._problems.problem import Problem
from sage_ffmat._rings import encoding
from sage_ffmat._rings.encoding import Data
from sage_ffmat._sage.compat import SageMatrix


class _Flattening(Copy):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.flat, True)
        self._model = problem.model

    def value(self, m: SageMatrix) -> SageMatrix:
        return self._model.flatten(m)

    def preimage(self, value: SageMatrix) -> SageMatrix:
        return self._model.unflatten(value)

    def definition(self) -> str:
        return f"the action on a vector space over {self._model.constants}"

    def encode(self) -> tuple[Data, Data]:
        return encoding.encode_ring(self._model.constants), ()


class FiniteRingProblem(CopiedProblem):
    def require_units(self) -> None:
        for i, m in enumerate(self.flat):
            if m.rank() < m.nrows():
                raise ValueError(
                    f"each generator must be invertible: generator {i} has no inverse over "
                    f"{self.model.ring}"
                )

    def is_finite(self) -> bool:
        return True

    def congruence_image(self, point: Any) -> Copy:
        if point is not None:
            coordinates_of(self.model, point)  # only the empty point passes
        return self.copy

    def decode_image(self, field: Data, values: Data, is_faithful: bool) -> Copy:
        return self.copy

    def _find_copy(self) -> Copy:
        return _Flattening(self)
