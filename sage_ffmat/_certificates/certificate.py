r"""
Certificates: the reason why a group is finite or infinite

Over a finite field `k` of constants, a group is finite exactly when some basis makes its generators
block triangular with constant diagonal blocks. It is infinite exactly when some word in the
generators, or some `k`-linear combination of words, has a characteristic polynomial that is not
constant. In characteristic 0, a group is finite exactly when some basis makes it integral and it
keeps a positive definite form, and infinite exactly when some word has infinite order.

A certificate holds that basis or that witness, and can check it in plain Sage.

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
from sage_ffmat._certificates.finite_ring import FiniteRingCertificate
from sage_ffmat._certificates.infinite import InfiniteCertificate
from sage_ffmat._certificates.infinite_order import InfiniteOrderCertificate
from sage_ffmat._certificates.integral import IntegralCertificate
from sage_ffmat._certificates.triangular_form import constant_form
from sage_ffmat._problems.copied.finite_ring import FiniteRingProblem
from sage_ffmat._problems.copied.rational import RationalGroup
from sage_ffmat._problems.copied.zero import ZeroProblem
from sage_ffmat._problems.problem import Problem


def certificate_for(problem: Problem) -> Certificate:
    """The certificate of the problem's decision. Nothing large is converted until it is needed."""
    model, matrices = problem.model, problem.matrices
    if isinstance(problem, ZeroProblem):
        return _in_characteristic_zero(problem.group)
    if isinstance(problem, FiniteRingProblem):
        return FiniteRingCertificate(model, matrices)
    if not model.has_variables:
        return FiniteCertificate(model, matrices, constant_form(model, matrices))
    decision = problem.decision()
    if decision.is_finite:
        return FiniteCertificate(model, matrices, decision)
    first, second = decision.points
    points = [first.coordinates, second.coordinates]
    root = first.embedding(model.constants.gen())
    return InfiniteCertificate(model, matrices, decision.factors, root, points)


def _in_characteristic_zero(group: RationalGroup) -> Certificate:
    if group.decision.is_finite:
        return IntegralCertificate(group.model, group.matrices, lambda: group.integral_form)
    certificate = InfiniteOrderCertificate(group.model, group.matrices, *group.decision.witness())
    certificate._simplify()
    return certificate
