"""Membership in infinite groups of positive characteristic. ``None`` means that nothing is proven.

doc/infinite_proofs.rst has the proofs.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import reduce
from heapq import heappop, heappush
from itertools import combinations, islice, product
from operator import mul
from random import Random
from typing import Any
from weakref import WeakKeyDictionary

from sage.matrix.special import diagonal_matrix
from sage.rings.integer_ring import ZZ

from sage_ffmat._native.loader import core
from sage_ffmat._problems import questions
from sage_ffmat._problems.problem import Problem
from sage_ffmat._problems.quotient import quotient_image
from sage_ffmat._rings.models import rational_model
from sage_ffmat._sage.compat import SageMatrix

_PATIENCE = 2000  # products that the search may make without lowering the degrees
_PLACES_TRIED = 4
_ADDED_AT_ONCE = 4  # generators, on the way to a normal subgroup
_STEPS_PER_DEGREE = 3  # of a random walk in that subgroup
_LARGEST_IMAGE = 24  # its degree over the constants

_TORSION: WeakKeyDictionary[Problem, Problem | None] = WeakKeyDictionary()


def decide(problem: Problem, m: SageMatrix) -> bool | None:
    """For an invertible matrix, where the centre has finite index."""
    letters = [core.flat_matrix(g) for g in problem.flat]
    with suppress(NotImplementedError):  # a limit of orders, or of degrees
        if problem not in _TORSION:
            _TORSION[problem] = _torsion_subgroup(problem, letters)
        if (torsion := _TORSION[problem]) is not None:
            rest = _without_height(letters, core.flat_matrix(problem.model.flatten(m)))
            return rest is not None and _is_in(torsion, rest)
    return None


def is_found_by_descent(problem: Problem, m: SageMatrix) -> bool:
    """Multiply by generators on either side, always going on from the lightest matrix so far."""
    letters = {h: None for g in map(core.flat_matrix, problem.flat) for h in (g, ~g)}
    start = core.flat_matrix(problem.model.flatten(m))
    least, patience = core.weight(start), _PATIENCE
    seen, heap = {start}, [(least, 0, start)]
    while heap and patience > 0:
        x = heappop(heap)[2]
        for y in (y for g in letters for y in (x * g, g * x)):
            if y.is_one():
                return True
            patience -= 1
            if y not in seen:
                seen.add(y)
                weight = core.weight(y)
                heappush(heap, (weight, len(seen), y))
                if weight < least:
                    least, patience = weight, _PATIENCE
    return False


def is_outside_a_quotient(problem: Problem, m: SageMatrix) -> bool:
    """Whether one of a few images modulo powers of primes proves the matrix outside the group."""
    ring, n = problem.model.polynomials, problem.flat[0].nrows()
    tried = 0
    for prime in _primes(ring):
        for e in (2, 4, 8) if ring.ngens() == 1 else (2, 3):
            ideal = prime**e
            size = ideal.gen().degree() if ring.ngens() == 1 else ideal.vector_space_dimension()
            if n * size > _LARGEST_IMAGE:
                break
            try:
                image = quotient_image(problem, ideal)
                if not questions.is_member(image.problem, image.value(m)):
                    return True
            except (ValueError, NotImplementedError):  # a pole, or a limit of orders
                break
            tried += e == 2
        if tried == _PLACES_TRIED:
            break
    return False


def _primes(ring: Any) -> Iterator[Any]:
    """Some maximal ideals of low degree."""
    constants = list(islice(ring.base_ring(), 2 * _PLACES_TRIED))
    for point in islice(product(constants, repeat=ring.ngens()), 4 * _PLACES_TRIED):
        yield ring.ideal([x - a for x, a in zip(ring.gens(), point)])
    if ring.ngens() == 1:
        quadratics = (ring([a, b, 1]) for a, b in product(constants, repeat=2))
        yield from (ring.ideal(f) for f in quadratics if f.is_irreducible())


def _torsion_subgroup(problem: Problem, letters: Sequence[core.FlatMatrix]) -> Problem | None:
    """The elements of finite order; ``None`` if the centre has infinite index."""
    is_abelian = questions.is_abelian(problem)
    if not is_abelian and core.has_central_obstruction(problem.generators, 0):
        return None
    flat, n = rational_model(problem.model.field), problem.flat[0].nrows()
    assert flat is not None
    subgroup = Problem(flat, [flat.space(n).one()])
    inverses = [~g for g in letters]

    def stays_finite(elements: Iterable[core.FlatMatrix]) -> bool:
        """Add the conjugates of some elements."""
        nonlocal subgroup
        while new := [x for x in dict.fromkeys(elements) if not _is_in(subgroup, x)]:
            added = [_as_sage(subgroup, x) for x in new[:_ADDED_AT_ONCE]]
            subgroup = Problem(flat, [*subgroup.matrices, *added])
            if not questions.is_finite(subgroup):
                return False
            effort = len(subgroup.matrices) // _ADDED_AT_ONCE
            if not is_abelian and core.has_central_obstruction(problem.generators, effort):
                return False
            conjugates = (
                g * x * h for x in new[:_ADDED_AT_ONCE] for g, h in zip(letters, inverses)
            )
            elements = [*new[_ADDED_AT_ONCE:], *conjugates]
        return True

    if not is_abelian:
        pairs = list(zip(letters, inverses))
        commutators = [a * b * (c * d) for (a, c), (b, d) in combinations(pairs, 2)]
        # Random elements mostly give the whole derived group at once, whose order is easier to
        # find than those of a chain of its subgroups.
        rng, walk = Random(0), [commutators[0]]
        for _ in range(_ADDED_AT_ONCE):
            x = walk[-1]
            for g, h in rng.choices(pairs, k=_STEPS_PER_DEGREE * n):
                x = g * x * h * rng.choice(commutators)
            walk.append(x)
        if not stays_finite([*walk[1:], *commutators]):
            return None
    echelon, transformation = _gram_matrix(letters).hermite_form(transformation=True)
    relations = transformation[echelon.rank() :]
    return subgroup if stays_finite(_word(letters, e) for e in relations) else None


def _without_height(
    letters: Sequence[core.FlatMatrix], x: core.FlatMatrix
) -> core.FlatMatrix | None:
    """The product of x with a word, of finite order if x is a member; ``None`` proves it is not."""
    # Of a member, the row is the sum of those of its letters.
    gram = _gram_matrix([*letters, x])
    echelon, transformation = gram[:-1].hermite_form(transformation=True)
    if gram.row(-1) not in echelon.row_module():
        return None
    rank = echelon.rank()
    return x * _word(letters, -echelon[:rank].solve_left(gram.row(-1)) * transformation[:rank])


def _is_in(finite: Problem, x: core.FlatMatrix) -> bool:
    if x.is_one():
        return True
    return len(finite.matrices) > 1 and questions.is_member(finite, _as_sage(finite, x))


def _as_sage(finite: Problem, x: core.FlatMatrix) -> SageMatrix:
    return finite.matrices[0].parent()(x.to_sage())


def _gram_matrix(elements: Sequence[core.FlatMatrix]) -> SageMatrix:
    """That of the squared height."""
    pairs = list(combinations(range(len(elements)), 2))
    heights = core.squared_heights([*elements, *(elements[i] * elements[j] for i, j in pairs)])
    gram = diagonal_matrix(ZZ, [2 * h for h in heights[: len(elements)]], sparse=False)
    for (i, j), height in zip(pairs, heights[len(elements) :]):
        gram[i, j] = gram[j, i] = height - heights[i] - heights[j]
    return gram


def _word(letters: Sequence[core.FlatMatrix], exponents: Sequence[Any]) -> core.FlatMatrix:
    """An element in which the letters have these sums of exponents.

    All powers share their squarings, so that long ones cancel before their degrees grow.
    """
    powers = [(g if e > 0 else ~g, abs(int(e))) for g, e in zip(letters, exponents) if e]
    x = letters[0] * ~letters[0]
    for bit in reversed(range(max((e.bit_length() for _, e in powers), default=0))):
        x = reduce(mul, (g for g, e in powers if e >> bit & 1), x * x)
    return x
