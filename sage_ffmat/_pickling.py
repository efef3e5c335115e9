"""Pickles of groups and their elements.

A pickle holds a format version and plain data. It names ``load_group`` or ``load_element`` of this
module, so these must stay here, and read every version there has been::

    sage: import sage_ffmat
    sage: K.<x> = FunctionField(GF(4))
    sage: G = MatrixGroup([[[x, 1], [0, 1]]])
    sage: loads(dumps(G)) == G and loads(dumps(G.0^2)) == G.0^2
    True
"""

from __future__ import annotations

from typing import Any

from sage_ffmat import _encoding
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
