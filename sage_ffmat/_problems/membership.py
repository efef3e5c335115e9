"""Membership in infinite groups of positive characteristic. ``None`` means that nothing is proven.

doc/infinite_proofs.rst has the proofs.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from heapq import heappop, heappush
from itertools import combinations, islice, product
from operator import mul
from typing import Any

from sage.arith.power import generic_power
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ

from sage_ffmat._native.loader import core
from sage_ffmat._problems import questions
from sage_ffmat._problems.alternative import alternative
from sage_ffmat._problems.arithmetic import Packed
from sage_ffmat._problems.problem import Problem
from sage_ffmat._problems.quotient import quotient_image
from sage_ffmat._rings.flat_matrices import cleared, total_degree
from sage_ffmat._rings.model import RationalModel
from sage_ffmat._rings.models import rational_model
from sage_ffmat._sage.compat import RingElement, SageMatrix, lowest_terms

_PATIENCE = 2000  # products that the search may make without lowering the degrees
_PLACES_TRIED = 4
_LARGEST_IMAGE = 24  # its degree over the constants


def decide(problem: Problem, m: SageMatrix) -> bool | None:
    """For an invertible matrix, where the group is cyclic or its centre has finite index."""
    flat = problem.model.flatten(m)
    generators = [g for g in problem.flat if not g.is_one()]
    if len(generators) == 1:
        return _is_power(generators[0], flat)
    if alternative(problem, "central").holds:
        with suppress(NotImplementedError):
            return _by_determinants(problem.model, generators, flat)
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


def _is_power(g: SageMatrix, m: SageMatrix) -> bool:
    """For g of infinite order. Heights leave two exponents."""
    a, b = core.flat_matrix(g), core.flat_matrix(m)
    if a * b != b * a:
        return False
    exponent, rest = divmod(_height(m), _height(g))
    if rest or not exponent:
        return bool(b.is_one())
    power = generic_power(a, exponent)
    return bool(power == b or (power * b).is_one())


def _height(m: SageMatrix) -> int:
    """The degree in the variables of the characteristic polynomial, made primitive."""
    numerator, denominator = cleared(m)
    f = numerator.charpoly("T_", algorithm="df")
    coefficients = [c * denominator**i for i, c in enumerate(f) if c]
    content = reduce(lambda a, b: a.gcd(b), coefficients)
    return max(map(total_degree, coefficients)) - total_degree(content)


def _by_determinants(
    model: RationalModel, generators: Sequence[SageMatrix], m: SageMatrix
) -> bool | None:
    """Reduce to the members of constant determinant, if they are finitely many."""
    *rows, target = _valuations([model.field(_determinant(g)) for g in (*generators, m)])
    lattice = matrix(ZZ, rows)
    echelon, transformation = lattice.hermite_form(transformation=True, include_zero_rows=True)
    rank = lattice.rank()
    if not rank:
        return None
    if target not in lattice.row_module():
        return False
    letters = [core.flat_matrix(g) for g in generators]
    one = letters[0] * ~letters[0]

    def word(exponents: Sequence[int]) -> Packed:
        powers = (
            generic_power(g if e > 0 else ~g, abs(e)) for g, e in zip(letters, exponents) if e
        )
        return reduce(mul, powers, one)

    pending = [word(row) for row in transformation[rank:].LLL()] if rank < len(rows) else []
    pending += [a * b * ~(b * a) for a, b in combinations(letters, 2)]
    flat = rational_model(model.field)
    assert flat is not None
    space = flat.space(m.nrows())
    kernel = Problem(flat, [space.one()])
    while pending:
        x = pending.pop()
        if not questions.is_member(kernel, space(x.to_sage())):
            kernel = Problem(flat, [*kernel.matrices, space(x.to_sage())])
            if not questions.is_finite(kernel):
                return None
            pending += [g * x * ~g for g in letters]
    exponents = echelon[:rank].solve_left(target).change_ring(ZZ) * transformation[:rank]
    return questions.is_member(kernel, space((core.flat_matrix(m) * word(-exponents)).to_sage()))


def _determinant(m: SageMatrix) -> RingElement:
    """Up to its sign."""
    numerator, denominator = cleared(m)
    return numerator.charpoly("T_", algorithm="df")[0] / denominator ** m.nrows()


def _valuations(fractions: Sequence[RingElement]) -> list[Any]:
    """Their exponents on coprime polynomials, of which they are products up to constants."""
    pairs = [lowest_terms(f) for f in fractions]
    pending = [f for pair in pairs for f in pair]
    base: list[RingElement] = []
    while pending:
        f = pending.pop()
        if f.is_constant():
            continue
        i = next((i for i, b in enumerate(base) if not b.gcd(f).is_constant()), None)
        if i is None:
            base.append(f)
        else:
            b = base.pop(i)
            common = b.gcd(f)
            pending += [common, _remove(b, common)[1], _remove(f, common)[1]]
    return [vector(ZZ, [_remove(f, b)[0] - _remove(g, b)[0] for b in base]) for f, g in pairs]


def _remove(f: RingElement, b: RingElement) -> tuple[int, RingElement]:
    """The largest e such that b^e divides f, and the quotient."""
    if total_degree(b) > total_degree(f) or f % b:
        return 0, f
    e, rest = _remove(f // b, b * b)
    return (2 * e + 1, rest) if rest % b else (2 * e + 2, rest // b)
