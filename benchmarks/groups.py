"""The benchmark's groups by name, through a cache on disk."""

from __future__ import annotations

from pathlib import Path

from benchmarks import families, storage
from sage_ffmat.catalog import _table_groups
from sage_ffmat.catalog._constructions import KnownGroup

BUILDERS = {**_table_groups.BUILDERS, **families.BUILDERS}


def cache_file(cache: str | Path, name: str, seed: int, sizes: dict[str, int]) -> Path:
    """Where a group is kept. Delete the cache after changing a builder."""
    parts = [name, *(f"{size}{value}" for size, value in sorted(sizes.items())), f"seed{seed}"]
    return Path(cache) / ("-".join(parts) + ".pickle")


def load(cache: str | Path, name: str, seed: int = 0, **sizes: int) -> KnownGroup:
    """The group from the cache. One that is missing is built and stored first."""
    path = cache_file(cache, name, seed, sizes)
    if not path.exists():
        group = _table_groups.run_builder(BUILDERS[name], seed, sizes)
        storage.save(path, group.generators, group.finite, group.order)
        return group
    return KnownGroup(*storage.load(path))
