"""Finite groups whose order is hard to find, over k(x) or k(x, y, ...).

NOT_SPLIT holds random block triangular groups: the cost lies in the unipotent kernel. Their orders
come from another method, which sifts polynomial matrices in the given triangular form.
LARGE holds disguised constant groups, whose orders come from formulas.

    sage: from benchmarks.order_groups import LARGE, NOT_SPLIT
    sage: generators, order = LARGE["Sp(6,101)"]
    sage: MatrixGroup(generators()).order() == order
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations, product
from random import Random
from typing import Any

from sage.arith.misc import factorial, gcd
from sage.combinat.integer_vector import IntegerVectors
from sage.libs.gap.libgap import libgap
from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix, diagonal_matrix, identity_matrix
from sage.misc.misc_c import prod
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

Matrices = list[Any]
Entry = tuple[Callable[[], Matrices], Any]  # what builds the generators, and the order if known

# Python's generator, so that the groups are the same in every version of Sage.


def _constant(k: Any, rng: Random) -> Any:
    return sum(k(rng.randrange(int(k.characteristic()))) * k.gen() ** i for i in range(k.degree()))


def _linear(ring: Any, rng: Random) -> Any:
    return sum(_constant(ring.base_ring(), rng) * v for v in (ring.one(), *ring.gens()))


def _invertible(k: Any, n: int, rng: Random) -> Any:
    while True:
        m = matrix(k, n, n, [_constant(k, rng) for _ in range(n * n)])
        if m.rank() == n:
            return m


def triangular(
    q: int, names: str, sizes: Sequence[int], seed: int = 1, unipotent: bool = False
) -> Matrices:
    """Two random block triangular matrices: constant on the diagonal blocks, linear above them."""
    ring, rng, n = PolynomialRing(GF(q, "a"), names), Random(seed), sum(sizes)
    generators = []
    for _ in range(2):
        g, start = matrix(ring, n, n, 1), 0
        for d in sizes:
            if not unipotent:
                g.set_block(start, start, _invertible(ring.base_ring(), d, rng).change_ring(ring))
            for i, j in product(range(start, start + d), range(start + d, n)):
                g[i, j] = _linear(ring, rng)
            start += d
        generators.append(g.change_ring(ring.fraction_field()))
    return generators


def sheared(generators: Matrices, steps: int, seed: int = 1, poles: bool = False) -> Matrices:
    """Conjugated by random elementary matrices, whose entries are linear or quotients of such."""
    generators, rng = [g.__copy__() for g in generators], Random(seed)
    field = generators[0].base_ring()
    for _ in range(steps):
        i, j = rng.sample(range(generators[0].nrows()), 2)
        f = field(_linear(field.ring(), rng)) / (poles and _linear(field.ring(), rng) or 1)
        for g in generators:
            g.add_multiple_of_row(i, j, f)
            g.add_multiple_of_column(j, i, -f)
    return generators


def disguised(generators: Matrices, seed: int = 1) -> Matrices:
    """Constant matrices, mixed by Nielsen moves and conjugated by a dense matrix over k[x]."""
    generators, rng = list(generators), Random(seed)
    k, n = generators[0].base_ring(), generators[0].nrows()
    for _ in range(5 * len(generators) if len(generators) > 1 else 0):
        i, j = rng.sample(range(len(generators)), 2)
        generators[i] *= generators[j]
    c, d, square_zero = _invertible(k, n, rng), _invertible(k, n, rng), matrix(k, n, n)
    square_zero[: n // 2, n - n // 2 :] = _invertible(k, n // 2, rng)
    s, ring = ~d * square_zero * d, k["x"]
    result = []
    for g in (~c * g * c for g in generators):
        parts = [m.list() for m in (g, g * s - s * g, -s * g * s)]  # (1 - x s) g (1 + x s)
        result.append(matrix(ring.fraction_field(), n, n, [ring(list(e)) for e in zip(*parts)]))
    return result


def elementary(k: Any, n: int, i: int, j: int, entry: Any = 1) -> Any:
    m = matrix(k, n, n, 1)
    m[i, j] = entry
    return m


def sl(d: int, q: int) -> Matrices:
    k = GF(q, "a")
    if d == 1:
        return [identity_matrix(k, 1)]
    w, cycle = k.multiplicative_generator(), permutation(k, [*range(1, d), 0])
    cycle[d - 1, 0] = (-1) ** (d - 1)
    torus = diagonal_matrix(k, [w, ~w] + [1] * (d - 2), sparse=False)
    return [elementary(k, d, 0, 1), cycle] + [torus, elementary(k, d, 0, 1, w)] * (k.degree() > 1)


def gl(d: int, q: int) -> Matrices:
    k = GF(q, "a")
    return sl(d, q) + [elementary(k, d, 0, 0, k.multiplicative_generator())]


def classical(name: str, q: int) -> Matrices:
    """GAP's generators of a group such as "Sp(6,101)", over GF(q)."""
    k = GF(q, "a")
    generators = libgap.eval(name).GeneratorsOfGroup()
    return [matrix(k, [[e.sage(ring=k) for e in row] for row in g]) for g in generators]


