"""Substituting a point for the variables, and the search for a point where that is faithful."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage_ffmat._native import coefficients, reports
from sage_ffmat._native.loader import core
from sage_ffmat._problems.image import Image
from sage_ffmat._problems.points import admissible_points, point_of
from sage_ffmat._problems.problem import Problem
from sage_ffmat._problems.structure import prime_divisors, structure_of
from sage_ffmat._rings import encoding
from sage_ffmat._rings.encoding import Data
from sage_ffmat._sage.compat import SageMatrix


class Substitution(Image):
    """The values at an admissible ``core.Point``. A ``core.Lifting`` proves them faithful."""

    def __init__(
        self,
        problem: Problem,
        point: core.Point,
        values: Sequence[SageMatrix],
        lifting: core.Lifting | None = None,
    ) -> None:
        super().__init__(values, lifting is not None)
        self._model, self._point, self._lifting = problem.model, point, lifting

    def value(self, m: SageMatrix) -> SageMatrix:
        return core.values_at(core.Generators([self._model.flatten(m)]), self._point)[0]

    def preimage(self, value: SageMatrix) -> SageMatrix:
        return self._model.unflatten(self._lifted(core.constant_matrix(value)).to_sage())

    def packed_preimage(self, value: core.ConstantMatrix) -> core.FlatMatrix | None:
        return self._lifted(value) if self._model.has_variables else None

    def _lifted(self, value: core.ConstantMatrix) -> core.FlatMatrix:
        if self._lifting is None:
            raise ValueError("the substitution is not known to be faithful")
        return self._lifting.preimage(value)

    def definition(self) -> str:
        embedding, coordinates = self._point
        constants, model = embedding.domain(), self._model
        pairs = list(zip(model.polynomials.gens(), coordinates)) if model.has_variables else []
        if constants.degree() > 1 and constants is not embedding.codomain():
            pairs.append((constants.gen(), embedding(constants.gen())))
        return "\n".join(f"{x} |--> {value}" for x, value in pairs)

    def encode(self) -> tuple[Data, Data]:
        """The point comes after the image of the generator of the constants."""
        embedding, coordinates = self._point
        field = embedding.codomain()
        values = (embedding(embedding.domain().gen()), *coordinates)
        return encoding.encode_ring(field), tuple(encoding.encode_element(field, c) for c in values)


def substitution(problem: Problem, point: Any = None) -> Substitution:
    """The image at a point, as the user writes it, or at one in a small field."""
    if point is None:
        return Substitution(problem, *next(admissible_points(problem)))
    return _at(problem, point_of(problem.model, point), False)


def faithful_substitution(problem: Problem) -> Substitution:
    """The image of a finite group at the first point where it is proven faithful."""
    points = admissible_points(problem)
    while True:
        point, values = next(points)
        lifting = _lifting(problem, point)
        if reports.is_narrating():
            verdict = "not proven" if lifting is None else "proven"
            reports.narrate(f"Substitution of {point.coordinates} is {verdict} faithful.")
        if lifting is not None:
            return Substitution(problem, point, values, lifting)


def decode(problem: Problem, ring: Data, values: Data, is_faithful: bool) -> Substitution:
    """The inverse of :meth:`Substitution.encode`."""
    field = encoding.decode_ring(ring)
    image, *coordinates = (encoding.decode_element(field, c) for c in values)
    embedding = coefficients.embedding(problem.model.constants, image)
    return _at(problem, core.Point(embedding, tuple(coordinates)), is_faithful)


def _lifting(problem: Problem, point: core.Point) -> core.Lifting | None:
    """For an admissible point; ``None`` unless it is proven faithful."""
    if problem.model.has_variables:
        return structure_of(problem).lifting(point)
    return core.Structure(problem.triangulation(), prime_divisors).lifting(point)


def _at(problem: Problem, point: core.Point, is_faithful: bool) -> Substitution:
    """The image at a ``core.Point``, with a new proof if the point was found faithful before."""
    values = core.values_at(problem.generators, point)
    if not is_faithful:
        return Substitution(problem, point, values)
    lifting = _lifting(problem, point)
    # That proof depends on the basis that the decision has found, and so on chance.
    lifting = lifting or core.lifting_by_linearity(problem.generators, point)
    if lifting is None:
        raise ValueError("the substitution is not faithful on the enveloping algebra")
    return Substitution(problem, point, values, lifting)
