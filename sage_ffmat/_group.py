"""Finitely generated matrix groups over function fields with a finite field of constants.

EXAMPLES::

    sage: import sage_ffmat
    sage: K.<x> = FunctionField(GF(7))
    sage: G = MatrixGroup([[0, 1], [1, 0]], [[0, x], [1/x, 0]])
    sage: G.order(), G.category()
    (+Infinity, Category of infinite groups)
    sage: H = G.subgroup([G.1])
    sage: H.order(), H.category()
    (2, Category of finite groups)
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from sage.categories.groups import Groups
from sage.groups.matrix_gps.finitely_generated import FinitelyGeneratedMatrixGroup_generic
from sage.misc.cachefunc import cached_method
from sage.misc.prandom import choice
from sage.misc.randstate import seed
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.element import parent

from sage_ffmat import _congruence, _dfo, _enumeration, _membership, _order, _pickling, _units
from sage_ffmat._certificate import certificate_for
from sage_ffmat._compat import SageMatrix, as_matrix
from sage_ffmat._element import FunctionFieldMatrixGroupElement, is_core_product_faster
from sage_ffmat._problem import Problem
from sage_ffmat._rings import RationalModel
from sage_ffmat._structure import GroupStructure

# list() holds at most so many matrix entries.
MAX_LISTED_ENTRIES = 10**8
# random_element() draws from the list when that has at most so many.
_DRAWN_ENTRIES = 10**4

_GROUPS = Groups()
_FINITE, _INFINITE = _GROUPS.Finite(), _GROUPS.Infinite()


class FunctionFieldMatrixGroup(GroupStructure, FinitelyGeneratedMatrixGroup_generic):
    """A matrix group over a function field, or a ring of polynomials. ``MatrixGroup`` makes it."""

    Element = FunctionFieldMatrixGroupElement

    _is_invertible = False
    _finite: bool | None = None
    _elements: tuple[Any, ...] | None = None
    _members: frozenset[Any] | None = None

    def __init__(
        self,
        model: RationalModel,
        matrices: Sequence[SageMatrix],
        category: Any = None,
        ambient: FunctionFieldMatrixGroup | None = None,
    ) -> None:
        """The matrices are dense, square, over ``model.ring``, and the group's to keep."""
        for m in matrices:
            m.set_immutable()
        self._model = model
        self._ambient = ambient
        degree = Integer(matrices[0].nrows())
        super().__init__(degree, model.ring, tuple(matrices), category=category or _GROUPS)

    def is_finite(self, algorithm: str | None = None) -> bool:
        r"""Return whether the group is finite. The answer is proven.

        INPUT:

        - ``algorithm`` -- ``None`` for the default method, or a test of Detinko, Flannery and
          O'Brien: ``"dfo"`` for any group, ``"completely_reducible"`` or ``"nilpotent"`` for a
          group of that kind. A named test runs even when the answer is known.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1]).is_finite()
            True
            sage: MatrixGroup([1, x, 0, 1], [1, 0, 1, 1]).is_finite(algorithm="dfo")
            False
        """
        if algorithm is None:
            if self._finite is not None:
                return self._finite
            return self._learn(self._problem.decision().is_finite)
        _require_algorithm(algorithm, ("dfo", "completely_reducible", "nilpotent"))
        return self._learn(_dfo.is_finite(self._problem, algorithm))

    def order(self, algorithm: str | None = None, proof: bool | None = True) -> Any:
        r"""Return the number of elements, or ``+Infinity``.

        INPUT:

        - ``algorithm`` -- ``None`` for the default method, or ``"dfo"`` for that of Detinko,
          Flannery and O'Brien, which runs even when the answer is known
        - ``proof`` -- (default: ``True``) ``False`` allows an answer without proof. The methods of
          this release prove every answer in either case.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(101))
            sage: MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1]).order() == SL(2, 101).order()
            True
            sage: MatrixGroup([[x]]).order()
            +Infinity
        """
        if proof not in (True, False, None):
            raise TypeError(f"proof must be True or False, not {proof!r}")
        if algorithm is None:
            order = _order.group_order(self._problem)
        else:
            _require_algorithm(algorithm, ("dfo",))
            order = _dfo.order(self._problem)
        self._learn(order is not Infinity)
        return order

    def cardinality(self) -> Any:
        r"""Return the number of elements, or ``+Infinity``.

        EXAMPLES::

            sage: import sage_ffmat
            sage: R.<x, y> = GF(5)[]
            sage: MatrixGroup([1, x, 0, 1], [1, y, 0, 1]).cardinality()
            25
        """
        return self.order()

    def finiteness_certificate(self) -> Any:
        r"""Return the reason why the group is finite or infinite, which plain Sage can verify.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: certificate = MatrixGroup([1, x, 0, 1], [1, 0, 1, 1]).finiteness_certificate()
            sage: certificate.is_finite(), certificate.verify()
            (False, True)
        """
        self._learn(self._problem.decision().is_finite)
        return certificate_for(self._problem)

    def congruence_image(self, point: Any = None) -> Any:
        r"""Return the morphism onto a matrix group over a finite field that substitutes a point.

        The point gives each variable a value in the field of constants or an extension of it. No
        generator, and no inverse of one, may have a pole there. By default one is chosen.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: G = MatrixGroup([1, x, 0, 1], [1, 0, 1, 1])
            sage: G.congruence_image(2)(G.0)
            [1 2]
            [0 1]
        """
        return _congruence.congruence_image(self, point)

    @cached_method
    def isomorphic_copy(self) -> Any:
        r"""Return an isomorphism from this finite group onto a matrix group over a finite field.

        An infinite group raises ``ValueError``.

        EXAMPLES::

            sage: import sage_ffmat
            sage: R.<x> = GF(2)[]
            sage: G = MatrixGroup([1, 1, 0, 1], [1, x, 0, 1])
            sage: f = G.isomorphic_copy()
            sage: f.codomain().order()
            4
            sage: f.inverse()(f(G.0) * f(G.1))
            [    1 x + 1]
            [    0     1]
        """
        self.is_finite()
        return _congruence.isomorphic_copy(self)

    @cached_method
    def gens(self) -> tuple[Any, ...]:
        r"""Return the generators.

        EXAMPLES::

            sage: import sage_ffmat
            sage: R.<x> = GF(2)[]
            sage: MatrixGroup([1, 1, 0, 1], [1, x, 0, 1]).gens()
            (
            [1 1]  [1 x]
            [0 1], [0 1]
            )
        """
        return tuple(map(self._wrap, self._gens_matrix))

    def one(self) -> Any:
        r"""Return the identity.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(2))
            sage: MatrixGroup([[x]]).one()
            [1]
        """
        return self._wrap(self.matrix_space().one())

    def subgroup(self, generators: Iterable[Any], check: bool = True) -> FunctionFieldMatrixGroup:
        r"""Return the subgroup that some elements generate.

        They may be given as matrices. Membership is always proven; ``check`` has no effect.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: G = MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1])
            sage: G.subgroup([G.0, [2, 0, 0, 3]]).order()
            20
            sage: G.subgroup([[1, 1, 0, 1]])
            Traceback (most recent call last):
            ...
            ValueError: generator 0 is not in the group
        """
        self._require_invertible()
        elements = []
        for i, g in enumerate(generators):
            element = self._member(g)
            if element is None:
                raise ValueError(f"generator {i} is not in the group")
            elements.append(element)
        return self._subgroup(elements)

    def list(self) -> tuple[Any, ...]:
        r"""Return the elements of this finite group, in the order of iteration.

        EXAMPLES::

            sage: import sage_ffmat
            sage: R.<x> = GF(3)[]
            sage: MatrixGroup([[1, x, 0, 1]]).list()
            (
            [1 0]  [1 x]  [  1 2*x]
            [0 1], [0 1], [  0   1]
            )
        """
        if self._elements is None:
            self._require_finite("list")
            if self.order() * self.degree() ** 2 > MAX_LISTED_ENTRIES:
                raise NotImplementedError(
                    f"the {self.order()} elements have more than {MAX_LISTED_ENTRIES} entries, "
                    "which is the limit of a list; iterate over the group instead"
                )
            elements = tuple(iter(self))
            self._elements, self._members = elements, frozenset(elements)
        return self._elements

    def random_element(self) -> Any:
        r"""Return a random element of this finite group.

        It is uniform in a small or abelian group, and close to uniform in others.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1]).random_element().matrix().det()
            1
        """
        # What is cached must not change how much of the user's random sequence is used up.
        with seed(0):
            self._require_finite("random_element")
            elements = self.list() if self._is_small else ()
            orders = [] if elements else [g.order() for g in self.gens()]
        return choice(elements) if elements else _enumeration.random_element(self.gens(), orders)

    def __iter__(self) -> Iterator[Any]:
        self._require_finite("iteration")
        if self._elements is not None:
            return iter(self._elements)
        return _enumeration.elements(self.one(), self.gens())

    def __len__(self) -> int:
        self._require_finite("len")
        return int(self.order())

    def __contains__(self, x: Any) -> bool:
        if as_matrix(x) is None and (x == 1) is not True:
            return False
        return self._member(x) is not None

    def __hash__(self) -> int:
        # Equal groups have equal generators, which may be too large to hash.
        return hash((self.base_ring(), self.degree(), self.ngens()))

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickling.reduce_group(self)

    def _element_constructor_(self, x: Any, check: bool = True) -> Any:
        element = self._member(x, check)
        if element is None:
            raise TypeError("matrix is not in the finitely generated group")
        return element

    def _check_matrix(self, x: SageMatrix, *args: Any) -> None:
        self._element_constructor_(x)

    def _coerce_map_from_(self, other: Any) -> bool | None:
        return True if self._has_subgroup(other) else None

    def _pushout_(self, other: Any) -> FunctionFieldMatrixGroup | None:
        return next((group for group in self._overgroups() if group._has_subgroup(other)), None)

    def _an_element_(self) -> Any:
        return self.gen(0)

    @cached_property
    def _unchecked_problem(self) -> Problem:
        return Problem(self._model, list(self._gens_matrix))

    @property
    def _problem(self) -> Problem:
        self._require_invertible()
        return self._unchecked_problem

    @cached_property
    def _multiplies_in_core(self) -> bool:
        return is_core_product_faster(self._model, self.degree())

    @cached_property
    def _is_small(self) -> bool:
        try:
            return self.order() * self.degree() ** 2 <= _DRAWN_ENTRIES
        except NotImplementedError:  # the order is out of reach
            return False

    def _require_invertible(self) -> None:
        if not self._is_invertible:
            _units.require_units(self._model, self._gens_matrix, lambda: self._unchecked_problem)
            self._is_invertible = True

    def _require_finite(self, what: str) -> None:
        # The exception is the one that Sage's other groups raise.
        if not self.is_finite():
            raise NotImplementedError(f"{what} needs a finite group, and this group is infinite")

    def _learn(self, finite: bool) -> bool:
        """Record a proven answer, in the category too unless the user has declared its opposite."""
        if self._finite is None:
            category, opposite = (_FINITE, _INFINITE) if finite else (_INFINITE, _FINITE)
            if not self.category().is_subcategory(opposite):
                self._refine_category_(category)
            self._finite = finite
        return finite

    def _wrap(self, m: SageMatrix) -> Any:
        """The element with this matrix, which is over the ring and is ours to freeze."""
        m.set_immutable()
        return self.element_class(self, m, check=False, convert=False)

    def _subgroup(self, elements: Sequence[Any]) -> FunctionFieldMatrixGroup:
        matrices = [g.matrix() for g in elements or [self.one()]]
        subgroup = FunctionFieldMatrixGroup(self._model, matrices, ambient=self)
        subgroup._is_invertible = True
        if self._finite:
            subgroup._learn(True)
        return subgroup

    def _overgroups(self) -> Iterator[FunctionFieldMatrixGroup]:
        group: FunctionFieldMatrixGroup | None = self
        while group is not None:
            yield group
            group = group._ambient

    def _has_subgroup(self, other: Any) -> bool:
        """Whether a parent was made as a subgroup of this group, or is equal to it."""
        return isinstance(other, FunctionFieldMatrixGroup) and any(
            group is self or group == self for group in other._overgroups()
        )

    def _member(self, x: Any, check: bool = True) -> Any:
        """The element that something stands for, or ``None``."""
        m = self._matrix_of(x)
        if m is None:
            return None
        known = not check or self._has_subgroup(parent(x))
        return self._wrap(m) if known or _membership.is_member(self, m) else None

    def _matrix_of(self, x: Any) -> SageMatrix | None:
        """A matrix over the ring that is equal to something, and shares nothing mutable with it."""
        space, given = self.matrix_space(), as_matrix(x)
        if given is not None and given.dimensions() != space.dims():
            return None
        try:
            if given is None or space.base_ring().has_coerce_map_from(given.base_ring()):
                m = space(x if given is None else given)
            elif given.base_ring() is self._model.fraction_field:
                m = self._model.unflatten(self._model.of_fractions.flatten(given))
            else:
                m = space(given)
                if m != given:
                    return None
        except (TypeError, ValueError, ArithmeticError):
            return None
        m = m if m.is_immutable() else m.__copy__()
        m.set_immutable()
        return m


def _require_algorithm(algorithm: Any, known: tuple[str, ...]) -> None:
    if algorithm not in known:
        raise ValueError(
            f"unknown algorithm {algorithm!r}: use None, {', '.join(map(repr, known))}"
        )
