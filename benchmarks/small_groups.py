"""Small disguised groups against Sage's GAP-backed group on their constant twins.

Run ``sage -python -m benchmarks.small_groups``. It prints doc/speed/small_groups.inc. Each time
includes making the group, and is the least of a few runs. It is wall time, as GAP works in a child.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable, Sequence
from time import perf_counter
from typing import Any

import sage_ffmat

# isort: split
from sage.groups.matrix_gps.linear import GL, SL
from sage.groups.matrix_gps.symplectic import Sp
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF


def borel(q: int) -> Any:
    a = GF(q, "a").multiplicative_generator()
    entries = [a, 0, 0, 1], [1, 0, 0, a], [1, 1, 0, 1]
    return sage_ffmat.MatrixGroup([matrix(a.parent(), 2, e) for e in entries])


GROUPS: dict[str, Callable[[], Any]] = {
    "SL(2, 3)": lambda: SL(2, 3),
    "SL(2, 5)": lambda: SL(2, 5),
    "GL(2, 4)": lambda: GL(2, 4),
    "GL(2, 7)": lambda: GL(2, 7),
    "SL(2, 8)": lambda: SL(2, 8),
    "GL(2, 9)": lambda: GL(2, 9),
    "SL(2, 23)": lambda: SL(2, 23),
    "SL(3, 3)": lambda: SL(3, 3),
    "Sp(4, 2)": lambda: Sp(4, 2),
    "triangular in GL(2, 8)": lambda: borel(8),
    "triangular in GL(2, 16)": lambda: borel(16),
}

TASKS: dict[str, Callable[[Any], Any]] = {
    "``list()``": lambda group: len(group.list()),
    "with ``matrix()`` of each": lambda group: len([g.matrix() for g in group.list()]),
    "class sizes": lambda group: sorted(c.cardinality() for c in group.conjugacy_classes()),
    "``character_table()``": lambda group: sorted(map(int, group.character_table().column(0))),
}
# Sage would need hours to convert this table from GAP, so only its first step is timed.
FIRST_STEPS: dict[tuple[str, str], Callable[[Any], Any]] = {
    ("SL(2, 23)", "``character_table()``"): lambda G: sorted(int(c[0]) for c in G.gap().Irr())
}


def measure(task: Callable[[Any], Any], matrices: Sequence[Any], runs: int) -> tuple[float, Any]:
    """The least time in seconds, and the answer. A run of over two seconds is not repeated."""
    times: list[float] = []
    while len(times) < runs and sum(times) < 2:
        start = perf_counter()
        answer = task(sage_ffmat.MatrixGroup(matrices))
        times.append(perf_counter() - start)
    return min(times), answer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", default=list(GROUPS), help="names from the table")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    print(f".. csv-table::\n   :delim: ;\n   :header: group, {', '.join(TASKS)}\n")
    for name in options.groups:
        twin = [g.matrix() for g in GROUPS[name]().gens()]
        hidden = [g.matrix() for g in sage_ffmat.catalog.disguised(twin).gens()]
        cells = []
        for title, task in TASKS.items():
            step = FIRST_STEPS.get((name, title))
            ours, found = measure(task, hidden, options.runs)
            theirs, expected = measure(step or task, twin, options.runs)
            if found != expected:
                raise SystemExit(f"{name}: the answers differ")
            cells.append(f"{ours * 1000:.0f} ms, {'below ' if step else ''}{ours / theirs:.2f}")
        print(f"   {name}; {'; '.join(cells)}", flush=True)


if __name__ == "__main__":
    main()
