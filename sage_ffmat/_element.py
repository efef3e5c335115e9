"""Elements of a matrix group over a function field.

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

from sage_ffmat import _order, _pickling
from sage_ffmat._compat import are_equal
from sage_ffmat._loader import core
from sage_ffmat._problem import Problem
from sage_ffmat._rings import RationalModel
from sage_ffmat._units import is_past_the_core


def is_core_product_faster(model: RationalModel, degree: int) -> bool:
    """Whether the core's product pays for the conversions, which cost degree^2 entries."""
    is_flat = model.ring is model.field or model.ring is model.polynomials
    if not is_flat or is_past_the_core(model):
        return False
    if model.polynomials.ngens() > 1:
        return model.ring is model.field and degree >= 4
    return degree >= (16 if model.constants.degree() == 1 else 5)


class FunctionFieldMatrixGroupElement(MatrixGroupElement_generic):
    """An element of a matrix group over a function field, or a ring of polynomials."""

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
            self._order = _order.group_order(Problem(group._model, [self.matrix()]))
        return self._order

    order = multiplicative_order

    def inverse(self) -> FunctionFieldMatrixGroupElement:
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
        model = group._model
        flat = model.flatten(self.matrix())
        inverse = ~flat if is_past_the_core(model) else core.matrix_inverse(flat)
        return group._wrap(model.unflatten(inverse))

    __invert__ = inverse

    def _mul_(self, other: FunctionFieldMatrixGroupElement) -> FunctionFieldMatrixGroupElement:
        group = self.parent()
        a, b = self.matrix(), other.matrix()
        if group._multiplies_in_core:
            return group._wrap(group._model.unflatten(core.matrix_product(a, b)))
        return group._wrap(a * b)

    def _richcmp_(self, other: FunctionFieldMatrixGroupElement, op: int) -> bool:
        if op in (op_EQ, op_NE) and self.parent()._model.constants.degree() > 1:
            return are_equal(self.matrix(), other.matrix()) is (op == op_EQ)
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
        return _pickling.reduce_element(self)
