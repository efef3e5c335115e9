"""Every supported ring, seen as a vector space over a field of rational functions.

The core computes over F = k(X1, ..., Xm) for a finite field k. The field of fractions E of a
supported ring has finite degree l over such a field, so a matrix of degree n over the ring acts on
E^n = F^(nl). That action, the flat matrix, is faithful::

    sage: from sage_ffmat._rings.models import rational_model
    sage: K.<x> = FunctionField(GF(5)); R.<y> = K[]
    sage: E.<y> = K.extension(y^2 - x^3 - 1)
    sage: model = rational_model(E)
    sage: model.field, model.degree
    (Fraction Field of Univariate Polynomial Ring in x over Finite Field of size 5, 2)
    sage: model.flatten(matrix([[y]]))
    [      0 x^3 + 1]
    [      1       0]
    sage: model.unflatten(_)
    [y]
    sage: rational_model(QQ['x']) is None
    True
"""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property, lru_cache
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_ffmat._native.coefficients import matrix_space
from sage_ffmat._rings.irreducibility import require_field
from sage_ffmat._rings.model import Coordinates, RationalModel
from sage_ffmat._sage import compat
from sage_ffmat._sage.compat import Ring, RingElement, SageMatrix, from_terms, lowest_terms, terms

# A sparse or Laurent polynomial in one variable is written out densely, up to the core's limit.
MAX_DENSE_DEGREE = 10**6


class _Layer(RationalModel):
    """A model that :func:`rational_model` makes."""

    @cached_property
    def of_fractions(self) -> RationalModel:
        return _model(self.fraction_field)


class _Constants(_Layer):
    """A finite field, inside the polynomials in a variable that its matrices do not use."""

    has_variables = False

    def __init__(self, ring: Ring) -> None:
        is_field = compat.layer(ring)[0] == compat.FINITE_FIELD
        constants = ring if is_field else GF(ring.order())
        name = "y" if constants.variable_name() == "x" else "x"
        super().__init__(ring, PolynomialRing(constants, name), 1)
        self.fraction_field = ring

    def coordinates(self, e: RingElement) -> Coordinates:
        constant = self.polynomials(self.constants(e))
        return [compat.fraction(self.field, constant, self.polynomials.one())]

    def element(self, coordinates: Coordinates) -> RingElement:
        numerator, denominator = lowest_terms(coordinates[0])
        if numerator.degree() > 0 or denominator.degree() > 0:
            raise ValueError(f"a rational function is not in {self.ring}")
        return self.ring(numerator[0])

    def space(self, n: int) -> Any:
        if self.ring is self.constants:
            return matrix_space(self.ring, n, n)
        return super().space(n)

    def hash(self, m: SageMatrix) -> int:
        return hash(m)


class _Flat(_Layer):
    """k[X1, ..., Xm] or its field of fractions, in the form that the core reads."""

    def __init__(self, ring: Ring, polynomials: Ring) -> None:
        super().__init__(ring, polynomials, 1)

    def coordinates(self, e: RingElement) -> Coordinates:
        if self.ring is self.field:
            return [e]
        return [compat.fraction(self.field, e, self.polynomials.one())]

    def element(self, coordinates: Coordinates) -> RingElement:
        if self.ring is self.field:
            return coordinates[0]
        numerator, denominator = lowest_terms(coordinates[0])
        if not denominator.is_one():
            raise ValueError(f"a fraction is not in {self.ring}")
        return numerator

    def flatten(self, m: SageMatrix) -> SageMatrix:
        return m

    def unflatten(self, m: SageMatrix) -> SageMatrix:
        return m if m.base_ring() is self.ring else super().unflatten(m)


