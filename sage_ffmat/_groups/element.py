"""The elements of a group.

EXAMPLES::

    sage: import sage_ffmat
    sage: R.<x> = LaurentPolynomialRing(GF(2))
    sage: a, t = MatrixGroup([[1, 1], [0, 1]], [[x, 0], [0, 1]]).gens()
    sage: t^-1 * a * t
    [   1 x^-1]
    [   0    1]
    sage: len({a, a^3, t})
    2
"""

from __future__ import annotations

from typing import Any

from sage.groups.matrix_gps.group_element import MatrixGroupElement_generic
from sage.structure.richcmp import op_EQ, op_NE, richcmp

from sage_ffmat._problems import questions
from sage_ffmat._rings import encoding
from sage_ffmat._rings.encoding import Data

FORMAT = 1  # of the pickles of groups, elements and morphisms


class MatrixGroupElement_ffmat(MatrixGroupElement_generic):
    """An element of a group that ``sage_ffmat.MatrixGroup`` has made."""

    _hash: int | None = None
    _order: Any = None

    def multiplicative_order(self) -> Any:
        r"""Return the order of this element, or ``+Infinity``.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(7))
            sage: a, b = MatrixGroup([[0, 1], [1, 0]], [[0, x], [1/x, 0]]).gens()
            sage: a.multiplicative_order(), b.order(), (a*b).order()
            (2, 2, +Infinity)
        """
        if self._order is None:
            group = self.parent()
            group._require_invertible()
            self._order = questions.order(group._problem_of([self.matrix()]))
        return self._order

    order = multiplicative_order

    def inverse(self) -> MatrixGroupElement_ffmat:
        r"""Return the inverse, over the ring of the group.

        EXAMPLES::

            sage: import sage_ffmat
            sage: R.<x, y> = GF(5)[]
            sage: MatrixGroup([[[1 + x*y, x], [y, 1]]]).gen(0).inverse()
            [      1      -x]
            [     -y x*y + 1]
        """
        group = self.parent()
        group._require_invertible()
        return group._wrap(group._arithmetic.inverse(self.matrix()))

    __invert__ = inverse

    def _mul_(self, other: MatrixGroupElement_ffmat) -> MatrixGroupElement_ffmat:
        group = self.parent()
        return group._wrap(group._arithmetic.product(self.matrix(), other.matrix()))

    def _richcmp_(self, other: MatrixGroupElement_ffmat, op: int) -> bool:
        if op in (op_EQ, op_NE):
            equal = self.parent()._arithmetic.are_equal(self.matrix(), other.matrix())
            return equal is (op == op_EQ)
        return richcmp(self.matrix(), other.matrix(), op)

    def _test_category(self, **options: Any) -> None:
        # An element that is older than the refinement of its group's category catches up here.
        self.__class__ = self.parent().element_class
        super()._test_category(**options)

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = self.parent()._model.hash(self.matrix())
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return load_element, (FORMAT, self.parent(), encoding.encode_matrix(self.matrix()))


@encoding.stored_in("sage_ffmat._pickling")
def load_element(version: int, *data: Data) -> MatrixGroupElement_ffmat:
    encoding.require_version(version, FORMAT, "group element")
    group, matrix = data
    return group._wrap(encoding.decode_matrix(group.base_ring(), matrix))
