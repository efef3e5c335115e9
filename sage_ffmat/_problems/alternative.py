"""What the identity component of the Zariski closure of an infinite group is like."""

from __future__ import annotations

from sage_ffmat._native.loader import core
from sage_ffmat._problems.copied.problem import CopiedProblem
from sage_ffmat._problems.problem import Problem


def alternative(problem: Problem, name: str) -> core.Alternative:
    """The answer for "central", "abelian" or "solvable"."""
    known = problem.alternatives
    if name not in known:
        _require_positive_characteristic(problem)
        found = known[name] = core.Alternative(problem.generators, name)
        if len(found.sizes()) == 1:  # one virtually abelian layer answers both questions
            known.setdefault("abelian", found)
            known.setdefault("solvable", found)
    return known[name]


def is_unipotent(problem: Problem) -> bool:
    if not problem.model.constants.is_finite():
        if all(m.is_one() for m in problem.matrices):
            return True
        if isinstance(problem, CopiedProblem) and problem.is_finite():
            return False
        _require_positive_characteristic(problem)
    if isinstance(problem, CopiedProblem):
        problem = problem.copy.problem
    return bool(core.is_unipotent_group(problem.generators))


def _require_positive_characteristic(problem: Problem) -> None:
    if not problem.model.constants.is_finite():
        raise NotImplementedError(
            "this group is infinite, and its structure is decided in positive characteristic only"
        )
