"""Whether a matrix lies in a group: exactly in a finite one, and where there is a proof otherwise.

EXAMPLES::

    sage: import sage_ffmat
    sage: R.<x> = GF(2)[]
    sage: G = MatrixGroup([1, 1, 0, 1], [1, x, 0, 1])
    sage: matrix(R, [[1, x + 1], [0, 1]]) in G, matrix(R, [[1, x^2], [0, 1]]) in G
    (True, False)
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from sage.misc.misc_c import prod
from sage.misc.randstate import seed

from sage_ffmat import _order, _points
from sage_ffmat._compat import RingElement, SageMatrix, are_equal, lowest_terms
from sage_ffmat._loader import core
from sage_ffmat._problem import Problem

if TYPE_CHECKING:
    from sage_ffmat._group import FunctionFieldMatrixGroup as Group

# In an infinite group, a member is found if it is a product of two words of this ball.
_BALL_RADIUS = 8
_BALL_SIZE = 200
_POINTS_TRIED = 6


def is_member(group: Group, m: SageMatrix) -> bool:
    """For an immutable matrix in the group's matrix space; ``NotImplementedError`` if unproven."""
    group._require_invertible()
    if m.is_one() or any(are_equal(m, g) for g in group._gens_matrix):
        return True
    if group._members is not None:
        return group._wrap(m) in group._members
    alone = Problem(group._model, [m])
    try:
        alone.check_invertible()
    except ValueError:
        return False
    if group.is_finite():
        return _is_in_finite(group, m, alone)
    if _has_new_poles(group._problem.flat, alone.flat[0]):
        return False
    if _is_short_word(group, group._wrap(m)):
        return True
    if _is_outside_an_image(group, alone.flat[0]):
        return False
    raise NotImplementedError(
        "the group is infinite, and no proof was found that the matrix is in it or that it is not"
    )


def _is_in_finite(group: Group, m: SageMatrix, alone: Problem) -> bool:
    """A matrix is a member exactly when adding it to the generators leaves the order as it is."""
    joint = Problem(group._model, [*group._gens_matrix, m])
    if not joint.decision().is_finite:
        return False
    order = group.order()
    return order % _order.group_order(alone) == 0 and _order.group_order(joint) == order


def _poles(m: SageMatrix) -> list[RingElement]:
    """Polynomials whose prime factors are those where the matrix or its inverse has a pole."""
    field = m.base_ring().fraction_field()
    denominators = {lowest_terms(field(f))[1] for f in m.list()}
    return [*denominators, core.inverse_denominator(m)]


def _has_new_poles(generators: list[SageMatrix], m: SageMatrix) -> bool:
    """The matrices that are invertible over the local ring of a prime form a group."""
    known = prod({f for g in generators for f in _poles(g)})
    for f in _poles(m):
        while f.degree() > 0:
            common = f.gcd(known)
            if common.degree() == 0:
                return True
            f //= common
    return False


def _is_short_word(group: Group, element: Any) -> bool:
    """Whether ``u * element == v`` for words u and v of the ball."""
    words, shifted = {group.one()}, {element}
    for word in _ball(group):
        words.add(word)
        product = word * element
        shifted.add(product)
        if word in shifted or product in words:
            return True
    return False


def _ball(group: Group) -> Iterator[Any]:
    letters = [h for g in group.gens() for h in (g, ~g)]
    seen, sphere = {group.one()}, [group.one()]
    for _ in range(_BALL_RADIUS):
        inner, sphere = sphere, []
        for word in (w * letter for w in inner for letter in letters):
            if word not in seen:
                seen.add(word)
                sphere.append(word)
                yield word
                if len(seen) > _BALL_SIZE:
                    return


def _is_outside_an_image(group: Group, m: SageMatrix) -> bool:
    """Evaluation where no generator or inverse has a pole is a homomorphism on the group."""
    model = group._model
    with seed(0):
        for attempt in range(_POINTS_TRIED):
            embedding = _points.extension(model.constants, 2 ** (attempt + 1))
            point = [embedding.codomain().random_element() for _ in model.polynomials.gens()]
            *images, image = (
                _points.matrix_value(g, embedding, point) for g in (*group._problem.flat, m)
            )
            if any(g is None or not g.determinant() for g in (*images, image)):
                continue
            try:
                if _order.constant_group_order([*images, image]) != _order.constant_group_order(
                    images
                ):
                    return True
            except NotImplementedError:
                return False
    return False
