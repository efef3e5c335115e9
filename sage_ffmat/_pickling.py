"""Pickles of groups, their elements and their congruence morphisms.

A pickle holds a format version and plain data. It names one of the ``load_`` functions of this
module, so these must stay here, and read every version there has been::

    sage: import sage_ffmat
    sage: K.<x> = FunctionField(GF(4))
    sage: G = MatrixGroup([[[x, 1], [0, 1]]])
    sage: loads(dumps(G)) == G and loads(dumps(G.0^2)) == G.0^2
    True
"""

from __future__ import annotations

from typing import Any

from sage_ffmat import _coefficients, _encoding
from sage_ffmat._loader import core
from sage_ffmat._rings import rational_model

FORMAT = 1


def reduce_group(group: Any) -> tuple[Any, ...]:
    """The value of ``__reduce__``. Answers are not saved: a loaded group proves them again."""
    ring = _encoding.encode_ring(group.base_ring())
    matrices = tuple(map(_encoding.encode_matrix, group._gens_matrix))
    return load_group, (FORMAT, ring, matrices, group._ambient)


def reduce_element(element: Any) -> tuple[Any, ...]:
    """The value of ``__reduce__``."""
    return load_element, (FORMAT, element.parent(), _encoding.encode_matrix(element.matrix()))


def reduce_constant_group(group: Any) -> tuple[Any, ...]:
    """The value of ``__reduce__`` for an image that Sage's constructor might not make again."""
    matrices = tuple(map(_encoding.encode_matrix, group._gens_matrix))
    return load_constant_group, (FORMAT, _encoding.encode_ring(group.base_ring()), matrices)


def reduce_morphism(morphism: Any, is_faithful: bool) -> tuple[Any, ...]:
    """The value of ``__reduce__``. The point comes after the image of the constants' generator."""
    embedding, coordinates = morphism._point
    field = embedding.codomain()
    values = (embedding(embedding.domain().gen()), *coordinates)
    data = tuple(_encoding.encode_element(field, c) for c in values)
    return load_morphism, (
        FORMAT,
        morphism.domain(),
        _encoding.encode_ring(field),
        data,
        is_faithful,
    )


def load_group(version: int, *data: Any) -> Any:
    """The inverse of :func:`reduce_group`."""
    from sage_ffmat._group import FunctionFieldMatrixGroup

    _encoding.require_version(version, FORMAT, "group")
    ring, matrices, ambient = data
    model = rational_model(_encoding.decode_ring(ring))
    assert model is not None
    generators = [_encoding.decode_matrix(model.ring, m) for m in matrices]
    return FunctionFieldMatrixGroup(model, generators, ambient=ambient)


def load_element(version: int, *data: Any) -> Any:
    """The inverse of :func:`reduce_element`."""
    _encoding.require_version(version, FORMAT, "group element")
    group, matrix = data
    return group._wrap(_encoding.decode_matrix(group.base_ring(), matrix))


def load_constant_group(version: int, *data: Any) -> Any:
    """The inverse of :func:`reduce_constant_group`."""
    from sage_ffmat._constant_groups import constant_group

    _encoding.require_version(version, FORMAT, "group")
    field = _encoding.decode_ring(data[0])
    return constant_group([_encoding.decode_matrix(field, m) for m in data[1]])


def load_morphism(version: int, *data: Any) -> Any:
    """The inverse of :func:`reduce_morphism`."""
    from sage_ffmat._congruence import morphism_at

    _encoding.require_version(version, FORMAT, "morphism")
    group, ring, values, is_faithful = data
    field = _encoding.decode_ring(ring)
    image, *coordinates = (_encoding.decode_element(field, c) for c in values)
    embedding = _coefficients.embedding(group._model.constants, image)
    return morphism_at(group, core.Point(embedding, tuple(coordinates)), is_faithful)
