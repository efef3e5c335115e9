"""Invertibility of matrices over their own ring, mostly without a determinant."""

from __future__ import annotations

from sage_ffmat._native.coefficients import matrix_space
from sage_ffmat._native.loader import core
from sage_ffmat._problems.problem import Problem
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._sage.compat import RingElement, SageMatrix

# Up to this degree a determinant is a few products.
_SMALL = 3


def require_units(problem: Problem) -> None:
    """Raise ``ValueError`` for a matrix with no inverse over the ring."""
    if not problem.has_units:
        _check(problem)
        problem.has_units = True


def _check(problem: Problem) -> None:
    model, matrices = problem.model, problem.matrices
    if is_past_the_core(model):
        # The group can still multiply, as it does in plain Sage.
        for i, m in enumerate(matrices):
            require_unit(model, model.flatten(m).determinant(), i)
        return
    problem.check_invertible()
    if model.ring is model.fraction_field:
        return
    if problem.generators.degree <= _SMALL:
        for i, m in enumerate(problem.flat):
            require_unit(model, m.determinant(), i)
        return
    # The inverse of a matrix of finite order is one of its powers.
    if problem.decision().is_finite:
        return
    for i, m in enumerate(matrices):
        if not Problem(model, [m]).decision().is_finite:
            if model.ring is model.polynomials and _varies(m):
                raise _no_inverse(model, i)
            require_unit(model, core.inverse_denominator(problem.flat[i]), i)


def is_past_the_core(model: RationalModel) -> bool:
    """Whether the characteristic or the number of variables is too large for the core."""
    try:
        core.converter_for(model.field)
    except NotImplementedError:
        return True
    return False


def _varies(m: SageMatrix) -> bool:
    """Whether values at a few constants show that a polynomial matrix has no polynomial inverse."""
    ring = m.base_ring()
    k, entries = ring.base_ring(), m.list()
    space = matrix_space(k, *m.dimensions())
    values = {
        space([f(*[a] * ring.ngens()) for f in entries]).determinant()
        for a in (k.zero(), k.one(), k.gen() + 1)
    }
    return len(values) > 1 or not values.pop()


def require_unit(model: RationalModel, f: RingElement, index: int) -> None:
    if not f:
        raise ValueError(
            f"each generator must be an invertible matrix: generator {index} is singular"
        )
    try:
        model.element(model.scalar(~model.field(f)))
    except ValueError:
        raise _no_inverse(model, index) from None


def _no_inverse(model: RationalModel, index: int) -> ValueError:
    return ValueError(
        f"generator {index} has no inverse over {model.ring}; "
        "to invert it, change the ring to its fraction field, R.fraction_field()"
    )
