"""Normal subgroups of a finite group, from random generators. An order or a sift proves each.

Random elements come from products alone, which cost far less than uniform ones in a large group.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from sage.misc.prandom import choice, sample
from sage.rings.integer import Integer

from sage_ffmat._groups.base import GroupBase
from sage_ffmat._groups.element import MatrixGroupElement_ffmat as Element

Group = TypeVar("Group", bound=GroupBase)

# Generators come in rounds: so many at first, and then the number grows by this factor.
_FIRST_ROUND, _GROWTH = 2, 4
# A walk has at least so many slots, and first takes so many steps for each.
_LEAST_SLOTS, _WARM_UP = 4, 4
_PRODUCTS_PER_ROUND = 3000


class Walk:
    """Product replacement in the group, which keeps the inverses too."""

    def __init__(self, group: GroupBase) -> None:
        self.pairs = [(g, ~g) for g in group.gens()]
        self._slots = self.pairs * -(-_LEAST_SLOTS // len(self.pairs))
        for _ in range(_WARM_UP * len(self._slots)):
            self.step()

    def step(self) -> tuple[Element, Element]:
        """A new element and its inverse."""
        i, j = sample(range(len(self._slots)), 2)
        (g, g_inverse), (h, h_inverse) = self._slots[i], self._slots[j][:: choice((1, -1))]
        self._slots[i] = g * h, h_inverse * g_inverse
        return self._slots[i]

    def commutator(self) -> Element:
        (g, g_inverse), (h, h_inverse) = self.step(), self.step()
        return g_inverse * h_inverse * g * h


class _Closure:
    """Product replacement with conjugation, in the normal closure of some seeds."""

    def __init__(self, walk: Walk) -> None:
        self._walk = walk
        self.seeds: list[Element] = []
        self._slots: list[Element] = []

    def add(self, seeds: Sequence[Element]) -> None:
        self._slots += [*seeds, *seeds]
        self.seeds += seeds

    def draw(self, count: int) -> list[Element]:
        drawn = []
        for _ in range(count):
            i, j = sample(range(len(self._slots)), 2)
            for h in (self._slots[j], choice(self.seeds)):
                g, inverse = self._walk.step()
                self._slots[i] *= inverse * h * g
            drawn.append(self._slots[i])
        return drawn


def normal_closure(group: Group, seeds: Sequence[Element]) -> Group:
    """Random conjugates are added until the generators of the group keep the subgroup."""
    subgroup, generators = group._subgroup(seeds), list(seeds)
    if all(g * h == h * g for g in group.gens() for h in seeds):
        return subgroup
    walk = Walk(group)
    closure = _Closure(walk)
    closure.add(seeds)
    closure.draw(_WARM_UP * _LEAST_SLOTS)
    while True:
        generators = distinct([*generators, *closure.draw(_round(len(generators) - len(seeds)))])
        subgroup = group._subgroup(generators)
        if subgroup.order() == group.order():
            return subgroup
        conjugates = (inverse * h * g for h in generators[::-1] for g, inverse in walk.pairs)
        outside = next((c for c in conjugates if c not in subgroup), None)
        if outside is None:
            return subgroup
        generators.append(outside)


def normal_subgroup_of_order(
    group: Group, order: Integer, new_seed: Callable[[Walk], Element], cost: int
) -> Group:
    """A seed costs so many products. Conjugates stand in for those that a round cannot afford."""
    if order == 1:
        return group._subgroup([])
    walk = Walk(group)
    closure = _Closure(walk)

    def draw(found: Group, count: int) -> list[Element]:
        affordable = min(count, _PRODUCTS_PER_ROUND // cost)
        drawn = closure.draw(_FIRST_ROUND) if closure.seeds and not affordable else []
        if all(g in found for g in drawn):
            drawn = [new_seed(walk) for _ in range(affordable or max(1, len(closure.seeds)))]
            closure.add(drawn)
        return drawn + closure.draw(count - len(drawn))

    return subgroup_of_order(group._subgroup, order, draw)


def subgroup_of_order(
    subgroup: Callable[[list[Any]], Any], order: Integer, draw: Callable[[Any, int], list[Any]]
) -> Any:
    """For any group. ``draw(found, count)`` gives about so many more of the subgroup's elements."""
    generators: list[Any] = []
    found, reached = subgroup([]), Integer(1)
    while reached != order:
        # Each element that is needed at least doubles the order.
        count = min((order // reached).nbits(), _round(len(generators)))
        generators = distinct([*generators, *draw(found, count)])
        found = subgroup(generators)
        reached = found.order()
    return found


def distinct(elements: Iterable[Any]) -> list[Any]:
    """Without repeats and the identity. Comparing costs less than hashing, which converts."""
    result: list[Any] = []
    for g in elements:
        if not g.is_one() and g not in result:
            result.append(g)
    return result


def _round(known: int) -> int:
    return max(_FIRST_ROUND, (_GROWTH - 1) * known)
