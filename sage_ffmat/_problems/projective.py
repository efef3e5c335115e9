"""Orders modulo scalars. doc/infinite_proofs.rst has the proofs."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from sage_ffmat._native.loader import core
from sage_ffmat._problems import questions
from sage_ffmat._problems.copied.problem import CopiedProblem
from sage_ffmat._problems.copied.zero import ZeroProblem
from sage_ffmat._problems.problem import Problem
from sage_ffmat._problems.structure import prime_divisors
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._sage.compat import SageMatrix, lowest_terms


def element_order(problem: Problem) -> Any:
    """The least exponent that makes the one matrix of the problem scalar, or ``Infinity``."""
    model = problem.model
    found: int | None
    if isinstance(problem, ZeroProblem):
        found = problem.group.projective_order()
    elif model.has_variables:
        found = core.projective_order(problem.generators, model.degree, _factor)
    else:
        flat = problem.flat if isinstance(problem, CopiedProblem) else problem.matrices
        m = core.constant_matrix(flat[0].change_ring(model.constants))
        found = core.constant_projective_order(m, model.degree, _factor)
    if found is None:
        return _order_by_conjugation(problem)
    return Integer(found) if found else Infinity


def group_order(problem: Problem) -> Any:
    """The index of the scalar matrices of the group, or ``Infinity``."""
    model = problem.model
    matrices = [m for m in problem.matrices if not m.is_scalar()]
    if len(matrices) < 2:
        return element_order(_problem(model, matrices)) if matrices else Integer(1)
    if questions.is_finite(problem):
        return _order_of_finite(problem)
    alone = [_problem(model, [m]) for m in matrices]
    if any(element_order(one) is Infinity for one in alone):
        return Infinity
    # Multiples of finite order generate a finite group, if the group is finite modulo scalars.
    lifts = []
    for m, one in zip(matrices, alone):
        if questions.is_finite(one):
            lifts.append(_over_fractions(model, m))
        elif model.constants.is_finite():
            lifts += [_over_its_trace(model, m)] if m.trace() else _over_a_root(model, m)
    if lifts:
        lifted = _problem(model.of_fractions, lifts)
        if not questions.is_finite(lifted):
            return Infinity
        if len(lifts) == len(matrices):
            return _order_of_finite(lifted)
    return _order_by_conjugation(_problem(model, matrices))


@lru_cache(maxsize=1024)
def _factor(number: str) -> str:
    """The prime divisors; the core writes and reads hexadecimal."""
    return " ".join(f"{int(prime):x}" for prime in prime_divisors(int(number, 16)))


def _problem(model: RationalModel, units: Sequence[SageMatrix]) -> Problem:
    space = model.space(units[0].nrows())
    matrices = [m if m.parent() is space else space(m) for m in units]
    for m in matrices:
        m.set_immutable()
    problem = questions.problem_for(model, matrices)
    problem.has_units = True
    return problem


def _over_its_trace(model: RationalModel, m: SageMatrix) -> SageMatrix:
    m = _over_fractions(model, m)
    return m * ~m.trace()


def _over_a_root(model: RationalModel, m: SageMatrix) -> list[SageMatrix]:
    """The multiple with a constant determinant, if that needs no extension."""
    if model.degree > 1:
        return []
    flat = model.flatten(m)
    parts = lowest_terms(model.field(flat.determinant()))
    try:
        above, below = ((f * ~f.coefficients()[-1]).nth_root(m.nrows()) for f in parts)
    except (ValueError, ArithmeticError, NotImplementedError):
        return []
    lift = _over_fractions(model, m) * model.lift(model.field(below) / above)
    return [lift] if questions.is_finite(_problem(model.of_fractions, [lift])) else []


def _over_fractions(model: RationalModel, m: SageMatrix) -> SageMatrix:
    """By way of the flat matrix, since Sage's own conversion fails for sparse polynomials."""
    if model.ring is model.fraction_field or not model.constants.is_finite():
        return m
    return model.of_fractions.unflatten(model.flatten(m))


def _order_of_finite(problem: Problem) -> Any:
    """Where the roots of unity are those of k, add all that the group might hold."""
    model, k = problem.model, problem.model.constants
    if model.degree > 1 or model.base.choice is not None:
        return _order_by_conjugation(problem)
    order = questions.order(problem)
    count = order.gcd(k.order() - 1 if k.is_finite() else 2)
    if count == 1:
        return order
    root = model.element(model.scalar(-1 if count == 2 else k.zeta(count)))
    scalar = model.space(problem.matrices[0].nrows())(root)
    return questions.order(_problem(model, [*problem.matrices, scalar])) // count


def _order_by_conjugation(problem: Problem) -> Any:
    """The kernel of the action on all matrices is the scalars. Its degree is n^2."""
    arithmetic = questions.arithmetic(problem.model, problem.matrices[0].nrows())
    action = [
        m.tensor_product(arithmetic.inverse(m).transpose(), subdivide=False)
        for m in problem.matrices
    ]
    return questions.order(_problem(problem.model, action))
