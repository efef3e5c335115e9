r"""
The question that is put to the core: a list of matrices, and what is known about their group.

EXAMPLES::

    sage: from sage_ffmat._problems.problem import Problem
    sage: from sage_ffmat._rings.models import rational_model
    sage: K = GF(5)['x'].fraction_field(); x = K.gen()
    sage: problem = Problem(rational_model(K), [matrix(K, [[0, x], [1/x, 0]])])
    sage: problem.decision().is_finite
    True
"""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from typing import Any

from sage_ffmat._native.loader import core
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._sage.compat import SageMatrix

_SMALLEST_FOR_SCALARS = 4


class Problem:
    """Square matrices of one size over ``model.ring``. Only finished results are cached."""

    def __init__(self, model: RationalModel, matrices: Sequence[SageMatrix]) -> None:
        self.model = model
        self._given = copy(matrices)
        self.order: Any = None  # set by order.group_order
        self.alternatives: dict[str, core.Alternative] = {}  # filled by alternative.alternative
        self.structure: object = None  # set by structure.structure_of, whose module is above this
        self.inherited: object = None  # the structure of a subgroup, within that of a larger group
        self.has_units = False  # set by units.require_units, or where it is known
        self.is_known_finite = False  # set for a subgroup of a finite group
        self._is_invertible = False
        self._decision: core.Triangulation | core.Witness | None = None

    @cached_property
    def matrices(self) -> list[SageMatrix]:
        """Those of a subgroup may have to be written out first."""
        return list(self._given)

    @cached_property
    def flat(self) -> list[SageMatrix]:
        """The matrices over the rational function field of the model."""
        return [self.model.flatten(m) for m in self.matrices]

    @cached_property
    def generators(self) -> core.Generators:
        """The flat matrices, as the core reads them. It forms them itself where it can."""
        model = self.model
        if model.degree == 1 or self.matrices[0].nrows() < _SMALLEST_FOR_SCALARS:
            return core.Generators(self.flat)
        multiplications = model.of_fractions.multiplications
        if not all(f.denominator().is_one() for m in multiplications for f in m.list()):
            return core.Generators(self.flat, multiplications=multiplications)
        parts = [part for m in self.matrices for part in model.coordinate_matrices(m)]
        return core.Generators(parts, multiplications=multiplications, by_coordinates=True)

    def check_invertible(self) -> None:
        """Raise ``ValueError`` if a matrix is singular over the field of fractions."""
        if self._is_invertible or self.has_units:
            return
        singular = core.first_singular(self.generators)
        if singular is not None:
            raise ValueError(f"each generator must be invertible: generator {singular} is singular")
        self._is_invertible = True

    def is_invertible(self) -> bool:
        """Whether all matrices are invertible over the field of fractions."""
        return self._is_invertible or core.first_singular(self.generators) is None

    def decision(self) -> core.Triangulation | core.Witness:
        """The proof that the group is finite, or that it is not."""
        if self._decision is None:
            self.check_invertible()
            self._decision = core.decide(self.generators)
        return self._decision

    def triangulation(self) -> core.Triangulation:
        """The decision of a finite group."""
        decision = self.decision()
        if not isinstance(decision, core.Triangulation):
            raise ValueError("the group is infinite")
        return decision
