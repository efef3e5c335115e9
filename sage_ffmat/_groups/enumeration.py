"""Elements found by multiplication alone: all of a finite group, random ones, and short words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.misc.misc_c import prod
from sage.misc.prandom import randrange, sample

from sage_ffmat._groups.element import MatrixGroupElement_ffmat as Element

# In an infinite group, a member is found if it is a product of two words of this ball.
_BALL_RADIUS = 8
_BALL_SIZE = 200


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


def is_short_word(one: Element, generators: Sequence[Element], element: Element) -> bool:
    """Whether ``u * element == v`` for words u and v of the ball."""
    words, shifted = {one}, {element}
    for word in _ball(one, generators):
        words.add(word)
        product = word * element
        shifted.add(product)
        if word in shifted or product in words:
            return True
    return False


def _ball(one: Element, generators: Sequence[Element]) -> Iterator[Element]:
    letters = [h for g in generators for h in (g, ~g)]
    seen, sphere = {one}, [one]
    for _ in range(_BALL_RADIUS):
        inner, sphere = sphere, []
        for word in (w * letter for w in inner for letter in letters):
            if word not in seen:
                seen.add(word)
                sphere.append(word)
                yield word
                if len(seen) > _BALL_SIZE:
                    return
