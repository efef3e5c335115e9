"""The questions about a group in characteristic 0."""

from __future__ import annotations

from functools import cached_property
from itertools import islice
from typing import Any

from sage.misc.randstate import seed

from sage_ffmat._native import reports
from sage_ffmat._problems import units
from sage_ffmat._problems.copied.problem import CopiedProblem, Copy
from sage_ffmat._problems.copied.rational import RationalGroup
from sage_ffmat._problems.copied.reduction import Place, Reduction, reduction_at, reductions
from sage_ffmat._problems.structure import structure_of
from sage_ffmat._rings import encoding
from sage_ffmat._rings.encoding import Data
from sage_ffmat._sage.compat import SageMatrix

_PRIMES_TRIED = 6


class ZeroProblem(CopiedProblem):
    @cached_property
    def group(self) -> RationalGroup:
        return RationalGroup(self.model, self.matrices)

    def require_units(self) -> None:
        model, singular = self.model, self.group.first_singular()
        if singular is not None:
            raise ValueError(f"each generator must be invertible: generator {singular} is singular")
        # The inverse of a matrix of finite order is one of its powers.
        if model.ring is not model.fraction_field and not self.is_finite():
            for i, m in enumerate(self.matrices):
                if not (model.has_variables and RationalGroup(model, [m]).decision.is_finite):
                    units.require_unit(model, self.group.determinant(i), i)

    def is_finite(self) -> bool:
        return self.is_known_finite or bool(self.group.decision.is_finite)

    def congruence_image(self, point: Any) -> Copy:
        if point is None:
            return next(reductions(self.group, self.is_finite()))
        return reduction_at(self.group, point, self.is_finite())

    def decode_image(self, field: Data, values: Data, is_faithful: bool) -> Copy:
        ring = encoding.decode_ring(field)
        root, *point = (encoding.decode_element(ring, c) for c in values)
        if self.group.numbers.modulus.change_ring(ring)(root):
            raise ValueError("the reduction is not a homomorphism")
        image = Reduction(self.group, Place(root, tuple(point)), self.is_finite())
        if is_faithful and not image.is_faithful:
            raise ValueError("the reduction is not proven faithful")
        return image

    def is_plainly_outside(self, m: SageMatrix) -> bool:
        """Whether the matrix is no unit or, without variables, has a new prime in a denominator."""
        alone = ZeroProblem(self.model, [m])
        try:
            alone.require_units()
        except ValueError:  # that is also how a number outside the generators' field shows
            return True
        if self.model.has_variables:
            return False
        return alone._denominator.prime_to_m_part(self._denominator) > 1

    def is_outside_an_image(self, m: SageMatrix) -> bool:
        with seed(0):
            for image in islice(reductions(self.group, False), _PRIMES_TRIED):
                try:
                    if not structure_of(image.problem).contains(image.value(m)):
                        return True
                except ValueError:  # a pole that no member has
                    return True
                except NotImplementedError:
                    return False
        return False

    def _find_copy(self) -> Copy:
        copy = next(reductions(self.group, True))
        reports.narrate(f"Reduction into {copy.values[0].base_ring()} is faithful.")
        return copy

    @cached_property
    def _denominator(self) -> Any:
        """Its primes are those of the denominators in the whole group."""
        result = 1
        for m in self.flat:
            result = m.denominator().lcm(m.determinant().numerator()).lcm(result)
        return result