def permutation(k: Any, images: Sequence[int]) -> Any:
    return matrix(k, len(images), len(images), lambda i, j: int(images[i] == j))


def kronecker(a: Any, b: Any) -> Any:
    return matrix(a.base_ring(), [[s * t for s in u for t in v] for u in a for v in b])


def direct_sum(*blocks: Any) -> Any:
    return block_diagonal_matrix(list(blocks), subdivide=False).dense_matrix()


def tensor(left: Matrices, right: Matrices) -> Matrices:
    one, other = left[0] ** 0, right[0] ** 0
    return [kronecker(a, other) for a in left] + [kronecker(one, b) for b in right]


def wreath(base: Matrices, m: int) -> Matrices:
    k, one = base[0].base_ring(), base[0] ** 0
    top = [permutation(k, [1, 0, *range(2, m)]), permutation(k, [*range(1, m), 0])]
    return [direct_sum(a, *[one] * (m - 1)) for a in base] + [kronecker(s, one) for s in top]


def semilinear(d: int, q: int) -> Matrices:
    """GL(d, q) and the Frobenius map, over the prime field."""
    k = GF(q, "a")
    p, f = k.characteristic(), k.degree()

    def digits(c: Any) -> list[Any]:
        return (c.polynomial().list() + [0] * f)[:f]

    def restricted(m: Any, power: int) -> Any:
        rows = ([(k.gen() ** i * e) ** power for e in row] for row in m for i in range(f))
        return matrix(GF(p), [[c for e in row for c in digits(e)] for row in rows])

    return [restricted(g, 1) for g in gl(d, q)] + [restricted(identity_matrix(k, d), p)]


def with_scalars(generators: Matrices, q: int) -> Matrices:
    k = GF(q, "a")
    generators = [g.change_ring(k) for g in generators]
    return generators + [generators[0] ** 0 * k.multiplicative_generator()]


def affine(generators: Matrices) -> Matrices:
    k, d = generators[0].base_ring(), generators[0].nrows()
    return [direct_sum(g, identity_matrix(k, 1)) for g in generators] + [elementary(k, d + 1, 0, d)]


def parabolic(sizes: Sequence[int], q: int) -> Matrices:
    k, n, generators, start = GF(q, "a"), sum(sizes), [], 0
    for d in sizes:
        for g in gl(d, q):
            generators.append(matrix(k, n, n, 1))
            generators[-1].set_block(start, start, g)
        generators += [elementary(k, n, start - 1, start)] if start else []
        start += d
    return generators


def dual_numbers(d: int, q: int) -> Matrices:
    """SL(d, GF(q)[t]/t^2) in degree 2d, for d > 2."""
    k = GF(q, "a")
    corner = kronecker(elementary(k, d, 0, 1) - 1, elementary(k, 2, 0, 1) - 1)
    return [kronecker(g, identity_matrix(k, 2)) for g in sl(d, q)] + [1 + corner]


def symmetric_power(m: Any, e: int) -> Any:
    ring = PolynomialRing(m.base_ring(), m.nrows(), "y")
    images = [sum(c * y for c, y in zip(row, ring.gens())) for row in m]
    exponents = list(IntegerVectors(e, m.nrows()))

    def power(values: Sequence[Any]) -> list[Any]:
        return [prod(v**a for v, a in zip(values, t)) for t in exponents]

    return matrix([[f.monomial_coefficient(u) for u in power(ring.gens())] for f in power(images)])


def exterior_square(m: Any) -> Any:
    pairs = [list(pair) for pair in combinations(range(m.nrows()), 2)]
    return matrix([[m.matrix_from_rows_and_columns(s, t).det() for t in pairs] for s in pairs])


def adjoint(d: int, q: int) -> Matrices:
    """SL(d, q) on all d x d matrices."""
    return [kronecker(g, ~g.transpose()) for g in sl(d, q)]


