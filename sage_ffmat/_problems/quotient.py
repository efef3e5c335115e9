"""The image of a group modulo a polynomial, or modulo an ideal with a finite quotient."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import reduce
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.structure.element import parent

from sage_ffmat._problems.copied.finite_ring import FiniteRingProblem
from sage_ffmat._problems.image import Image
from sage_ffmat._problems.problem import Problem
from sage_ffmat._rings import encoding
from sage_ffmat._rings.encoding import Data
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._rings.models import rational_model
from sage_ffmat._sage import base_rings
from sage_ffmat._sage.compat import Ring, RingElement, SageMatrix, lowest_terms


class QuotientImage(Image):
    """The flat matrices over a finite quotient of k[X1, ..., Xm]; ``ValueError`` at a pole."""

    def __init__(self, problem: Problem, ring: Ring) -> None:
        # Quotients that differ only in their names are equal, and so share one matrix space. Sage
        # cannot convert between them, so the ring is taken from the space.
        model = rational_model(MatrixSpace(ring, problem.flat[0].nrows()).base_ring())
        assert model is not None
        self._source, self._target = problem.model, model
        super().__init__([self.value(m) for m in problem.matrices], False)
        self.problem = FiniteRingProblem(model, self.values)
        try:
            self.problem.require_units()
        except ValueError:
            raise ValueError(
                "the modulus is not prime to the poles of the inverses of the generators"
            ) from None

    def value(self, m: SageMatrix) -> SageMatrix:
        flat = self._source.flatten(m)
        value = self._target.space(flat.nrows())([self._residue(f) for f in flat.list()])
        value.set_immutable()
        return value

    def preimage(self, value: SageMatrix) -> SageMatrix:
        raise ValueError("the reduction is not proven faithful")

    def definition(self) -> str:
        relations = base_rings.cover_and_relations(self._target.ring)[1]
        return f"reduction modulo {', '.join(map(str, relations))}"

    def encode(self) -> tuple[Data, Data]:
        return encoding.encode_ring(self._target.ring), ()

    def _residue(self, f: RingElement) -> RingElement:
        ring = self._target.ring
        numerator, denominator = lowest_terms(self._source.field(f))
        if denominator.is_one():
            return ring(numerator)
        try:
            return ring(numerator) * ~ring(denominator)
        except ArithmeticError:
            raise ValueError(f"the modulus is not prime to the denominator {denominator}") from None


def quotient_image(problem: Problem, modulus: Any) -> QuotientImage:
    """The image modulo what the user gives: a polynomial, a list of them, or an ideal."""
    model = problem.model
    if not model.constants.is_finite():
        raise NotImplementedError(
            "a modulus needs positive characteristic; here, give a prime as the point"
        )
    if not model.has_variables:
        raise ValueError(f"{model.ring} has no variables, so there is no polynomial to reduce by")
    if hasattr(modulus, "gens"):
        modulus = modulus.gens()
    given = modulus if isinstance(modulus, (list, tuple)) else [modulus]
    return QuotientImage(problem, _quotient(model, [_polynomial(model, f) for f in given]))


def _polynomial(model: RationalModel, f: Any) -> RingElement:
    """A flat polynomial that differs from this element by a unit of the ring."""
    if parent(f) is model.polynomials:
        return f
    source = model if model.ring.has_coerce_map_from(parent(f)) else model.of_fractions
    try:
        first, *others = source.coordinates(source.ring.coerce(f))
    except TypeError:
        raise TypeError(f"the modulus must be a polynomial of {model.ring}, not {f!r}") from None
    numerator, denominator = lowest_terms(model.field(first))
    if any(others) or not (denominator.is_one() or _is_laurent_unit(model, denominator)):
        names = ", ".join(model.polynomials.variable_names())
        raise ValueError(f"the modulus must be a polynomial in {names}, not {f}")
    return numerator


def _is_laurent_unit(model: RationalModel, f: RingElement) -> bool:
    if model.ring is not model.fraction_field:
        with suppress(ValueError):
            model.element(model.scalar(~model.field(f)))
            return True
    return False


def _quotient(model: RationalModel, relations: Sequence[RingElement]) -> Ring:
    ring = model.polynomials
    units = [x for x in ring.gens() if _is_laurent_unit(model, x)]
    if ring.ngens() == 1:
        f = reduce(lambda a, b: a.gcd(b), relations, ring.zero())
        if f and units:
            f = f.shift(-f.valuation())
        if f.degree() > 0:
            return ring.quotient(f.monic())
    else:
        ideal = ring.ideal(relations)
        for x in units:
            ideal = ideal.saturation(ring.ideal(x))[0]
        if ideal.dimension() == 0:
            return ring.quotient(ideal)
    raise ValueError(
        "the quotient by the modulus must be finite and not 0: give a polynomial of positive "
        "degree or, in several variables, an ideal of dimension 0"
    )
