"""Proofs that a matrix lies outside an infinite group."""

from __future__ import annotations

from sage.misc.misc_c import prod
from sage.misc.randstate import seed

from sage_ffmat._native.loader import core
from sage_ffmat._problems.order import constant_group_order
from sage_ffmat._problems.problem import Problem
from sage_ffmat._rings import points
from sage_ffmat._sage.compat import RingElement, SageMatrix, lowest_terms

_POINTS_TRIED = 6


def is_plainly_outside(problem: Problem, m: SageMatrix) -> bool:
    """Whether the matrix is singular, or it or its inverse has a pole that the group lacks."""
    alone = Problem(problem.model, [m])
    return not alone.is_invertible() or _has_new_poles(problem.flat, alone.flat[0])


def is_outside_an_image(problem: Problem, m: SageMatrix) -> bool:
    """Evaluation where no generator or inverse has a pole is a homomorphism on the group."""
    model = problem.model
    with seed(0):
        for attempt in range(_POINTS_TRIED):
            embedding = points.extension(model.constants, 2 ** (attempt + 1))
            point = [embedding.codomain().random_element() for _ in model.polynomials.gens()]
            *images, image = (
                points.matrix_value(g, embedding, point) for g in (*problem.flat, model.flatten(m))
            )
            if any(g is None or not g.determinant() for g in (*images, image)):
                continue
            try:
                if constant_group_order([*images, image]) != constant_group_order(images):
                    return True
            except NotImplementedError:
                return False
    return False


def _poles(m: SageMatrix) -> list[RingElement]:
    """Polynomials whose prime factors are those where the matrix or its inverse has a pole."""
    field = m.base_ring().fraction_field()
    denominators = {lowest_terms(field(f))[1] for f in m.list()}
    return [*denominators, core.inverse_denominator(m)]


def _has_new_poles(generators: list[SageMatrix], m: SageMatrix) -> bool:
    """The matrices that are invertible over the local ring of a prime form a group."""
    known = prod({f for g in generators for f in _poles(g)})
    for f in _poles(m):
        common = known
        while f.degree() > 0:
            common = f.gcd(common)
            if common.degree() == 0:
                return True
            f, common = f // common, common**2  # a pole may have a high order
    return False