def g2(p: int) -> Matrices:
    """G2(p) in degree 7, for an odd prime: the elements of the simple roots and their opposites."""
    roots = [
        {(0, 1): 1, (2, 3): 2, (3, 4): 1, (5, 6): 1},
        {(1, 2): 1, (4, 5): 1},
        {(1, 0): 1, (3, 2): 1, (4, 3): 2, (6, 5): 1},
        {(2, 1): 1, (5, 4): 1},
    ]
    return [1 + x + x * x / 2 for x in (matrix(GF(p), 7, 7, root, sparse=False) for root in roots)]


def suzuki(q: int) -> Matrices:
    return classical(f"Sz(IsMatrixGroup, {q})", q)


def g2_order(q: int) -> Any:
    return ZZ(q) ** 6 * (q**6 - 1) * (q**2 - 1)


def suzuki_order(q: int) -> Any:
    return ZZ(q) ** 2 * (q**2 + 1) * (q - 1)


def sl_order(d: int, q: int) -> Any:
    return ZZ(q) ** (d * (d - 1) // 2) * prod(ZZ(q) ** i - 1 for i in range(2, d + 1))


def gl_order(d: int, q: int) -> Any:
    return sl_order(d, q) * (q - 1)


def sp_order(d: int, q: int) -> Any:
    return ZZ(q) ** (d * d // 4) * prod(ZZ(q) ** (2 * i) - 1 for i in range(1, d // 2 + 1))


def su_order(d: int, q: int) -> Any:
    return ZZ(q) ** (d * (d - 1) // 2) * prod(ZZ(q) ** i - (-1) ** i for i in range(2, d + 1))


def omega_order(sign: int, d: int, q: int) -> Any:
    return (
        sp_order(d - 2, q) * ZZ(q) ** (d // 2 - 1) * (ZZ(q) ** (d // 2) - sign)
        if sign
        else sp_order(d - 1, q)
    ) // gcd(2, q - 1)


def parabolic_order(sizes: Sequence[int], q: int) -> Any:
    return prod(gl_order(d, q) for d in sizes) * ZZ(q) ** sum(
        a * b for a, b in combinations(sizes, 2)
    )


def large(make: Callable[[], Matrices], order: Any, seed: int = 1) -> Entry:
    return lambda: disguised(make(), seed), ZZ(order)


SAFE = 1125899906846567  # (SAFE - 1) / 2 is prime too

LARGE = {
    "GL(17,256)": large(lambda: gl(17, 256), gl_order(17, 256)),
    "Sp(4,151)": large(lambda: classical("Sp(4,151)", 151), sp_order(4, 151)),
    "Sp(6,101)": large(lambda: classical("Sp(6,101)", 101), sp_order(6, 101)),
    "Sp(30,2)": large(lambda: classical("Sp(30,2)", 2), sp_order(30, 2)),
    "Sp(8,64)": large(lambda: classical("Sp(8,64)", 64), sp_order(8, 64)),
    "Sp(40,3)": large(lambda: classical("Sp(40,3)", 3), sp_order(40, 3)),
    "SU(3,251)": large(lambda: classical("SU(3,251)", 251**2), su_order(3, 251)),
    "GU(5,49)": large(lambda: classical("GU(5,49)", 49**2), su_order(5, 49) * 50),
    "SU(20,2)": large(lambda: classical("SU(20,2)", 4), su_order(20, 2)),
    "Omega(7,101)": large(lambda: classical("Omega(0,7,101)", 101), omega_order(0, 7, 101)),
    "Omega-(8,64)": large(lambda: classical("Omega(-1,8,64)", 64), omega_order(-1, 8, 64)),
    "GO+(12,25)": large(lambda: classical("GO(1,12,25)", 25), 4 * omega_order(1, 12, 25)),
    "101^6:Sp(6,101)": large(
        lambda: affine(classical("Sp(6,101)", 101)), 101**6 * sp_order(6, 101)
    ),
    "GammaL(1,2^30)": large(lambda: semilinear(1, 2**30), (2**30 - 1) * 30),
    "GammaL(2,256)": large(lambda: semilinear(2, 256), gl_order(2, 256) * 8),
    "GL(4,101) wr S3": large(lambda: wreath(gl(4, 101), 3), gl_order(4, 101) ** 3 * factorial(3)),
    "GL(2,10007) x GL(2,10007), tensored": large(
        lambda: tensor(gl(2, 10007), gl(2, 10007)), gl_order(2, 10007) ** 2 // 10006
    ),
    "SL(3,101) x SL(4,101), tensored": large(
        lambda: tensor(sl(3, 101), sl(4, 101)), sl_order(3, 101) * sl_order(4, 101)
    ),
    "SL(6,31) with the scalars of GF(31^2)": large(
        lambda: with_scalars(sl(6, 31), 31**2), sl_order(6, 31) * (31**2 - 1) // 6
    ),
    "SL(5,101) on V + Sym^2 V": large(
        lambda: [direct_sum(g, symmetric_power(g, 2)) for g in sl(5, 101)], sl_order(5, 101)
    ),
    "SL(12, GF(5)[t]/t^2)": large(lambda: dual_numbers(12, 5), sl_order(12, 5) * 5**143),
    "SL(6, GF(256)[t]/t^2)": large(lambda: dual_numbers(6, 256), sl_order(6, 256) * 256**35),
    "parabolic 5,3,3 over GF(19)": large(
        lambda: parabolic([5, 3, 3], 19), parabolic_order([5, 3, 3], 19)
    ),
    "parabolic 2,1 over a safe prime": large(
        lambda: parabolic([2, 1], SAFE), parabolic_order([2, 1], SAFE)
    ),
}

# Other representations of linear groups. These may still be refused, but quickly.
BEYOND = {
    "Sym^3 SL(2,2^61-1)": large(
        lambda: [symmetric_power(g, 3) for g in sl(2, 2**61 - 1)], sl_order(2, 2**61 - 1)
    ),
    "Sym^2 SL(4,101)": large(
        lambda: [symmetric_power(g, 2) for g in sl(4, 101)], sl_order(4, 101) // 2
    ),
    "Wedge^2 SL(5,101)": large(lambda: [exterior_square(g) for g in sl(5, 101)], sl_order(5, 101)),
}

# No method takes these apart. Their shortest orbits on lines lie on both sides of the limit.
LONG_ORBITS = {
    "adjoint SL(3,53)": large(lambda: adjoint(3, 53), sl_order(3, 53)),
    "adjoint SL(3,101)": large(lambda: adjoint(3, 101), sl_order(3, 101)),
    "G2(13)": large(lambda: g2(13), g2_order(13)),
    "Sz(512)": large(lambda: suzuki(512), suzuki_order(512)),
    "adjoint SL(3,151)": large(lambda: adjoint(3, 151), sl_order(3, 151) // 3),
    "adjoint SL(5,7)": large(lambda: adjoint(5, 7), sl_order(5, 7)),
    "G2(101)": large(lambda: g2(101), g2_order(101)),
}


def not_split(
    q: int,
    names: str,
    sizes: Sequence[int],
    order: Any,
    steps: int = 0,
    seed: int = 1,
    unipotent: bool = False,
    poles: bool = False,
) -> Entry:
    return lambda: sheared(triangular(q, names, sizes, seed, unipotent), steps, seed, poles), order


NOT_SPLIT = {
    "2,2,2 over GF(101)": not_split(101, "x", [2] * 3, 2**13 * 3**3 * 5**10 * 17**3 * 101**31),
    "2,2,2,2 over GF(101)": not_split(101, "x", [2] * 4, 2**16 * 3**4 * 5**12 * 17**4 * 101**68),
    "3,3,3 over GF(5)": not_split(5, "x", [3] * 3, 2**18 * 3**3 * 5**72 * 31**3),
    "4,4,4 over GF(1009), hidden": not_split(
        1009,
        "x",
        [4] * 3,
        2**53 * 3**24 * 5**6 * 7**11 * (13 * 37 * 9181 * 39157) ** 3 * 101**6 * 1009**130,
        48,
    ),
    "unitriangular 20 over GF(2)": not_split(2, "x", [1] * 20, 2**623, unipotent=True),
    "unitriangular 16 over GF(2), hidden": not_split(2, "x", [1] * 16, 2**343, 64, unipotent=True),
    "unitriangular 8 in two variables, hidden": not_split(
        3, "x,y", [1] * 8, 3**43, 16, unipotent=True
    ),
    "unitriangular 12 in two variables, hidden": not_split(
        3, "x,y", [1] * 12, 3**283, 24, unipotent=True
    ),
    "3,3,3 over GF(9) in three variables, hidden": not_split(
        9, "x,y,z", [3] * 3, 2**27 * 3**342 * (5 * 7 * 13) ** 3, 9
    ),
    "2,2,2 in two variables, hidden with poles": not_split(
        5, "x,y", [2] * 3, 2**7 * 3 * 5**40, 6, poles=True
    ),
}

# Here is_finite() itself is slow for so small an input.
MANY_LAYERS = {
    "unitriangular 48 over GF(2), hidden": not_split(2, "x", [1] * 48, None, 192, unipotent=True),
    "24 blocks of 2 over GF(101), hidden": not_split(101, "x", [2] * 24, None, 192),
}
