"""A finite group as a permutation group in GAP, by way of its copy over a finite field.

Sage hands GAP matrices over small fields only, and a faithful copy may need a large one. So
the copy acts here on orbits of vectors that span its space, and GAP sees only the permutations.
GAP works in a child process, because an interrupt can corrupt its memory in Sage 9.5.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

from sage.libs.gap.libgap import libgap
from sage.misc.prandom import choice
from sage.misc.randstate import seed

from sage_ffmat._groups.constant_groups import element_of
from sage_ffmat._native.settings import configure
from sage_ffmat._sage.child import Result, in_a_child
from sage_ffmat._sage.compat import SageMatrix

# The orbits are held in Python and GAP, where a point costs this many times what the core pays.
_POINT_COST = 10
_WORDS_TRIED = 8


class PermutationCopy:
    """The action of a finite group on row vectors, numbered from 1 as in GAP.

    ``images`` has the list of images for each generator. A *label* of an element is the list of its
    images of a basis.
    """

    def __init__(self, group: Any) -> None:
        isomorphism = group.isomorphic_copy()
        self._back, generators = isomorphism.inverse(), isomorphism._image.values
        self._points: list[Any] = []
        self.images: list[list[int]] = [[] for _ in generators]
        with seed(0):
            self._basis = [i + 1 for i in self._span(generators, self.images)]
        self._from_basis = ~generators[0].parent()([self._points[i - 1] for i in self._basis])

    def ask(self, question: Callable[[Any], Result]) -> Result:
        """The answer to a question about GAP's group. It must hold no object of GAP."""
        libgap(0)  # starts GAP here, and so only once
        return in_a_child(
            lambda: question(libgap.GroupWithGenerators([*map(libgap.PermList, self.images)]))
        )

    def labels(self, question: Callable[[Any], Any]) -> list[list[int]]:
        """The same for an answer that is a list of elements of GAP's group."""
        return self.ask(
            lambda group: [[*map(int, libgap.OnTuples(self._basis, g))] for g in question(group)]
        )

    def permutation(self, group: Any, label: Sequence[int]) -> Any:
        """Within a question, the element of GAP's group with this label."""
        return group.RepresentativeAction(self._basis, list(label), libgap.OnTuples)

    def pull_back(self, label: Sequence[int]) -> Any:
        """The element of the matrix group with this label."""
        value = self._from_basis * self._from_basis.parent()([self._points[i - 1] for i in label])
        return self._back(element_of(self._back.domain(), value))

    def _span(self, generators: Sequence[SageMatrix], images: list[list[int]]) -> list[int]:
        """Add short orbits until they span the space. Gives the positions of a basis."""
        limit = max(1, configure()["orbit_length"] // _POINT_COST)
        one = generators[0].parent().one()
        pending = [_Orbit(v, generators) for v in (*_eigenvectors(generators), *one.rows())]
        echelon: list[tuple[int, Any]] = []
        basis: list[int] = []
        length = 16
        while len(basis) < one.nrows():
            pending = [orbit for orbit in pending if _reduced(orbit.points[0], echelon)]
            # Only the first few take part in the long rounds, which bounds the wasted work.
            racing = pending[: max(2, limit // length)]
            orbit = next((orbit for orbit in racing if orbit.closes_within(length)), None)
            if orbit is None:
                if length >= limit:
                    raise NotImplementedError(
                        f"no permutation representation was found with orbits of at most {limit} "
                        f"vectors; that limit is orbit_length / {_POINT_COST}, and "
                        "sage_ffmat.configure(orbit_length=...) raises it"
                    )
                length = min(4 * length, limit)
                continue
            offset = len(self._points)
            self._points += orbit.points
            for image, part in zip(images, orbit.images):
                image += [offset + i + 1 for i in part]
            for i, v in enumerate(orbit.points):
                if len(basis) < one.nrows() and (v := _reduced(v, echelon)):
                    pivot = v.nonzero_positions()[0]
                    echelon.append((pivot, v / v[pivot]))
                    basis.append(offset + i)
        return basis


class _Orbit:
    """An orbit that is listed as far as it has been asked for."""

    def __init__(self, start: Any, generators: Sequence[SageMatrix]) -> None:
        self._generators = generators
        self._positions = {tuple(start): 0}
        self.points = [start]
        self.images: list[list[int]] = [[] for _ in generators]

    def closes_within(self, length: int) -> bool:
        while (done := len(self.images[0])) < len(self.points) <= length:
            for g, image in zip(self._generators, self.images):
                v = self.points[done] * g
                image.append(self._positions.setdefault(tuple(v), len(self.points)))
                if image[-1] == len(self.points):
                    self.points.append(v)
        return len(self.points) <= length


def _reduced(v: Any, echelon: list[tuple[int, Any]]) -> Any:
    for pivot, row in echelon:
        if v[pivot]:
            v = v - v[pivot] * row
    return v


def _eigenvectors(generators: Sequence[SageMatrix]) -> Iterator[Any]:
    """Vectors in the smallest eigenspaces of some elements, which tend to have short orbits."""
    words = [choice(generators) for _ in range(_WORDS_TRIED)]
    for i in range(1, _WORDS_TRIED):
        words[i] = words[i - 1] * choice(generators) * words[i]
    spaces = [
        f(word).transpose().right_kernel_matrix()
        for word in (*islice(generators, _WORDS_TRIED), *words)
        for f, _ in sorted(word.charpoly().factor(), key=lambda factor: factor[0].degree())[:2]
    ]
    return (space.row(0) for space in sorted(spaces, key=lambda space: space.nrows()))
