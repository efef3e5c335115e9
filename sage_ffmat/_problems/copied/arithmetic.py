"""Products and inverses where Sage computes them."""

from __future__ import annotations

from sage_ffmat._problems.arithmetic import Arithmetic
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._sage.compat import SageMatrix


class SageArithmetic(Arithmetic):
    def __init__(self, model: RationalModel) -> None:
        self._model = model

    def inverse(self, m: SageMatrix) -> SageMatrix:
        model = self._model
        if model.has_variables or model.constants.is_finite():
            return model.unflatten(~model.flatten(m))
        return m.parent()(~m)

    def are_equal(self, a: SageMatrix, b: SageMatrix) -> bool:
        return a == b
