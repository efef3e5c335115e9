r"""
Exact orders of groups and of elements. Every order is proven.

EXAMPLES::

    sage: from sage_ffmat._problems.order import constant_group_order
    sage: constant_group_order([g.matrix() for g in SL(3, 101).gens()]) == SL(3, 101).order()
    True
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from sage_ffmat._native.loader import core
from sage_ffmat._problems.problem import Problem


@lru_cache(maxsize=1024)
def _prime_divisors(number: int) -> tuple[Integer, ...]:
    return tuple(prime for prime, _ in Integer(number).factor(proof=True))


def group_order(problem: Problem) -> Any:
    """Return the order of the group, as an ``Integer`` or ``Infinity``."""
    if problem.order is None:
        decision = problem.decision()
        finite = decision.is_finite
        problem.order = Integer(core.group_order(decision, _prime_divisors)) if finite else Infinity
    return problem.order


def constant_group_order(matrices: Sequence[Any]) -> Integer:
    """Return the order of the group that invertible matrices over a finite field generate."""
    return Integer(core.constant_group_order(matrices, _prime_divisors))
