"""All that groups ask about their matrices. Here each question finds the method for its ring.

But for :func:`require_units`, the functions take problems whose matrices are known to be units.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from sage_ffmat._native.loader import core
from sage_ffmat._problems import exclusion, paper, substitution, units
from sage_ffmat._problems.arithmetic import Arithmetic
from sage_ffmat._problems.copied.arithmetic import SageArithmetic
from sage_ffmat._problems.copied.finite_ring import FiniteRingProblem
from sage_ffmat._problems.copied.problem import CopiedProblem
from sage_ffmat._problems.copied.zero import ZeroProblem
from sage_ffmat._problems.image import Image
from sage_ffmat._problems.order import group_order
from sage_ffmat._problems.problem import Problem
from sage_ffmat._problems.quotient import QuotientImage
from sage_ffmat._problems.structure import Structure, Subgroup, structure_of
from sage_ffmat._rings.algebra import AlgebraModel
from sage_ffmat._rings.encoding import Data, decode_ring
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._rings.numbers import NumberModel
from sage_ffmat._sage.compat import SageMatrix


def problem_for(model: RationalModel, matrices: Sequence[SageMatrix]) -> Problem:
    """The problem of immutable square matrices over the ring. Making it costs nothing."""
    if not model.constants.is_finite():
        return ZeroProblem(model, matrices)
    return (FiniteRingProblem if isinstance(model, AlgebraModel) else Problem)(model, matrices)


def arithmetic(model: RationalModel, degree: int) -> Arithmetic:
    is_copied = isinstance(model.base, NumberModel) or isinstance(model, AlgebraModel)
    return SageArithmetic(model) if is_copied else Arithmetic(model, degree)


def require_units(problem: Problem) -> None:
    """Raise ``ValueError`` for a matrix with no inverse over the ring."""
    if not isinstance(problem, CopiedProblem):
        units.require_units(problem)
    elif not problem.has_units:
        problem.require_units()
        problem.has_units = True


def is_finite(problem: Problem, algorithm: str | None = None) -> bool:
    if algorithm is None:
        if isinstance(problem, CopiedProblem):
            return problem.is_finite()
        return not problem.model.has_variables or bool(problem.decision().is_finite)
    _require_algorithm(problem, algorithm, ("dfo", "completely_reducible", "nilpotent"))
    return paper.is_finite(problem, algorithm)


def order(problem: Problem, algorithm: str | None = None) -> Any:
    """An ``Integer``, or ``Infinity``."""
    if algorithm is None:
        if isinstance(problem.inherited, Subgroup):
            return problem.inherited.order
        if isinstance(problem, CopiedProblem):
            return problem.group_order()
        return group_order(problem)
    _require_algorithm(problem, algorithm, ("dfo",))
    return paper.order(problem)


def structure(problem: Problem) -> Structure:
    """For a finite group: its order, words, relators, random elements and composition factors."""
    if isinstance(problem.inherited, Subgroup):
        return problem.inherited
    if isinstance(problem, CopiedProblem):
        return problem.copied_structure()
    return structure_of(problem)


def is_abelian(problem: Problem) -> bool:
    if isinstance(problem.inherited, Subgroup):
        return all(g * h == h * g for g, h in combinations(problem.inherited.generators, 2))
    if isinstance(problem, CopiedProblem):
        return problem.is_abelian()
    return bool(core.all_commute(problem.generators))


def is_member(problem: Problem, m: SageMatrix) -> bool:
    """For a finite group, and any matrix of its size over its ring."""
    return structure(problem).contains(m)


def is_plainly_outside(problem: Problem, m: SageMatrix) -> bool:
    """Whether a quick test proves a matrix outside an infinite group. It catches singular ones."""
    if isinstance(problem, ZeroProblem):
        return problem.is_plainly_outside(m)
    return exclusion.is_plainly_outside(problem, m)


def is_outside_an_image(problem: Problem, m: SageMatrix) -> bool:
    """Whether one of a few finite images proves an invertible matrix outside an infinite group."""
    if isinstance(problem, ZeroProblem):
        return problem.is_outside_an_image(m)
    return exclusion.is_outside_an_image(problem, m)


def congruence_image(problem: Problem, point: Any = None) -> Image:
    """The image at a point as the user writes it, or at one that is chosen here."""
    if isinstance(problem, CopiedProblem):
        return problem.congruence_image(point)
    return substitution.substitution(problem, point)


def faithful_image(problem: Problem) -> Image:
    """An image of a finite group that is proven faithful."""
    if isinstance(problem, CopiedProblem):
        return problem.copy
    return substitution.faithful_substitution(problem)


def decode_image(problem: Problem, field: Data, values: Data, is_faithful: bool) -> Image:
    """The inverse of :meth:`Image.encode`."""
    if isinstance(problem, CopiedProblem):
        return problem.decode_image(field, values, is_faithful)
    if not values:
        return QuotientImage(problem, decode_ring(field))
    return substitution.decode(problem, field, values, is_faithful)


def _require_algorithm(problem: Problem, algorithm: Any, known: tuple[str, ...]) -> None:
    if algorithm not in known:
        raise ValueError(
            f"unknown algorithm {algorithm!r}: use None, {', '.join(map(repr, known))}"
        )
    if isinstance(problem, CopiedProblem):
        raise NotImplementedError(
            f"the algorithm {algorithm!r} is for function fields of positive characteristic, and "
            f"is not available over {problem.model.ring}; leave the argument out"
        )
