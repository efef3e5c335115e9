"""Whether a matrix lies in a finite group."""

from __future__ import annotations

from sage_ffmat._problems.order import group_order
from sage_ffmat._problems.problem import Problem
from sage_ffmat._sage.compat import SageMatrix


def is_member(problem: Problem, m: SageMatrix) -> bool:
    """A matrix is a member exactly when adding it to the generators leaves the order as it is.

    The matrix has the size and the ring of the generators, and may be singular.
    """
    alone = Problem(problem.model, [m])
    if not alone.is_invertible():
        return False
    joint = Problem(problem.model, [*problem.matrices, m])
    if not joint.decision().is_finite:
        return False
    order = group_order(problem)
    return order % group_order(alone) == 0 and group_order(joint) == order
