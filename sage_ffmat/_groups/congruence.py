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

from operator import invert
from typing import Any

from sage.categories.groups import Groups
from sage.categories.homset import Homset
from sage.categories.morphism import Morphism

from sage_ffmat._groups.base import GroupBase
from sage_ffmat._groups.constant_groups import constant_group, element_of
from sage_ffmat._groups.element import FORMAT
from sage_ffmat._problems import questions
from sage_ffmat._problems.image import Image
from sage_ffmat._rings import encoding
from sage_ffmat._rings.encoding import Data


class CongruenceMorphism(Morphism):
    """The substitution of an admissible point, onto the group that the values generate."""

    def __init__(self, group: GroupBase, image: Image) -> None:
        self._image = image
        super().__init__(Homset(group, constant_group(image.values), Groups()))

    def is_surjective(self) -> bool:
        return True

    def _call_(self, g: Any) -> Any:
        return element_of(self.codomain(), self._image.value(g.matrix()))

    def _repr_type(self) -> str:
        return "Congruence"

    def _repr_defn(self) -> str:
        return self._image.definition()

    def __reduce__(self) -> tuple[Any, ...]:
        image = self._image
        return load_morphism, (FORMAT, self.domain(), *image.encode(), image.is_faithful)


class CongruenceIsomorphism(CongruenceMorphism):
    """A substitution that is proven faithful."""

    def __init__(self, group: GroupBase, image: Image) -> None:
        super().__init__(group, image)
        self._inverse = _InverseMorphism(self)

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

    def __init__(self, forward: CongruenceIsomorphism) -> None:
        self._forward = forward
        super().__init__(Homset(forward.codomain(), forward.domain(), Groups()))

    def inverse(self) -> Morphism:
        return self._forward

    __invert__ = inverse

    def is_injective(self) -> bool:
        return True

    is_surjective = is_injective

    def _call_(self, h: Any) -> Any:
        group = self.codomain()
        return group._wrap(self._forward._image.preimage(h.matrix()))

    def _repr_type(self) -> str:
        return "Inverse congruence"

    def __reduce__(self) -> tuple[Any, ...]:
        return invert, (self._forward,)


@encoding.stored_in("sage_ffmat._pickling")
def load_morphism(version: int, *data: Data) -> CongruenceMorphism:
    encoding.require_version(version, FORMAT, "morphism")
    group, field, values, is_faithful = data
    image = questions.decode_image(group._problem, field, values, is_faithful)
    return (CongruenceIsomorphism if is_faithful else CongruenceMorphism)(group, image)
