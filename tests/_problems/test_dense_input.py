"""Input that takes the decision's short cuts, with certificates checked by plain Sage."""

import pytest
from sage.matrix.constructor import matrix
from sage.matrix.special import diagonal_matrix
from sage.misc.verbose import set_verbose
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.function_field.constructor import FunctionField

from sage_ffmat import MatrixGroup
from sage_ffmat.catalog._constructions import disguise, general_linear


def decide(generators, capsys):
    """Return whether the group is finite, and the narration; the certificate must hold."""
    group = MatrixGroup(generators)
    set_verbose(1)
    try:
        answer = group.is_finite()
    finally:
        set_verbose(0)
    assert group.finiteness_certificate().verify()
    return answer, capsys.readouterr().out


@pytest.mark.parametrize("names", ["x", "x,y"])
@pytest.mark.parametrize("sign", [1, -1])
def test_denominators_of_rows_or_columns(names, sign, capsys):
    k = GF(101)
    field = k[names].fraction_field()
    t = sum(field.gens())
    scale = diagonal_matrix([(t + i) ** sign for i in range(8)], sparse=False)
    change = next(m for m in iter(lambda: matrix.random(k, 8), None) if m.is_invertible())
    generators = [scale * (change * g * ~change) * ~scale for g in general_linear(k, 8)]
    answer, narration = decide(generators, capsys)
    assert answer
    assert "diagonal change of basis" in narration


@pytest.mark.parametrize(
    ("equation", "gains"),
    [
        (lambda x, y: y**3 - x * y - 1 / x, True),
        (lambda x, y: y**3 - x * y - 1, True),
        (lambda x, y: y**2 - 2 * x**2, False),
    ],
)
def test_scalars_of_an_extension(equation, gains, capsys):
    k = GF(101)
    base = FunctionField(k, "x")
    field = base.extension(equation(base.gen(), base["y"].gen()), "y")
    y = field.gen()
    generators = disguise(general_linear(k, 4), field, 2, lambda *_: y + k.random_element())
    if not gains:  # y / x is a constant, so its multiples of the first module lie in that module
        generators.append(generators[0] * (y / base.gen()))
    answer, narration = decide(generators, capsys)
    assert answer
    assert ("scalars of the extension" in narration) == gains


def test_powers_of_a_higher_degree_than_the_generators(capsys):
    k, n = GF(101), 14
    x = k["x"].gen()
    shear = matrix(k["x"], n, n, lambda i, j: x ** (40 * (j - i)) if j >= i else 0)
    generators = [shear * g * shear.inverse_of_unit() for g in general_linear(k, n)]
    assert decide(generators, capsys)[0]
