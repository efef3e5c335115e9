"""CPU times of the questions about infinite groups: ``python -m benchmarks.infinite``."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from functools import partial
from random import Random
from statistics import median
from time import process_time
from typing import Any

import sage_ffmat  # isort: skip

from sage.misc.misc_c import prod
from sage.misc.randstate import set_random_seed
from sage.rings.finite_rings.finite_field_constructor import GF

from benchmarks.infinite_groups import borel, burau, monomial
from benchmarks.order_groups import Matrices, sheared

_RUNS = 3
_WORDS = 300


def seconds(work: Callable[[], Any]) -> float:
    start = process_time()
    work()
    return process_time() - start


def fresh(generators: Matrices, method: str) -> float:
    """The median of a few seeds, each on a new group."""
    times = []
    for seed in range(_RUNS):
        set_random_seed(seed)
        times.append(seconds(getattr(sage_ffmat.MatrixGroup(generators), method)))
    return median(times)


def on_braids(t: Any, method: str) -> float:
    """The mean on random braids with 4 strands and 20 crossings."""
    rng, letters = Random(1), sage_ffmat.MatrixGroup(burau(t, 4)).gens()
    words = [
        prod(rng.choice(letters) ** rng.choice([1, -1]) for _ in range(20)) for _ in range(_WORDS)
    ]
    for g in words:
        g.matrix()
    return sum(seconds(partial(getattr(g, method))) for g in words) / _WORDS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("degrees", nargs="*", type=int, default=[4, 8, 12, 16])
    t = GF(3)["t"].fraction_field().gen()
    for method in ("order", "projective_order"):
        print(f"g.{method}() on a braid: {1e6 * on_braids(t, method):.0f} microseconds")
    for method in ("is_finite", "is_virtually_solvable"):
        print(f"{method}() on 41 strands: {fresh(burau(t, 41), method):.3f} s")
    for n in parser.parse_args().degrees:
        for family in (borel, monomial):
            time = fresh(sheared(family(t, n), 2 * n), "is_virtually_solvable")
            print(f"is_virtually_solvable() on {family.__name__}({n}): {time:.2f} s", flush=True)


if __name__ == "__main__":
    main()
