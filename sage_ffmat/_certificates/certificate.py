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

from sage_ffmat._certificates.base import Certificate
from sage_ffmat._certificates.finite import FiniteCertificate
from sage_ffmat._certificates.infinite import InfiniteCertificate
from sage_ffmat._certificates.triangular_form import constant_form
from sage_ffmat._problems.problem import Problem


def certificate_for(problem: Problem) -> Certificate:
    """The certificate of the problem's decision. Nothing large is converted until it is needed."""
    model, matrices = problem.model, problem.matrices
    if not model.has_variables:
        return FiniteCertificate(model, matrices, constant_form(model, matrices))
    decision = problem.decision()
    if decision.is_finite:
        return FiniteCertificate(model, matrices, decision)
    first, second = decision.points
    points = [first.coordinates, second.coordinates]
    root = first.embedding(model.constants.gen())
    return InfiniteCertificate(model, matrices, decision.factors, root, points)
