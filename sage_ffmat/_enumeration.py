"""The elements of a finite group, one after another or at random, by multiplication alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.misc.misc_c import prod
from sage.misc.prandom import randrange, sample


def elements(one: Any, generators: Sequence[Any]) -> Iterator[Any]:
    """Dimino's algorithm: each generator adds cosets of the group of those before it.

    It takes little more than one product for each element, and starts at once in a huge group.
    """
    found, seen, needed = [one], {one}, []
    yield one
    for generator in generators:
        if generator in seen:
            continue
        needed.append(generator)
        size, start = len(found), 0
        while start < len(found):
            for g in needed:
                representative = found[start] * g
                if representative in seen:
                    continue
                for i in range(size):
                    element = found[i] * representative if i else representative
                    found.append(element)
                    seen.add(element)
                    yield element
            start += size


def random_element(generators: Sequence[Any], orders: Sequence[int]) -> Any:
    """Product replacement, started afresh so that the result depends on Sage's seed alone.

    Random powers stand in for the long walks that a generator of large order would need. The last
    factors make the result exactly uniform in an abelian group.
    """

    def powers() -> list[Any]:
        return [g ** randrange(order) for g, order in zip(generators, orders)]

    slots = [*generators, *powers(), *powers()]
    result = slots[0]
    for _ in range(40 + 4 * len(slots)):
        i, j = sample(range(len(slots)), 2)
        slots[i] = slots[i] * slots[j] if randrange(2) else slots[j] * slots[i]
        result *= slots[i]
    return prod(powers(), result)