class _Polynomials(_Layer):
    """A polynomial or Laurent ring. Its variables come last among those of the flat field."""

    def __init__(self, ring: Ring, polynomials: Ring, below: RationalModel | None) -> None:
        super().__init__(ring, polynomials, below.degree if below else 1)
        self._below = below
        self._own = ring.ngens()
        self._is_laurent = compat.layer(ring)[0] == compat.LAURENT

    def coordinates(self, e: RingElement) -> Coordinates:
        coefficients = terms(e)
        if not coefficients:
            return self.scalar(0)
        shift = tuple(max(0, -min(column)) for column in zip(*coefficients))
        if any(shift):
            coefficients = {_add(key, shift): c for key, c in coefficients.items()}
        if self._below is None:
            monomial = self._polynomial({shift: self.constants.one()})
            return [compat.fraction(self.field, self._polynomial(coefficients), monomial)]
        parts = {key: self._below.coordinates(c) for key, c in coefficients.items()}
        return [
            self._combine({key: part[i] for key, part in parts.items()}, shift)
            for i in range(self.degree)
        ]

    def element(self, coordinates: Coordinates) -> RingElement:
        parts = [self._split(f) for f in coordinates]
        if self._below is None:
            base = self.ring.base_ring()
            return from_terms(self.ring, {key: base(c) for key, c in parts[0].items()})
        zero, keys = self._below.field.zero(), set().union(*parts)
        return from_terms(
            self.ring,
            {key: self._below.element([part.get(key, zero) for part in parts]) for key in keys},
        )

    def _polynomial(self, coefficients: dict[tuple[int, ...], RingElement]) -> RingElement:
        if self.polynomials.ngens() == 1 and max(coefficients, default=(0,))[0] > MAX_DENSE_DEGREE:
            raise NotImplementedError(
                f"an entry has degree {max(coefficients)[0]}; "
                f"the limit in one variable is {MAX_DENSE_DEGREE}"
            )
        if self._below is None and self.ring.base_ring() is not self.constants:
            coefficients = {key: self.constants(c) for key, c in coefficients.items()}
        return from_terms(self.polynomials, coefficients)

    def _combine(self, parts: dict[tuple[int, ...], RingElement], shift: tuple[int, ...]) -> Any:
        """The sum of ``parts[key] * X^(key - shift)``, for parts in the flat field below."""
        assert self._below is not None
        common = self._below.polynomials.one()
        for f in parts.values():
            if not f.denominator().is_one():
                common *= f.denominator() // common.gcd(f.denominator())
        numerator = {
            lower + key: c
            for key, f in parts.items()
            for lower, c in terms(f.numerator() * (common // f.denominator())).items()
        }
        denominator = {lower + shift: c for lower, c in terms(common).items()}
        return compat.fraction(
            self.field, self._polynomial(numerator), self._polynomial(denominator)
        )

    def _split(self, f: RingElement) -> dict[tuple[int, ...], RingElement]:
        """The coefficients of a flat fraction, as a Laurent polynomial in the ring's variables."""
        numerator, denominator = (self._grouped(part) for part in lowest_terms(f))
        shift, divisor = denominator.popitem()
        if denominator or (any(shift) and not self._is_laurent):
            raise ValueError(f"a fraction is not in {self.ring}")
        shift = tuple(-e for e in shift)
        if self._below is None:
            return {_add(key, shift): c for key, c in numerator.items()}
        field = self._below.field
        return {
            _add(key, shift): compat.fraction(field, c, divisor) for key, c in numerator.items()
        }

    def _grouped(self, f: RingElement) -> dict[tuple[int, ...], RingElement]:
        """The coefficients of a flat polynomial, as a polynomial in the ring's variables."""
        if self._below is None:
            return terms(f)
        groups: dict[tuple[int, ...], dict] = defaultdict(dict)
        for key, c in terms(f).items():
            groups[key[-self._own :]][key[: -self._own]] = c
        return {key: from_terms(self._below.polynomials, group) for key, group in groups.items()}


class _Fractions(_Layer):
    """The field of fractions of a ring that is not flat."""

    def __init__(self, ring: Ring, below: RationalModel) -> None:
        super().__init__(ring, below.polynomials, below.degree)
        self._below = below

    def coordinates(self, e: RingElement) -> Coordinates:
        numerator = self._below.coordinates(e.numerator())
        divisor = self._below._multiplication(e.denominator())
        if self.degree == 1:
            return [numerator[0] if divisor[0][0].is_one() else numerator[0] / divisor[0][0]]
        return list(~MatrixSpace(self.field, self.degree)(divisor) * vector(self.field, numerator))

    def element(self, coordinates: Coordinates) -> RingElement:
        common = self.field.one()
        for f in coordinates:
            common *= (f * common).denominator()
        numerator = self._below.element([f * common for f in coordinates])
        return compat.fraction(self.ring, numerator, self._below.element(self.scalar(common)))


class _RationalFunctions(_Layer):
    """A ``FunctionField``, whose elements wrap fractions."""

    def __init__(self, ring: Ring, below: RationalModel) -> None:
        super().__init__(ring, below.polynomials, below.degree)
        self._below = below

    def coordinates(self, e: RingElement) -> Coordinates:
        return self._below.coordinates(e.element())

    def element(self, coordinates: Coordinates) -> RingElement:
        return self.ring(self._below.element(coordinates))


class _Extension(_Layer):
    """B[y] modulo a polynomial. The basis runs through that of B, times 1, y, y^2 and so on."""

    def __init__(self, ring: Ring, below: RationalModel) -> None:
        super().__init__(ring, below.polynomials, below.degree * int(ring.polynomial().degree()))
        self._below = below
        require_field(self, below)

    def coordinates(self, e: RingElement) -> Coordinates:
        return [f for c in e.list() for f in self._below.coordinates(c)]

    def element(self, coordinates: Coordinates) -> RingElement:
        step, flat = self._below.degree, list(coordinates)
        coefficients = [self._below.element(flat[i : i + step]) for i in range(0, len(flat), step)]
        return self.ring(self.ring.polynomial_ring()(coefficients))


def _add(a: tuple[int, ...], b: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(i + j for i, j in zip(a, b))


def _flat_polynomials(constants: Ring, names: tuple[str, ...]) -> Ring:
    if len(set(names)) < len(names):
        names = tuple(f"X{i + 1}" for i in range(len(names)))
    return PolynomialRing(constants, names[0] if len(names) == 1 else names)


def _polynomial_model(ring: Ring, base: Ring) -> RationalModel:
    kind, names = compat.layer(base)[0], ring.variable_names()
    if kind == compat.FINITE_FIELD and not compat.has_broken_fractions(ring):
        if compat.is_plain(ring):
            return _Flat(ring, ring)
        return _Polynomials(ring, _flat_polynomials(base, names), None)
    if kind in (compat.FINITE_FIELD, compat.RESIDUES):
        return _Polynomials(ring, _flat_polynomials(GF(base.order()), names), None)
    below = _model(base)
    names = below.polynomials.variable_names() + names
    return _Polynomials(ring, _flat_polynomials(below.constants, names), below)


@lru_cache(maxsize=256)
def _cached_model(identity: int, ring: Ring) -> RationalModel:
    kind, below = compat.layer(ring)
    if below is None:
        return _Constants(ring)
    if kind == compat.POLYNOMIALS:
        return _polynomial_model(ring, below)
    inner = _model(below)
    if kind == compat.LAURENT:
        assert isinstance(inner, (_Flat, _Polynomials))
        base = inner._below if isinstance(inner, _Polynomials) else None
        return _Polynomials(ring, inner.polynomials, base)
    if kind == compat.FRACTIONS:
        return (
            _Flat(ring, below)
            if isinstance(inner, _Flat) and ring is inner.field
            else _Fractions(ring, inner)
        )
    if kind == compat.RATIONAL_FUNCTIONS:
        return _RationalFunctions(ring, inner)
    return _Extension(ring, inner)


def _model(ring: Ring) -> RationalModel:
    # Sage calls some rings equal whose elements differ in class.
    return _cached_model(id(ring), ring)


def is_supported(ring: Ring) -> bool:
    """Whether a ring is a finite field, or is built on one from layers that we know."""
    kind, below = compat.layer(ring)
    while below is not None:
        kind, below = compat.layer(below)
    return kind is not None


def is_taken_over(ring: Ring) -> bool:
    """Whether groups over a ring are ours by default, since Sage's own are of little use there."""
    return compat.layer(ring)[1] is not None and is_supported(ring)


def rational_model(ring: Ring) -> RationalModel | None:
    """The model of a ring, or ``None`` if the ring is not supported.

    An extension of a function field by a reducible polynomial raises ``ValueError``.
    """
    return _model(ring) if is_supported(ring) else None
