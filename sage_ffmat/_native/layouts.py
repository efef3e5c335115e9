"""Find where Sage keeps the coefficients of polynomials and fractions in memory.

Nothing is assumed about the running Sage. Each candidate layout is tried on samples with known
coefficients, by reads that cannot fault, and is used only if it gives them all. Where none does,
the coefficients are read through Python. So one build serves every version of Sage.
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import IntEnum
from itertools import product
from typing import Any, NamedTuple

from sage_ffmat._native.coefficients import Terms, Writer
from sage_ffmat._native.loader import core

_WORD = 8
_BITS = 64


class Format(IntEnum):
    """The formats of binding/layout.hpp, in the same order."""

    UNKNOWN = 0
    NMOD_POLY = 1
    GF2X = 2
    ZZ_PX = 3
    ZZ_PEX = 4
    SINGULAR = 5


class Layout(NamedTuple):
    """The layout of a polynomial; binding/layout.hpp explains the fields."""

    format: Format = Format.UNKNOWN
    path: tuple[int, ...] = ()
    ring: int = 0
    exponents: tuple[tuple[int, int, int], ...] = ()
    generator_word: int | None = None


class FractionLayout(NamedTuple):
    """Two Python objects at these offsets or, if ``part`` has a format, two C values."""

    type: Any = None
    numerator_offset: int = 0
    denominator_offset: int = 0
    part: Layout = Layout()


class Layouts(NamedTuple):
    polynomial_type: Any = None
    polynomial: Layout = Layout()
    fraction: FractionLayout = FractionLayout()


Samples = list[tuple[Any, Terms]]

_DENSE_FORMATS = {
    "Polynomial_zmod_flint": Format.NMOD_POLY,
    "Polynomial_GF2X": Format.GF2X,
    "Polynomial_dense_mod_p": Format.ZZ_PX,
    "Polynomial_ZZ_pEX": Format.ZZ_PEX,
}

# Singular's layout depends on the ring, all others on the class alone.
_dense_layouts: dict[type, Layout] = {}
_fraction_layouts: dict[type, FractionLayout] = {}


def find(writer: Writer) -> Layouts:
    """Return the layouts of the objects that the writer makes."""
    polynomial_type, fraction_type = type(writer.polynomials.one()), type(writer.fractions.one())
    if polynomial_type.__name__ == "MPolynomial_libsingular":
        polynomial = _singular_layout(writer)
    elif polynomial_type.__name__ in _DENSE_FORMATS:
        if polynomial_type not in _dense_layouts:
            _dense_layouts[polynomial_type] = _dense_layout(writer)
        polynomial = _dense_layouts[polynomial_type]
    else:
        polynomial = Layout()
    if fraction_type not in _fraction_layouts:
        search = _inline_fraction_layout if writer.has_inline_parts else _paired_fraction_layout
        _fraction_layouts[fraction_type] = search(writer)
    return Layouts(polynomial_type, polynomial, _fraction_layouts[fraction_type])


def _offsets(sample: Any) -> range:
    """Return the offsets of an object's fields; those of the most derived class come first."""
    return range(type(sample).__basicsize__ - _WORD, object.__basicsize__ - 1, -_WORD)


def _offsets_of(part: Any, whole: Any) -> list[int]:
    return [i for i in _offsets(whole) if core.try_read_word(id(whole) + i) == id(part)]


def _sample_terms(writer: Writer, exponents: list[tuple[int, ...]]) -> Terms:
    """Return terms whose coefficients have many lengths, and both large and small digits."""
    p, degree = int(writer.constants.characteristic()), int(writer.constants.degree())
    terms = []
    for i, exponent in enumerate(exponents):
        digits = [0] * degree
        digits[0] = i % p
        digits[-(1 + i) % degree] = p - 1 - i % (p - 1)
        terms.append((exponent, tuple(digits)))
    return terms


def _reads(layout: Layout, samples: Samples, writer: Writer) -> bool:
    """Tell whether the layout finds just the known terms in each sample."""
    p, d, m = (
        writer.constants.characteristic(),
        writer.constants.degree(),
        writer.polynomials.ngens(),
    )
    for sample, expected in samples:
        raw = core.try_read_terms(layout, sample, p, d)
        if raw is None:
            return False
        found = sorted(zip(_groups(raw[0], m), _groups(raw[1], d)))
        if found and not any(found[-1][1]):
            return False  # the length is too large
        if [term for term in found if any(term[1])] != sorted(expected):
            return False
    return True


def _groups(words: list[int], size: int) -> Iterator[tuple[int, ...]]:
    return zip(*[iter(words)] * size)


