r"""
What the core keeps of a finite group: its order, words for its elements, and a presentation.

EXAMPLES::

    sage: from sage_ffmat._problems.problem import Problem
    sage: from sage_ffmat._problems.structure import structure_of
    sage: from sage_ffmat._rings.models import rational_model
    sage: R.<x> = GF(3)[]
    sage: generators = [matrix(R, [[1, x], [0, 1]]), matrix(R, [[2, 0], [0, 1]])]
    sage: structure = structure_of(Problem(rational_model(R), generators))
    sage: structure.order, structure.composition_factors()
    (6, [('C2', 2), ('C3', 3)])
    sage: all(m.is_one() for m in structure.relators().evaluate(generators))
    True
    sage: structure.word(matrix(R, [[1, 1], [0, 1]])) is None
    True
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache, partial

from sage.libs.gap.libgap import libgap
from sage.rings.integer import Integer

from sage_ffmat._native.loader import core
from sage_ffmat._native.reports import narrated, waiting_for_gap
from sage_ffmat._problems.problem import Problem
from sage_ffmat._problems.programs import StraightLineProgram
from sage_ffmat._sage.child import in_a_child
from sage_ffmat._sage.compat import SageMatrix
from sage_ffmat._sage.gap import start_gap

Factor = tuple[str, Integer]


@lru_cache(maxsize=1024)
def prime_divisors(number: int) -> tuple[Integer, ...]:
    return tuple(prime for prime, _ in Integer(number).factor(proof=True))


def structure_of(problem: Problem) -> Structure:
    """The one structure of a problem whose group is finite."""
    if not isinstance(problem.structure, Structure):
        problem.structure = Structure(problem)
    return problem.structure


class Structure:
    """All answers are proven. Any may be ``NotImplementedError``, which names a limit.

    Long computations run on ``core.Sheets``, the elements of a faithful image over a finite field.
    """

    def __init__(self, problem: Problem) -> None:
        self._model, self._count = problem.model, len(problem.matrices)
        if problem.model.has_variables:
            self._core = core.Structure(problem.triangulation(), prime_divisors)
        else:
            self._core = core.Structure([*map(self._flatten, problem.matrices)], prime_divisors)

    @cached_property
    def order(self) -> Integer:
        return Integer(self._core.order())

    @cached_property
    def generators(self) -> Sequence[core.Sheets]:
        return self._core.generators()

    def sheets(self, m: SageMatrix) -> core.Sheets | None:
        """For any matrix of the generators' size and ring: a member has sheets that are members."""
        return self._core.sheets(self._flatten(m))

    @narrated
    def matrix(self, element: core.Sheets) -> SageMatrix:
        """The matrix over the ring. It costs far more than a product of sheets."""
        m = self._core.matrix(element)
        if self._model.has_variables:
            return self._model.unflatten(m)
        return self._model.space(m.nrows())(m)

    def shares_image_with(self, x: core.Sheets) -> bool:
        return self._core.shares_image_with(x)

    def contains(self, x: SageMatrix | core.Sheets) -> bool:
        """It may cost far less than a word."""
        sheets = x if isinstance(x, core.Sheets) else self.sheets(x)
        return sheets is not None and self._core.contains(sheets)

    def word(self, x: SageMatrix | core.Sheets) -> StraightLineProgram | None:
        """``None`` for what is outside."""
        sheets = x if isinstance(x, core.Sheets) else self.sheets(x)
        found = None if sheets is None else self._core.word(sheets)
        return None if found is None else StraightLineProgram(self._count, *found)

    def relators(self) -> StraightLineProgram:
        """One program, whose outputs present the group on its generators."""
        return StraightLineProgram(self._count, *self._core.relators())

    def homomorphism(self, images: Sequence[core.Sheets]) -> core.Homomorphism:
        """For the images of the generators in any structure. Relators are not checked."""
        return core.Homomorphism(self._core, images)

    def random_word(self) -> StraightLineProgram:
        """A word whose value is uniform in the group."""
        return StraightLineProgram(self._count, *self._core.random_word())

    def random_sheets(self) -> core.Sheets:
        """A uniform element."""
        return self._core.random_element()

    def random_element(self) -> SageMatrix:
        return self.matrix(self.random_sheets())

    def composition_factors(self) -> list[Factor]:
        """Pairs of a name and an order, each as often as it occurs."""
        factors: list[Factor] = []
        for name, order, multiplicity, permutations in self._core.sections():
            if name:
                factors += [(name, Integer(order))] * multiplicity
            elif order > 1:
                start_gap()
                found = in_a_child(partial(_factors_by_gap, permutations), waiting_for_gap)
                factors += found * multiplicity
        return factors

    def lifting(self, point: core.Point) -> core.Lifting | None:
        """For an admissible point; ``None`` unless it is proven faithful."""
        return self._core.lifting(point)

    def _flatten(self, m: SageMatrix) -> SageMatrix:
        model = self._model
        if model.has_variables:
            return model.flatten(m)
        return m if m.base_ring() is model.constants else m.change_ring(model.constants)


class Subgroup(Structure):
    """The group of some elements of another, at least one, in the faithful image of that."""

    def __init__(self, overgroup: Structure, elements: Sequence[core.Sheets]) -> None:
        self._whole: Structure = overgroup._whole if isinstance(overgroup, Subgroup) else overgroup
        self._core = core.Structure(overgroup._core, elements=elements)
        self._count, self.generators = len(elements), elements

    def sheets(self, m: SageMatrix) -> core.Sheets | None:
        return self._whole.sheets(m)

    def matrix(self, element: core.Sheets) -> SageMatrix:
        return self._whole.matrix(element)


def _factors_by_gap(permutations: Sequence[Sequence[int]]) -> list[Factor]:
    group = libgap.Group([libgap.PermList([i + 1 for i in images]) for images in permutations])
    series = list(group.CompositionSeries())
    factors = []
    for upper, lower in zip(series, series[1:]):
        order = Integer(upper.Size()) // Integer(lower.Size())
        name = f"C{order}" if order.is_prime() else str((upper / lower).StructureDescription())
        factors.append((name, order))
    return factors
