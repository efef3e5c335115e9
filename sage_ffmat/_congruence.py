"""Substituting a point for the variables: a morphism onto a group over a finite field.

A point is admissible if no generator, and no inverse of one, has a pole there. The morphism can
lose elements, and for a finite group it is faithful at most points of a large enough field::

    sage: import sage_ffmat
    sage: R.<x> = GF(2)[]
    sage: G = MatrixGroup([1, 1, 0, 1], [1, x, 0, 1])
    sage: G.congruence_image(1).codomain().order()
    2
    sage: f = G.congruence_image(GF(4, 'w').gen()); f
    Congruence morphism:
      From: Matrix group over Univariate Polynomial Ring in x over Finite Field of size 2...
      To:   Matrix group over Finite Field in w of size 2^2 with 2 generators...
      Defn: x |--> w
    sage: f.codomain().order()
    4
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import invert
from typing import Any

from sage.categories.groups import Groups
from sage.categories.homset import Homset
from sage.categories.morphism import Morphism
from sage.rings.rational_field import QQ
from sage.structure.element import Vector, get_coercion_model, parent

from sage_ffmat import _coefficients, _compat, _pickling, _points, _reports
from sage_ffmat._compat import Ring, SageMatrix
from sage_ffmat._constant_groups import constant_group, element_of
from sage_ffmat._loader import core
from sage_ffmat._problem import Problem
from sage_ffmat._rings import RationalModel

_DRAWS_PER_FIELD = 8
# In a larger field, a point that is not faithful is seldom a matter of bad luck.
_SMALL_FIELD = 1000
_POINTS_PER_SMALL_FIELD = 3


def congruence_image(group: Any, point: Any = None) -> CongruenceMorphism:
    """The morphism that substitutes a point, as the user writes it, or one in a small field."""
    if point is None:
        return CongruenceMorphism(group, *next(admissible_points(group._problem)))
    return morphism_at(group, point_of(group._model, point), False)


def isomorphic_copy(group: Any) -> CongruenceIsomorphism:
    """The morphism at the first point where it is proven faithful."""
    problem = group._problem
    if not problem.decision().is_finite:
        raise ValueError("the group is infinite, so it has no isomorphic copy over a finite field")
    points = admissible_points(problem)
    while True:
        point, values = next(points)
        section = core.find_section(problem.decision(), point)
        if _reports.is_narrating():
            verdict = "not proven" if section is None else "proven"
            _reports.narrate(f"Substitution of {point.coordinates} is {verdict} faithful.")
        if section is not None:
            return CongruenceIsomorphism(group, point, values, section)


def morphism_at(group: Any, point: Any, is_faithful: bool) -> CongruenceMorphism:
    """The morphism at a ``core.Point``; an isomorphism if the point was found faithful before."""
    problem = group._problem
    values = core.values_at(problem.generators, point)
    if not is_faithful:
        return CongruenceMorphism(group, point, values)
    section = core.find_section(problem.decision(), point)
    # The proof depends on the basis that the decision has found, and so on chance.
    section = section or core.find_section(problem.decision(), point, by_conjugation=False)
    if section is None:
        raise ValueError("the substitution is not faithful on the enveloping algebra")
    return CongruenceIsomorphism(group, point, values, section)


def admissible_points(problem: Problem) -> Iterator[tuple[Any, list[SageMatrix]]]:
    """Random admissible points in ever larger fields, each with the values of the generators."""
    model, degree = problem.model, 1
    name = _coefficients.unused_name(model.polynomials)
    while True:
        embedding = _points.extension(model.constants, model.constants.order() ** degree, name)
        field, variables, found = embedding.codomain(), model.polynomials.gens(), 0
        draws = (tuple(field.random_element() for _ in variables) for _ in range(_DRAWS_PER_FIELD))
        for coordinates in dict.fromkeys(draws):
            point = core.Point(embedding, coordinates)
            try:
                values = core.values_at(problem.generators, point)
            except ValueError:
                continue
            yield point, values
            found += 1
            if found == (_POINTS_PER_SMALL_FIELD if field.order() < _SMALL_FIELD else 1):
                break
        degree += 1 + degree // 4


def point_of(model: RationalModel, point: Any) -> Any:
    """The ``core.Point`` for an element of a finite field, or a sequence of them."""
    coordinates = list(point) if isinstance(point, (list, tuple, Vector)) else [point]
    names, constants = model.polynomials.variable_names(), model.constants
    if len(coordinates) != len(names):
        raise ValueError(
            f"a point needs one coordinate for each of the variables {', '.join(names)}, "
            f"but {len(coordinates)} were given"
        )
    coordinates = [_in_a_finite_field(constants, c) for c in coordinates]
    fields = [parent(c) for c in coordinates if parent(c) is not constants]
    try:
        field = get_coercion_model().common_parent(*fields) if fields else constants
    except TypeError:
        raise ValueError("the coordinates of the point lie in no common field") from None
    embedding = _embedding(constants, field)
    return core.Point(
        embedding, tuple(embedding(c) if parent(c) is constants else field(c) for c in coordinates)
    )


def _in_a_finite_field(constants: Ring, c: Any) -> Any:
    """A coordinate as a constant, unless it is in another finite field and has to stay there."""
    ring = parent(c)
    if _compat.layer(ring)[0] == _compat.FINITE_FIELD:
        if ring.characteristic() != constants.characteristic():
            raise ValueError(f"the coordinate {c} is in {ring}, which does not contain {constants}")
        return constants(c) if constants.has_coerce_map_from(ring) else c
    try:
        if parent(c) is QQ or constants(c) == c:
            return constants(c)
    except (TypeError, ValueError, ArithmeticError):
        pass
    raise TypeError(f"a coordinate must be an element of a finite field, not {c!r}")


def _embedding(constants: Ring, field: Ring) -> Any:
    """Sage's coercion if there is one, and otherwise the map to the least root of the modulus."""
    if field.has_coerce_map_from(constants):
        return _coefficients.embedding(constants, field(constants.gen()))
    if field.degree() % constants.degree():
        raise ValueError(f"the point is in {field}, which does not contain {constants}")
    return _points.embedding(constants, field)