def _first_that_reads(candidates: Iterator[Layout], samples: Samples, writer: Writer) -> Layout:
    return next((c for c in candidates if _reads(c, samples, writer)), Layout())


def _dense_layout(writer: Writer) -> Layout:
    one = writer.polynomials.one()
    kind = _DENSE_FORMATS[type(one).__name__]
    last = _BITS + 2 if kind is Format.GF2X else 6
    terms = _sample_terms(writer, [(0,), (1,), (3,), (last,)])
    f, tail = writer.polynomial(terms), one.shift(last + _BITS)
    # The differences have more room than coefficients, which tells the length from the room.
    samples = [(f, terms), ((f + tail) - tail, terms), (f - f, []), (writer.polynomials.zero(), [])]
    paths: Iterator[tuple[int, ...]] = product(_offsets(f))
    if kind is Format.ZZ_PX:  # the value lies in a Python object of its own
        wrapper = f.ntl_ZZ_pX()
        paths = product(_offsets_of(wrapper, f), _offsets(wrapper))
    return _first_that_reads((Layout(kind, path) for path in paths), samples, writer)


def _singular_layout(writer: Writer) -> Layout:
    m = writer.polynomials.ngens()
    # Each variable gets a large exponent, which shows the width of its field, and a small one.
    exponents = [tuple(32000 - i if j == i else 0 for j in range(m)) for i in range(m)]
    terms = _sample_terms(writer, [tuple(range(1, m + 1)), *exponents, (0,) * m])
    f = writer.polynomial(terms)
    samples = [(f, terms), (f - f, [])]
    return _first_that_reads(_singular_candidates(writer), samples, writer)


def _singular_candidates(writer: Writer) -> Iterator[Layout]:
    variables = writer.polynomials.gens()
    offset = type(variables[0]).__basicsize__ - 2 * _WORD  # the terms, then their ring
    ring = core.try_read_word(id(variables[0]) + offset + _WORD)
    fields = _exponent_fields([core.try_read_word(id(x) + offset) for x in variables])
    if fields:
        for word in (None, 0, 1, 2):
            yield Layout(Format.SINGULAR, (offset,), ring, fields, word)


def _exponent_fields(terms: list[int]) -> tuple[tuple[int, int, int], ...]:
    """From the addresses of the variables, guess the word, shift and mask of each exponent."""
    places: dict[int, tuple[int, int]] = {}
    for word in range(2 * len(terms) + 2):
        values = [core.try_read_word((term + (2 + word) * _WORD) % 2**_BITS) for term in terms]
        # An exponent is one bit that no other variable sets; they share the total degree.
        for i, value in enumerate(values):
            if value and value & (value - 1) == 0 and values.count(value) == 1:
                places.setdefault(i, (word, value.bit_length() - 1))
        if len(places) == len(terms):
            break
    else:
        return ()
    fields = []
    for _, (word, shift) in sorted(places.items()):
        end = min((s for w, s in places.values() if w == word and s > shift), default=_BITS)
        fields.append((word, shift, 2 ** (end - shift) - 1))
    return tuple(fields)


def _fraction_sample(writer: Writer) -> tuple[Any, Terms, Terms]:
    rest = (0,) * (writer.polynomials.ngens() - 1)
    numerator = _sample_terms(writer, [(0, *rest), (2, *rest), (5, *rest)])
    denominator = _sample_terms(writer, [(1, *rest), (3, *rest)])
    return writer.fraction(numerator, denominator), numerator, denominator


def _inline_fraction_layout(writer: Writer) -> FractionLayout:
    f, numerator, denominator = _fraction_sample(writer)
    zero = f - f
    numerators: Samples = [(f, numerator), (zero, [])]
    denominators: Samples = [(f, denominator), (zero, [((0,), (1,))])]
    layouts = [
        _first_that_reads((Layout(Format.NMOD_POLY, (i,)) for i in _offsets(f)), samples, writer)
        for samples in (numerators, denominators)
    ]
    if not all(layout.format for layout in layouts):
        return FractionLayout()
    return FractionLayout(type(f), layouts[0].path[0], layouts[1].path[0], layouts[0])


def _paired_fraction_layout(writer: Writer) -> FractionLayout:
    f, _, _ = _fraction_sample(writer)
    numerators, denominators = _offsets_of(f.numerator(), f), _offsets_of(f.denominator(), f)
    if len(numerators) != 1 or len(denominators) != 1:
        return FractionLayout()
    return FractionLayout(type(f), numerators[0], denominators[0])
