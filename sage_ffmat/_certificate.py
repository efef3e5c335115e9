r"""
Certificates: the reason why a group is finite or infinite

Let `k` be the field of constants. A group is finite exactly when some basis makes its generators
block triangular with constant diagonal blocks. It is infinite exactly when some word in the
generators, or some `k`-linear combination of words, has a characteristic polynomial that is not
constant. A certificate holds that basis or that witness, and can check it in plain Sage.

EXAMPLES::

    sage: from sage_ffmat import catalog
    sage: certificate = catalog.lamplighter().finiteness_certificate()
    sage: certificate.is_finite(), certificate.verify()
    (False, True)
    sage: loads(dumps(certificate)) == certificate
    True
"""

from __future__ import annotations

from typing import Any

from sage_ffmat import _encoding
from sage_ffmat._certificate_base import FORMAT, Certificate
from sage_ffmat._certificate_finite import FiniteCertificate
from sage_ffmat._certificate_infinite import InfiniteCertificate
from sage_ffmat._rings import rational_model
from sage_ffmat._triangular_form import TriangularForm


def certificate_for(problem: Any) -> Certificate:
    """The certificate of the problem's decision. Nothing large is converted until it is needed."""
    decision, model, matrices = problem.decision(), problem.model, problem.matrices
    if decision.is_finite:
        return FiniteCertificate(model, matrices, decision)
    first, second = decision.points
    points = [first.coordinates, second.coordinates]
    root = first.embedding(model.constants.gen())
    return InfiniteCertificate(model, matrices, decision.factors, root, points)


def _unpickle(version: int, ring: Any, generators: Any, is_finite: bool, proof: Any) -> Certificate:
    """Saved certificates name this function, so it can never move or stop reading a format."""
    _encoding.require_version(version, FORMAT, "certificate")
    ring = _encoding.decode_ring(ring)
    model = rational_model(ring)
    if model is None:
        raise ValueError(f"a certificate cannot be over {ring}")
    matrices = [_encoding.decode_matrix(ring, g) for g in generators]
    if is_finite:
        return FiniteCertificate(model, matrices, TriangularForm.decode(model, proof))
    return InfiniteCertificate._decode(model, matrices, proof)
