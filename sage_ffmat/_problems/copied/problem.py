"""What the problems of this folder share: orders and words come from the copy."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

from sage.rings.infinity import Infinity

from sage_ffmat._native.loader import core
from sage_ffmat._native.reports import narrated
from sage_ffmat._problems.image import Image
from sage_ffmat._problems.order import group_order
from sage_ffmat._problems.problem import Problem
from sage_ffmat._problems.programs import StraightLineProgram
from sage_ffmat._problems.structure import Structure, structure_of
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

    def gives(self, word: StraightLineProgram, m: SageMatrix) -> bool:
        """Whether a word for the value of a matrix is one for the matrix itself."""
        return True


class CopiedStructure(Structure):
    """That of a faithful image, for matrices over the ring."""

    def __init__(self, copy: Copy) -> None:
        self._copy, self._inner = copy, structure_of(copy.problem)
        self._core, self._count = self._inner._core, self._inner._count
        self._model = self._inner._model

    def sheets(self, m: SageMatrix) -> core.Sheets | None:
        try:
            value = self._copy.value(m)
        except ValueError:
            return None
        sheets = self._inner.sheets(value)
        word = None if sheets is None else self._inner.word(sheets)
        return sheets if word is not None and self._copy.gives(word, m) else None

    @narrated
    def matrix(self, element: core.Sheets) -> SageMatrix:
        return self._copy.preimage(self._inner.matrix(element))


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

    def copied_structure(self) -> Structure:
        if not self.is_finite():
            raise ValueError("the group is infinite")
        return CopiedStructure(self.copy)

    def group_order(self) -> Any:
        return group_order(self.copy.problem) if self.is_finite() else Infinity

    def is_abelian(self) -> bool:
        matrices: Sequence[SageMatrix] = self.copy.values if self.is_finite() else self.matrices
        return all(a * b == b * a for a, b in combinations(matrices, 2))
