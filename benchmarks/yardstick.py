"""The baseline that every time is compared with."""

from __future__ import annotations

from time import perf_counter
from typing import Any

from sage.misc.prandom import randrange
from sage.misc.randstate import seed as seeded


def product_seconds(generators: list[Any], budget: float = 4.0) -> float:
    """What Sage takes to square each generator once, sampled for ``budget`` seconds."""
    n, spent, samples = generators[0].nrows(), 0.0, 0
    with seeded(0):
        while spent < budget and samples < 200_000:
            g = generators[randrange(len(generators))]
            i, j, k = (randrange(n) for _ in range(3))
            a, b, c = g[i, k], g[k, j], g[i, j]
            start = perf_counter()
            a * b + c
            spent += perf_counter() - start
            samples += 1
    return float(spent / samples * n**3 * len(generators))
