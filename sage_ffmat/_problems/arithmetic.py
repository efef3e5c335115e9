"""Products, inverses and comparisons of the matrices of a group."""

from __future__ import annotations

from collections.abc import Callable
from operator import mul

from sage_ffmat._native.loader import core
from sage_ffmat._problems.units import is_past_the_core
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._sage.compat import SageMatrix, are_equal


class Arithmetic:
    """The quickest ways to compute with the matrices of one degree over one ring."""

    def __init__(self, model: RationalModel, degree: int) -> None:
        self._model = model
        self.product: Callable[[SageMatrix, SageMatrix], SageMatrix] = mul
        if _is_core_product_faster(model, degree):
            self.product = lambda a, b: model.unflatten(core.matrix_product(a, b))

    def inverse(self, m: SageMatrix) -> SageMatrix:
        """The inverse of a unit, over the ring."""
        model = self._model
        if not model.has_variables:
            return ~m
        flat = model.flatten(m)
        return model.unflatten(~flat if is_past_the_core(model) else core.matrix_inverse(flat))

    def are_equal(self, a: SageMatrix, b: SageMatrix) -> bool:
        if self._model.has_variables and self._model.constants.degree() > 1:
            return are_equal(a, b)
        return a == b


def _is_core_product_faster(model: RationalModel, degree: int) -> bool:
    """Whether the core's product pays for the conversions, which cost degree^2 entries."""
    is_flat = model.ring is model.field or model.ring is model.polynomials
    if not is_flat or is_past_the_core(model):
        return False
    if model.polynomials.ngens() > 1:
        return model.ring is model.field and degree >= 4
    return degree >= (16 if model.constants.degree() == 1 else 5)
