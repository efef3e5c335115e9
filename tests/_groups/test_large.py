"""The methods that need no permutation action, on groups that have none within reach."""

import pytest
from cases import fractions, parse, polynomials
from sage.groups.matrix_gps.linear import GL, SL
from sage.matrix.constructor import matrix

from sage_ffmat import MatrixGroup, catalog


def test_a_general_linear_group():
    group = catalog.disguised(GL(10, 7))
    assert not (group.is_solvable() or group.is_nilpotent() or group.is_perfect())
    derived = group.derived_subgroup()
    assert derived.order() == SL(10, 7).order() and derived.is_perfect() and derived < group
    assert [order for _, order in group.composition_factors()] == [2, 2, 3, derived.order() / 2]
    square = next(g**2 for g in group.gens() if g.matrix().det() not in (1, -1))
    assert group.normal_closure(square).order() == 3 * derived.order()


def test_an_elementary_abelian_group_goes_to_gap_as_a_presentation():
    group = MatrixGroup(parse(fractions(5)(), 2, [f"E12(1/(x+1)^{i})" for i in range(1, 31)]))
    assert group.structure_description() == " x ".join(["C5"] * 30) and group.gap().IsPcGroup()
    assert group.congruence_image(1).kernel().order() == 5**29


def test_a_triangular_group():
    texts = ["a,0;0,1", "1,0;0,a", *(f"E12(x^{i})" for i in range(7))]
    group = MatrixGroup(parse(polynomials(9)(), 2, texts))
    assert group.is_solvable() and not group.is_nilpotent()
    assert group.derived_subgroup().order() == 9**7 == group.sylow_subgroup(3).order()
    assert group.center().order() == 8 and group.normal_closure(group.gen(3)).order() == 9
    g, h = group.random_element(), group.random_element()
    assert group(g.gap() * h.gap()) == g * h and g.gap().Order() == g.order()


@pytest.mark.parametrize("n", [4, 6])
def test_the_series_of_a_unitriangular_group(n):
    """Above the diagonal, position (i, j) ranges over the multiples of x^(j - i)."""
    field = fractions(3)()
    generators = [matrix(field, n, n, 1) for _ in range(n)]
    for i in range(n - 1):
        generators[i][i, i + 1] = field.gen()
    generators[-1] *= 2
    group = MatrixGroup(generators)
    assert group.is_nilpotent() and not group.is_p_group()
    assert group.derived_subgroup().order() == 3 ** ((n - 1) * (n - 2) // 2)
    assert group.normal_closure(group.gen(0)).order() == 3 ** (n - 1)
    assert group.congruence_image(0).kernel().order() == group.order() / 2
    assert group.center().order() == 6 and group.exponent() == 18


def test_the_kernel_where_words_are_long():
    field = fractions(101)()
    texts = ["2,0,0;0,1,0;0,0,1", "E12(1)", "E21(1)", "E13(1)", "E13(x)", "E13(x^2)"]
    f = MatrixGroup(parse(field, 3, texts)).congruence_image(5)
    assert f.kernel().order() == 101**4 and all(f(g).is_one() for g in f.kernel().gens())
    h = f.codomain().random_element()
    assert f(f.lift(h)) == h
