"""Matrix groups over finite fields, as the images of groups over function fields.

Sage hands such a group to GAP if GAP knows the field. Over the other fields its group has no order
and takes every invertible matrix for a member, so the class here supplies both::

    sage: from sage_ffmat._groups.constant_groups import constant_group
    sage: k.<a> = GF(2^20)
    sage: H = constant_group([matrix([[a^1023]])])
    sage: H.order(), matrix([[a]]) in H
    (1025, False)
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.groups.matrix_gps.finitely_generated import FinitelyGeneratedMatrixGroup_generic
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_ffmat._groups import enumeration
from sage_ffmat._groups.element import FORMAT
from sage_ffmat._problems import order as _order
from sage_ffmat._rings import encoding
from sage_ffmat._sage import compat
from sage_ffmat._sage.compat import SageMatrix
from sage_ffmat._sage.takeover import sage_matrix_group


def constant_group(matrices: Sequence[SageMatrix]) -> Any:
    """The group of some invertible matrices over a finite field, with just these generators."""
    if compat.is_known_to_gap(matrices[0].base_ring()):
        return sage_matrix_group(list(matrices), check=False)
    return ConstantMatrixGroup(matrices)


def element_of(group: Any, m: SageMatrix) -> Any:
    """A matrix that is known to lie in a group over a finite field, as its element."""
    return group.element_class(group, m, check=False, convert=False)


class ConstantMatrixGroup(FinitelyGeneratedMatrixGroup_generic):
    """A matrix group over a finite field that Sage cannot hand to GAP."""

    def __init__(self, matrices: Sequence[SageMatrix]) -> None:
        self._space = matrices[0].parent()
        super().__init__(Integer(self._space.nrows()), self._space.base_ring(), tuple(matrices))

    def matrix_space(self) -> Any:
        return self._space

    @cached_method
    def order(self) -> Integer:
        return _order.constant_group_order(list(self._gens_matrix))

    def cardinality(self) -> Integer:
        return self.order()

    def is_finite(self) -> bool:
        return True

    def one(self) -> Any:
        return element_of(self, self._space.one())

    def random_element(self) -> Any:
        orders = [_order.constant_group_order([m]) for m in self._gens_matrix]
        return enumeration.random_element(self.gens(), orders)

    def list(self) -> tuple[Any, ...]:
        return tuple(self)

    def __iter__(self) -> Iterator[Any]:
        return enumeration.elements(self.one(), self.gens())

    def __len__(self) -> int:
        return int(self.order())

    def __reduce__(self) -> tuple[Any, ...]:
        matrices = tuple(map(encoding.encode_matrix, self._gens_matrix))
        return load_constant_group, (FORMAT, encoding.encode_ring(self.base_ring()), matrices)

    def _check_matrix(self, x: SageMatrix, *args: Any) -> None:
        if x.is_one() or x in self._gens_matrix:
            return
        if (
            not x.is_invertible()
            or _order.constant_group_order([*self._gens_matrix, x]) != self.order()
        ):
            raise TypeError("matrix is not in the finitely generated group")


@encoding.stored_in("sage_ffmat._pickling")
def load_constant_group(version: int, *data: Any) -> Any:
    encoding.require_version(version, FORMAT, "group")
    field = encoding.decode_ring(data[0])
    return constant_group([encoding.decode_matrix(field, m) for m in data[1]])
