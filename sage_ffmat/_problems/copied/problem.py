"""What the problems of this folder share: orders and words come from the copy."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

from sage.rings.infinity import Infinity

from sage_ffmat._problems.image import Image
from sage_ffmat._problems.order import group_order
from sage_ffmat._problems.problem import Problem
from sage_ffmat._problems.structure import structure_of
from sage_ffmat._rings.encoding import Data
from sage_ffmat._rings.models import rational_model
from sage_ffmat._sage.compat import SageMatrix


class Copy(Image):
    """An image whose ``value`` takes any matrix over the ring, or raises ``ValueError``."""

    @cached_property
    def problem(self) -> Problem:
        model = rational_model(self.values[0].base_ring())
        assert model is not None
        problem = Problem(model, self.values)
        problem.has_units = True
        return problem


class CopiedProblem(Problem, ABC):
    """Each method answers the question of its name in :mod:`..questions`."""

    @abstractmethod
    def require_units(self) -> None: ...

    @abstractmethod
    def is_finite(self) -> bool: ...

    @abstractmethod
    def congruence_image(self, point: Any) -> Copy: ...

    @abstractmethod
    def decode_image(self, field: Data, values: Data, is_faithful: bool) -> Copy: ...

    @abstractmethod
    def _find_copy(self) -> Copy: ...

    @cached_property
    def copy(self) -> Copy:
        """The faithful image of a finite group."""
        return self._find_copy()

    def group_order(self) -> Any:
        return group_order(self.copy.problem) if self.is_finite() else Infinity

    def is_abelian(self) -> bool:
        matrices: Sequence[SageMatrix] = self.copy.values if self.is_finite() else self.matrices
        return all(a * b == b * a for a, b in combinations(matrices, 2))

    def is_member(self, m: SageMatrix) -> bool:
        """The copy is faithful on any finite group on which it is defined."""
        try:
            if not structure_of(self.copy.problem).contains(self.copy.value(m)):
                return False
        except ValueError:
            return False
        return type(self)(self.model, [*self.matrices, m]).is_finite()
