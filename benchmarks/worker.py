"""Runs one job, given as JSON on the command line, and writes what it finds to a pipe.

Every message is a line of JSON that adds to the result. The one with "resident_mb" tells the
parent that the timed work begins, and the one with "seconds" that it is over.
"""

from __future__ import annotations

import importlib
import json
import os
import sys
from collections.abc import Callable
from statistics import median
from time import perf_counter, process_time
from typing import Any

from benchmarks import memory
from benchmarks.jobs import CASES, Job

Send = Callable[..., None]


def _load(job: Job, cache: str, seed: int) -> Any:
    from benchmarks import groups
    from sage_ffmat.catalog._constructions import KnownGroup

    if job.group not in CASES:
        return groups.load(cache, job.group, seed, **dict(job.sizes))
    from tests import cases

    (case,) = (case for case in cases.CASES if case.name == job.group)
    return KnownGroup(case.generators(), True, case.order)


def _timed(work: Callable[[], Any], send: Send) -> Any:
    resident = memory.settle()
    send(resident_mb=resident)
    wall, cpu = perf_counter(), process_time()
    answer = work()
    wall, cpu = perf_counter() - wall, process_time() - cpu
    send(seconds=wall, cpu_seconds=cpu, peak_mb=memory.peak() - resident)
    return answer


def _fill_cache(job: Job, cache: str, seed: int, send: Send) -> None:
    from benchmarks import groups

    sizes = dict(job.sizes)
    if not groups.cache_file(cache, job.group, seed, sizes).exists():
        groups.load(cache, job.group, seed, **sizes)


def _ask(job: Job, cache: str, seed: int, send: Send) -> None:
    """Construction and one question, as the first use of the package in this process."""
    import sage_ffmat
    from benchmarks.yardstick import product_seconds

    before = memory.settle()
    known = _load(job, cache, seed)
    matrices = known.generators
    send(input_mb=memory.settle() - before, n=int(matrices[0].nrows()), r=len(matrices))

    def ask() -> Any:
        return getattr(sage_ffmat.MatrixGroup(matrices), job.task)(algorithm=job.algorithm)

    answer, expected = _timed(ask, send), known.order if job.task == "order" else known.finite
    if answer != expected:
        send(error=f"wrong answer {answer}, expected {expected}", wrong=True)
    if job.with_baselines:
        send(floor_seconds=_reading_seconds(matrices), yardstick_seconds=product_seconds(matrices))


def _reading_seconds(matrices: list[Any]) -> float:
    """The floor: the time to bring all coefficients into the core once."""
    from sage_ffmat._native.loader import core
    from sage_ffmat._rings.models import rational_model

    model = rational_model(matrices[0].base_ring())
    start = perf_counter()
    generators = core.Generators([model.flatten(m) for m in matrices])
    generators.read_all()
    return perf_counter() - start


def _ask_gap(job: Job, cache: str, seed: int, send: Send) -> None:
    """GAP's ``Size`` of a congruence image. Finding and converting the image is not timed."""
    from sage.libs.gap.libgap import libgap

    import sage_ffmat

    known = _load(job, cache, seed)
    images = sage_ffmat.MatrixGroup(known.generators).congruence_image().codomain().gens()
    field = images[0].matrix().base_ring()
    p, degree = field.characteristic(), field.degree()
    # Sage itself converts only the fields with at most 2^16 elements.
    root = libgap.Z(p, degree)
    if degree > 1 and not field.is_conway():
        modulus = [int(c) * root.One() for c in field.modulus()]
        root = libgap.GF(p, degree).RootsOfUPol(libgap.GF(p).UnivariatePolynomial(modulus))[0]

    def convert(c: Any) -> Any:
        digits = enumerate(c.polynomial().list())
        return sum((libgap(digit.lift()) * root**i for i, digit in digits), root.Zero())

    group = libgap.Group([[[convert(c) for c in row] for row in g.matrix()] for g in images])
    send(faithful=bool(_timed(group.Size, send).sage() == known.order))


def _small(job: Job, cache: str, seed: int, send: Send) -> None:
    """The README's example, or its baseline in a Sage that has not imported the package."""
    from sage.groups.matrix_gps.finitely_generated import MatrixGroup
    from sage.matrix.constructor import matrix
    from sage.rings.finite_rings.finite_field_constructor import GF

    def baseline(matrices: list[Any]) -> Any:
        a, b = MatrixGroup(matrices).gens()
        return [a * b for _ in range(20)]

    def ours(matrices: list[Any]) -> Any:
        if not sage_ffmat.MatrixGroup(matrices).is_finite():
            send(error="wrong answer False, expected True", wrong=True)

    if job.task == "small":
        import sage_ffmat
    work = ours if job.task == "small" else baseline
    field = GF(5)["x"].fraction_field()
    x, times = field.gen(), []
    for _ in range(500):
        matrices = [matrix(field, [[1, x], [0, 1]]), matrix(field, [[1, 0], [1 / x, 1]])]
        start = perf_counter()
        work(matrices)
        times.append(perf_counter() - start)
    send(seconds=median(times), first_seconds=times[0])


def _describe_sage(job: Job, cache: str, seed: int, send: Send) -> None:
    from sage.libs.gap.libgap import libgap
    from sage.version import version

    send(sage=version, gap=str(libgap.eval("GAPInfo.Version")))


TASKS = {
    "fill_cache": _fill_cache,
    "is_finite": _ask,
    "order": _ask,
    "gap": _ask_gap,
    "small": _small,
    "small_by_sage": _small,
    "versions": _describe_sage,
}


def main() -> None:
    fields, cache, seed, descriptor = json.loads(sys.argv[1])
    job = Job(*fields)

    def send(**message: Any) -> None:
        os.write(descriptor, json.dumps(message).encode() + b"\n")

    # Sage's modules must first be imported in Sage's own order.
    importlib.import_module("tests.sage_environment")
    try:
        TASKS[job.task](job, cache, seed, send)
    except Exception as error:
        send(error=f"{type(error).__name__}: {error}")
        raise


if __name__ == "__main__":
    main()