class CongruenceMorphism(Morphism):
    """The substitution of an admissible point, onto the group that the values generate."""

    def __init__(self, group: Any, point: Any, values: Sequence[SageMatrix]) -> None:
        self._point, self._values = point, values
        super().__init__(Homset(group, constant_group(values), Groups()))

    def is_surjective(self) -> bool:
        return True

    def _call_(self, g: Any) -> Any:
        flat = self.domain()._model.flatten(g.matrix())
        (value,) = core.values_at(core.Generators([flat]), self._point)
        return element_of(self.codomain(), value)

    def _repr_type(self) -> str:
        return "Congruence"

    def _repr_defn(self) -> str:
        embedding, coordinates = self._point
        constants = embedding.domain()
        pairs = list(zip(self.domain()._model.polynomials.gens(), coordinates))
        if constants.degree() > 1 and constants is not embedding.codomain():
            pairs.append((constants.gen(), embedding(constants.gen())))
        return "\n".join(f"{x} |--> {value}" for x, value in pairs)

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickling.reduce_morphism(self, isinstance(self, CongruenceIsomorphism))


class CongruenceIsomorphism(CongruenceMorphism):
    """A substitution that is proven faithful."""

    def __init__(self, group: Any, point: Any, values: Sequence[SageMatrix], section: Any) -> None:
        super().__init__(group, point, values)
        self._inverse = _InverseMorphism(self, section)

    def inverse(self) -> Morphism:
        r"""Return the isomorphism from the copy back to the group.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: G = MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1])
            sage: f = G.isomorphic_copy()
            sage: f.inverse()(f(G.0) * f(G.1))
            [  2   x]
            [1/x   1]
        """
        return self._inverse

    __invert__ = inverse

    def is_injective(self) -> bool:
        return True


class _InverseMorphism(Morphism):
    """Sage converts an argument into the domain first, which refuses a matrix outside the copy."""

    def __init__(self, forward: CongruenceIsomorphism, section: Any) -> None:
        self._forward, self._section = forward, section
        super().__init__(Homset(forward.codomain(), forward.domain(), Groups()))

    def inverse(self) -> Morphism:
        return self._forward

    __invert__ = inverse

    def is_injective(self) -> bool:
        return True

    is_surjective = is_injective

    def _call_(self, h: Any) -> Any:
        group = self.codomain()
        return group._wrap(group._model.unflatten(self._section.preimage(h.matrix())))

    def _repr_type(self) -> str:
        return "Inverse congruence"

    def __reduce__(self) -> tuple[Any, ...]:
        return invert, (self._forward,)
