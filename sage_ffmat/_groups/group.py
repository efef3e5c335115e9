"""The one class of groups, for every ring. Its base classes hold most of its methods.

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

from collections.abc import Sequence
from typing import Any

from sage.misc.cachefunc import cached_method

from sage_ffmat._certificates.base import Certificate
from sage_ffmat._certificates.certificate import certificate_for
from sage_ffmat._groups.congruence import CongruenceIsomorphism, CongruenceMorphism
from sage_ffmat._groups.element import FORMAT
from sage_ffmat._groups.programs import GroupPrograms
from sage_ffmat._groups.structure import GroupStructure
from sage_ffmat._native.reports import narrated
from sage_ffmat._problems import questions
from sage_ffmat._rings import encoding
from sage_ffmat._rings.encoding import Data
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._rings.models import decode_model, encode_model
from sage_ffmat._sage.compat import SageMatrix


class MatrixGroup_ffmat(GroupStructure, GroupPrograms):
    """A matrix group over a function field, or a ring of polynomials. ``MatrixGroup`` makes it."""

    @narrated
    def finiteness_certificate(self) -> Certificate:
        r"""Return the reason why the group is finite or infinite, which plain Sage can verify.

        Print it, or call ``verify()`` or ``plot()`` on it. That of a finite group also has
        ``basis()``, ``blocks()`` and ``block_sizes()``. That of an infinite group has
        ``witness()``, ``factors()`` and ``characteristic_polynomial()``.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: certificate = MatrixGroup([1, x, 0, 1], [1, 0, 1, 1]).finiteness_certificate()
            sage: certificate.is_finite(), certificate.verify()
            (False, True)
            sage: certificate.characteristic_polynomial()  # random
            t^2 + (4*x + 3)*t + 1
            sage: certificate = MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1]).finiteness_certificate()
            sage: certificate.basis()
            [x 0]
            [0 1]
        """
        self.is_finite()
        return certificate_for(self._problem)

    @narrated
    def congruence_image(self, point: Any = None) -> CongruenceMorphism:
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
        return CongruenceMorphism(self, questions.congruence_image(self._problem, point))

    @cached_method
    @narrated
    def isomorphic_copy(self) -> CongruenceIsomorphism:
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
        if not self.is_finite():
            raise ValueError(
                "the group is infinite, so it has no isomorphic copy over a finite field"
            )
        return CongruenceIsomorphism(self, questions.faithful_image(self._problem))

    def _new(
        self,
        model: RationalModel,
        matrices: Sequence[SageMatrix],
        ambient: MatrixGroup_ffmat | None = None,
    ) -> MatrixGroup_ffmat:
        return MatrixGroup_ffmat(model, matrices, ambient=ambient)

    def __reduce__(self) -> tuple[Any, ...]:
        # Answers are not saved: a loaded group proves them again.
        ring = encode_model(self._model)
        matrices = tuple(map(encoding.encode_matrix, self._gens_matrix))
        return load_group, (FORMAT, ring, matrices, self._ambient)


@encoding.stored_in("sage_ffmat._pickling")
def load_group(version: int, *data: Data) -> MatrixGroup_ffmat:
    encoding.require_version(version, FORMAT, "group")
    ring, matrices, ambient = data
    model = decode_model(ring)
    generators = [encoding.decode_matrix(model.ring, m) for m in matrices]
    return MatrixGroup_ffmat(model, generators, ambient=ambient)
