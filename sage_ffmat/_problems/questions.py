"""All that groups ask about their matrices. Here each question finds the method for its ring.

But for :func:`require_units`, the functions take problems whose matrices are known to be units.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage_ffmat._native.loader import core
from sage_ffmat._problems import exclusion, membership, paper, substitution, units
from sage_ffmat._problems.arithmetic import Arithmetic
from sage_ffmat._problems.image import Image
from sage_ffmat._problems.order import group_order
from sage_ffmat._problems.problem import Problem
from sage_ffmat._rings.encoding import Data
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._sage.compat import SageMatrix


def problem_for(model: RationalModel, matrices: Sequence[SageMatrix]) -> Problem:
    """The problem of immutable square matrices over the ring. Making it costs nothing."""
    return Problem(model, matrices)


def arithmetic(model: RationalModel, degree: int) -> Arithmetic:
    return Arithmetic(model, degree)


def require_units(problem: Problem) -> None:
    """Raise ``ValueError`` for a matrix with no inverse over the ring."""
    units.require_units(problem)


def is_finite(problem: Problem, algorithm: str | None = None) -> bool:
    if algorithm is None:
        return not problem.model.has_variables or bool(problem.decision().is_finite)
    _require_algorithm(algorithm, ("dfo", "completely_reducible", "nilpotent"))
    return paper.is_finite(problem, algorithm)


def order(problem: Problem, algorithm: str | None = None) -> Any:
    """An ``Integer``, or ``Infinity``."""
    if algorithm is None:
        return group_order(problem)
    _require_algorithm(algorithm, ("dfo",))
    return paper.order(problem)


def is_abelian(problem: Problem) -> bool:
    return bool(core.all_commute(problem.generators))


def is_member(problem: Problem, m: SageMatrix) -> bool:
    """For a finite group, and any matrix of its size over its ring."""
    return membership.is_member(problem, m)


def is_plainly_outside(problem: Problem, m: SageMatrix) -> bool:
    """Whether a quick test proves a matrix outside an infinite group. It catches singular ones."""
    return exclusion.is_plainly_outside(problem, m)


def is_outside_an_image(problem: Problem, m: SageMatrix) -> bool:
    """Whether one of a few finite images proves an invertible matrix outside an infinite group."""
    return exclusion.is_outside_an_image(problem, m)


def congruence_image(problem: Problem, point: Any = None) -> Image:
    """The image at a point as the user writes it, or at one that is chosen here."""
    return substitution.substitution(problem, point)


def faithful_image(problem: Problem) -> Image:
    """An image of a finite group that is proven faithful."""
    return substitution.faithful_substitution(problem)


def decode_image(problem: Problem, field: Data, values: Data, is_faithful: bool) -> Image:
    """The inverse of :meth:`Image.encode`."""
    return substitution.decode(problem, field, values, is_faithful)


def _require_algorithm(algorithm: Any, known: tuple[str, ...]) -> None:
    if algorithm not in known:
        raise ValueError(
            f"unknown algorithm {algorithm!r}: use None, {', '.join(map(repr, known))}"
        )
