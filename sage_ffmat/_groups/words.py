"""Words and relators in given generators of a group, whether it is ours or Sage's."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from sage.libs.gap.libgap import libgap
from sage.misc.misc_c import prod
from sage.misc.randstate import seed
from sage.rings.infinity import Infinity

from sage_ffmat._groups.base import GroupBase
from sage_ffmat._groups.listing import GroupListing
from sage_ffmat._sage.child import in_a_child

Syllables = Sequence[int]  # the numbers of generators, from 1, and their exponents, in turn

# The core's evaluation of a word costs about so many products, and one more for so many steps.
LONG_WORD = 30


class Words(ABC):
    """The *images* that the methods take are one element of some group for each generator."""

    @abstractmethod
    def order(self) -> Any:
        """The order of the group that the generators generate."""

    @abstractmethod
    def substitute(self, g: Any, images: Sequence[Any], one: Any) -> Any:
        """The value at the images of a word for an element; ``None`` if there is no such word."""

    @abstractmethod
    def relators_at(self, images: Sequence[Any], one: Any) -> Iterable[Any]:
        """The values at the images of the relators of a presentation."""

    def length(self) -> int:
        """About how many products a word takes, where that is known to be large."""
        return 1


class CoreWords(Words):
    """For the generators of one of our groups, which must be finite."""

    def __init__(self, group: GroupBase) -> None:
        self._group = group

    def order(self) -> Any:
        return self._group.order()

    def substitute(self, g: Any, images: Sequence[Any], one: Any) -> Any:
        self._group._require_finite("writing an element as a word")
        m = self._group._matrix_of(g)
        word = None if m is None else self._group._structure.word(m)
        if word is None:
            return None
        target = one.parent()
        if len(word.steps) > LONG_WORD and evaluates_words(target) and images is target.gens():
            return target._wrap(target._structure.value(word))
        return word(images or [one])

    def length(self) -> int:
        with seed(0):
            return 1 + len(self._group._structure.random_word().steps)

    def relators_at(self, images: Sequence[Any], one: Any) -> Iterable[Any]:
        self._group._require_finite("a morphism that is given by images")
        return self._group._structure.relators().evaluate(images or [one])


class PresentedWords(Words):
    """For the own generators of a free or finitely presented group."""

    def __init__(self, group: Any) -> None:
        self._group = group
        self._relations = group.relations() if hasattr(group, "relations") else ()

    def order(self) -> Any:
        return Infinity if len(self._relations) < self._group.ngens() else self._group.order()

    def substitute(self, g: Any, images: Sequence[Any], one: Any) -> Any:
        return _value([n for i in g.Tietze() for n in (abs(i), 1 if i > 0 else -1)], images, one)

    def relators_at(self, images: Sequence[Any], one: Any) -> Iterable[Any]:
        return (self.substitute(r, images, one) for r in self._relations)


class GapWords(Words):
    """For elements of one of Sage's groups that has GAP behind it."""

    def __init__(self, generators: Sequence[Any], one: Any) -> None:
        try:
            self._group = libgap.GroupWithGenerators([*map(libgap, generators)], libgap(one))
        except (ValueError, TypeError, NotImplementedError):
            raise NotImplementedError(f"GAP cannot compute in {one.parent()}") from None

    def order(self) -> Any:
        return self._group.Size().sage()

    def substitute(self, g: Any, images: Sequence[Any], one: Any) -> Any:
        if libgap(g) not in self._group:
            return None
        word = self._epimorphism.PreImagesRepresentative(libgap(g))
        return _value(word.ExtRepOfObj().sage(), images, one)

    def relators_at(self, images: Sequence[Any], one: Any) -> Iterable[Any]:
        def relators() -> list[Syllables]:
            if not self._group.IsFinite():
                raise NotImplementedError("no presentation is known for this infinite group")
            isomorphism = self._group.IsomorphismFpGroupByGenerators(
                self._group.GeneratorsOfGroup()
            )
            return [r.ExtRepOfObj().sage() for r in isomorphism.Range().RelatorsOfFpGroup()]

        return (_value(r, images, one) for r in in_a_child(relators))

    @cached_property
    def _epimorphism(self) -> Any:
        return self._group.EpimorphismFromFreeGroup()


def evaluates_words(group: Any) -> bool:
    """Whether the core evaluates words in the group's generators without polynomials."""
    if not isinstance(group, GroupListing):
        return False
    is_flat = group._model.has_variables and group._arithmetic.can_pack
    return is_flat and bool(group._finite) and group._has_order


def words_of(group: Any, helper: GroupBase) -> Words:
    """For the generators of a group. The helper is any group of ours, which can make others."""
    if hasattr(group.one(), "Tietze"):  # not every Sage has the classes of these groups
        return PresentedWords(group)
    adopted = helper._adopted(group)
    return (
        CoreWords(adopted)
        if isinstance(adopted, GroupBase)
        else GapWords(group.gens(), group.one())
    )


def words_in(group: Any, elements: Sequence[Any], helper: GroupBase) -> Words:
    """The same for some elements of the group."""
    if isinstance(group, GroupBase):
        return CoreWords(group._subgroup(elements))
    if helper._can_adopt(group):
        return CoreWords(helper._over_finite_field([g.matrix() for g in elements]))
    return GapWords(elements, group.one())


def _value(word: Syllables, images: Sequence[Any], one: Any) -> Any:
    return prod([images[i - 1] ** e for i, e in zip(word[::2], word[1::2])], one)
