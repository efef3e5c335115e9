"""Finiteness and order by the procedures of Detinko, Flannery and O'Brien. Nothing is cached."""

from __future__ import annotations

from typing import Any

from sage.rings.infinity import Infinity

from sage_ffmat._native import reports
from sage_ffmat._native.loader import core
from sage_ffmat._problems.order import constant_group_order
from sage_ffmat._problems.points import admissible_points
from sage_ffmat._problems.problem import Problem
from sage_ffmat._sage.compat import SageMatrix


def is_finite(problem: Problem, algorithm: str) -> bool:
    """The answer of the named test; ``ValueError`` if a false hypothesis has made it wrong."""
    problem.check_invertible()
    if algorithm == "dfo":
        return bool(core.general_test(problem.generators))
    if algorithm == "nilpotent":
        # Both answers need the hypothesis: unipotent generators all have trivial powers.
        return _confirmed(problem, core.nilpotent_test(problem.generators), "nilpotent")
    if core.completely_reducible_test(problem.generators):
        return True
    return _confirmed(problem, False, "completely reducible")


def order(problem: Problem) -> Any:
    """SizeFiniteMatGroupFuncFF, and ``Infinity`` for an infinite group."""
    values = faithful_values(problem)
    if values is None:
        return Infinity
    reports.narrate("Substitution is injective, so the group has the order of its image.")
    return constant_group_order(values)


def faithful_values(problem: Problem) -> list[SageMatrix] | None:
    """The generators at a point that keeps their algebra over k; ``None`` if that is infinite."""
    problem.check_invertible()
    for failures, (point, values) in enumerate(admissible_points(problem)):
        if core.is_isomorphism_env_algebras(problem.generators, point, 1):
            return values
        if failures == 0:
            reports.narrate("The search for a better point ends only if the group is finite.")
            if not core.general_test(problem.generators):
                break
    return None


def _confirmed(problem: Problem, answer: bool, hypothesis: str) -> bool:
    reports.narrate(
        f"That answer needs the group to be {hypothesis}. The default method checks it."
    )
    if problem.decision().is_finite != answer:
        said, truth = ("finite", "infinite") if answer else ("infinite", "finite")
        raise ValueError(
            f"the hypothesis is false: the group is not {hypothesis}, "
            f"since that test calls it {said} and it is {truth}"
        )
    return answer
