"""Products, inverses and comparisons of the matrices of a group."""

from __future__ import annotations

from typing import Union

from sage_ffmat._native.loader import core
from sage_ffmat._problems.units import is_past_the_core
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._sage.compat import SageMatrix, are_equal

Packed = Union[core.FlatMatrix, core.ConstantMatrix]


class Arithmetic:
    """The quickest ways to compute with the matrices of one degree over one ring.

    The core multiplies *packed* matrices far faster than Sage multiplies fractions. They are dense,
    so only bounded degrees, as in a finite group, make them safe over a sparse ring.
    """

    can_pack = always_packs = False

    def __init__(self, model: RationalModel, degree: int) -> None:
        self._model = model
        self._is_constant = model.ring is model.constants
        self.can_pack = not is_past_the_core(model)
        is_dense = model.ring is model.polynomials and model.polynomials.ngens() == 1
        self.always_packs = self.can_pack and (is_dense or model.ring is model.field)

    def pack(self, m: SageMatrix) -> Packed:
        if self._is_constant:
            return core.constant_matrix(m)
        return core.flat_matrix(self._model.flatten(m))

    def unpack(self, packed: Packed) -> SageMatrix:
        m = packed.to_sage()
        return m if self._is_constant else self._model.unflatten(m)

    def product(self, a: SageMatrix, b: SageMatrix) -> SageMatrix:
        return a * b

    def inverse(self, m: SageMatrix) -> SageMatrix:
        """The inverse of a unit, over the ring."""
        if self.can_pack:
            return self.unpack(~self.pack(m))
        return self._model.unflatten(~self._model.flatten(m))

    def are_equal(self, a: SageMatrix, b: SageMatrix) -> bool:
        if self._model.has_variables and self._model.constants.degree() > 1:
            return are_equal(a, b)
        return a == b
