"""A first look at sage_ffmat: a finite group, an infinite one, and a large one in disguise."""

from time import perf_counter

import sage_ffmat

# isort: split
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF


def show(title: str, generators: list) -> None:
    start = perf_counter()
    group = sage_ffmat.MatrixGroup(generators)
    finite, order = group.is_finite(), group.order()
    seconds = perf_counter() - start
    print(f"\n{title}\nis_finite() = {finite}, order() = {order}, in {seconds:.2f} s")
    print(group.finiteness_certificate())


K = GF(5)["x"].fraction_field()
x = K.gen()
upper = matrix(K, [[1, x], [0, 1]])
show("[1 x; 0 1] and [1 0; 1/x 1] over GF(5)(x)", [upper, matrix(K, [[1, 0], [1 / x, 1]])])
show("[1 x; 0 1] and [1 0; x 1] over GF(5)(x)", [upper, upper.transpose()])

n = 10
cycle = matrix(K, n, n, lambda i, j: int(i == (j + 1) % n))
transvection = matrix(K, n, n, lambda i, j: int(i == j or (i, j) == (0, 1)))
shear = matrix(K, n, n, lambda i, j: (x + i) ** (j - i) if j >= i else 0)
disguise = shear * shear.transpose()
show(
    f"Two constant {n} x {n} matrices, conjugated by a matrix of polynomials",
    [disguise * g * ~disguise for g in (cycle, transvection)],
)
