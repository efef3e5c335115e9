"""Words and relators in given generators of a group, whether it is ours or Sage's."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

from sage.libs.gap.libgap import libgap
from sage.misc.misc_c import prod
from sage.rings.infinity import Infinity

from sage_ffmat._groups.base import GroupBase
from sage_ffmat._groups.listing import GroupListing
from sage_ffmat._problems.structure import Structure
from sage_ffmat._sage.child import in_a_child

Syllables = Sequence[int]  # the numbers of generators, from 1, and their exponents, in turn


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

    def substitution(self, images: Sequence[Any], one: Any) -> Callable[[Any], Any]:
        """The same as :meth:`substitute`, for many elements."""
        return lambda g: self.substitute(g, images, one)


class CoreWords(Words):
    """For the generators of one of our groups, which must be finite."""

    def __init__(self, group: GroupBase) -> None:
        self._group = group

    @property
    def structure(self) -> Structure:
        self._group._require_finite("writing an element as a word")
        return self._group._structure

    def order(self) -> Any:
        return self._group.order()

    def substitute(self, g: Any, images: Sequence[Any], one: Any) -> Any:
        structure, sheets = self.structure, self._group._sheets_of(g)
        word = None if sheets is None else structure.word(sheets)
        return None if word is None else word(images or [one])

    def substitution(self, images: Sequence[Any], one: Any) -> Callable[[Any], Any]:
        """In a finite group of ours the words are evaluated on sheets, without polynomials."""
        target = one.parent()
        if not (isinstance(target, GroupListing) and target._finite and target._has_order):
            return super().substitution(images, one)
        values: list[Any] = [*map(target._sheets_of, images or [one])]
        homomorphism = self.structure.homomorphism(values)

        def value(g: Any) -> Any:
            sheets = self._group._sheets_of(g)
            image = None if sheets is None else homomorphism(sheets)
            return None if image is None else target._wrap_sheets(image)

        return value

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
