r"""
Exact orders of groups and of elements. Every order is proven.

EXAMPLES::

    sage: from sage_ffmat._problems.order import constant_group_order
    sage: constant_group_order([g.matrix() for g in SL(3, 101).gens()]) == SL(3, 101).order()
    True
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from sage_ffmat._native.loader import core
from sage_ffmat._problems.problem import Problem
from sage_ffmat._problems.structure import prime_divisors, structure_of


def group_order(problem: Problem) -> Any:
    """Return the order of the group, as an ``Integer`` or ``Infinity``."""
    if problem.order is None:
        is_finite = not problem.model.has_variables or problem.decision().is_finite
        problem.order = structure_of(problem).order if is_finite else Infinity
    return problem.order


def constant_group_order(matrices: Sequence[Any]) -> Integer:
    """Return the order of the group that invertible matrices over a finite field generate."""
    return Integer(core.Structure(matrices, prime_divisors).order())
