"""The methods of a group that ask about its structure. Most are answered by GAP."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.arith.functions import lcm
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_ffmat._groups.base import GroupBase
from sage_ffmat._problems import questions


class GroupStructure(GroupBase):
    """A part of :class:`~sage_ffmat._groups.group.MatrixGroup_ffmat`."""

    @cached_method
    def is_abelian(self) -> bool:
        r"""Return whether the generators commute. The group may be infinite.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(3))
            sage: MatrixGroup([x, 0, 0, x], [1, x, 0, 1]).is_abelian()
            True
            sage: MatrixGroup([x, 0, 0, 1], [1, x, 0, 1]).is_abelian()
            False
        """
        return questions.is_abelian(self._problem)

    @cached_method
    def is_nilpotent(self) -> bool:
        r"""Return whether this finite group is nilpotent.

        EXAMPLES::

            sage: import sage_ffmat
            sage: R.<x> = GF(3)[]
            sage: MatrixGroup([1, x, 0, 1], [2, 0, 0, 2]).is_nilpotent()
            True
            sage: MatrixGroup([1, x, 0, 1], [2, 0, 0, 1]).is_nilpotent()
            False
        """
        self._require_finite("is_nilpotent")
        if self.is_abelian() or self.order().is_prime_power():
            return True
        return self._permutations.ask(lambda group: bool(group.IsNilpotentGroup()))

    @cached_method
    def is_solvable(self) -> bool:
        r"""Return whether this finite group is solvable.

        EXAMPLES::

            sage: import sage_ffmat
            sage: def SL2(p):
            ....:     K.<x> = FunctionField(GF(p))
            ....:     return MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1])
            sage: SL2(3).is_solvable(), SL2(5).is_solvable()
            (True, False)
        """
        self._require_finite("is_solvable")
        if self.is_abelian():
            return True
        order = self.order()
        # The theorems of Feit and Thompson, and of Burnside.
        if order % 2 or order.odd_part() == 1 or order.odd_part().is_prime_power():
            return True
        return self._permutations.ask(lambda group: bool(group.IsSolvableGroup()))

    @cached_method
    def exponent(self) -> Integer:
        r"""Return the least common multiple of the orders of the elements of this finite group.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1]).exponent()
            60
        """
        self._require_finite("exponent")
        if self.is_abelian():
            return lcm([g.order() for g in self.gens()])
        return self._permutations.ask(lambda group: Integer(group.Exponent()))

    @cached_method
    def center(self) -> Any:
        r"""Return the center of this finite group, as a subgroup.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1]).center().list()
            (
            [1 0]  [4 0]
            [0 1], [0 4]
            )
        """
        self._require_finite("center")
        if self.is_abelian():
            return self._subgroup(self.gens())
        copy = self._permutations
        labels = copy.labels(lambda group: group.Center().GeneratorsOfGroup())
        return self._subgroup([*map(copy.pull_back, labels)])

    @cached_method
    def conjugacy_classes_representatives(self) -> tuple[Any, ...]:
        r"""Return one element of each conjugacy class of this finite group.

        They come in the order of the columns of :meth:`character_table`.

        EXAMPLES::

            sage: import sage_ffmat
            sage: R.<x> = GF(3)[]
            sage: G = MatrixGroup([1, x, 0, 1], [2, 0, 0, 1])
            sage: sorted(g.order() for g in G.conjugacy_classes_representatives())
            [1, 2, 3]
        """
        self._require_finite("conjugacy_classes_representatives")
        return tuple(map(self._permutations.pull_back, self._class_labels))

    def conjugacy_classes(self) -> tuple[Any, ...]:
        r"""Return the conjugacy classes of this finite group.

        EXAMPLES::

            sage: import sage_ffmat
            sage: R.<x> = GF(3)[]
            sage: G = MatrixGroup([1, x, 0, 1], [2, 0, 0, 1])
            sage: sorted(len(c.list()) for c in G.conjugacy_classes())
            [1, 2, 3]
        """
        self._require_finite("conjugacy_classes")
        return tuple(map(self.conjugacy_class, self.conjugacy_classes_representatives()))

    def character_table(self) -> Any:
        r"""Return the matrix of the irreducible characters of this finite group, one in each row.

        The columns belong to :meth:`conjugacy_classes_representatives`.

        EXAMPLES::

            sage: import sage_ffmat
            sage: R.<x> = GF(3)[]
            sage: MatrixGroup([1, x, 0, 1], [2, 0, 0, 1]).character_table().column(0)
            (1, 1, 2)
        """
        self._require_finite("character_table")
        return self._character_table.__copy__()

    @cached_method
    def structure_description(self, latex: bool = False) -> str:
        r"""Return GAP's name for the structure of this finite group, in LaTeX if asked.

        As elsewhere in Sage, ``Dn`` is the dihedral group of order 2n.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1]).structure_description()
            'SL(2,5)'
        """
        from sage.groups.generic import structure_description
        from sage.groups.libgap_group import GroupLibGAP

        self._require_finite("structure_description")
        return self._permutations.ask(lambda g: structure_description(GroupLibGAP(g), latex))

    def as_permutation_group(self, algorithm: str | None = None, seed: Any = None) -> Any:
        r"""Return a permutation group isomorphic to this finite group, generator for generator.

        With ``algorithm="smaller"``, GAP looks for a smaller degree; ``seed`` seeds that search.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: P = MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1]).as_permutation_group()
            sage: P.degree(), P.order()
            (24, 120)
        """
        from sage.groups.perm_gps.permgroup import PermutationGroup
        from sage.libs.gap.libgap import libgap

        if algorithm not in (None, "smaller"):
            raise ValueError(f"unknown algorithm {algorithm!r}: use None or 'smaller'")
        self._require_finite("as_permutation_group")

        def smaller_images(group: Any) -> list[list[int]]:
            if seed is not None:
                libgap.set_seed(seed)
            smaller = group.SmallerDegreePermutationRepresentation()
            return [[*map(int, smaller.Image(g).ListPerm())] for g in group.GeneratorsOfGroup()]

        seed = None if seed is None else Integer(seed)
        copy = self._permutations
        images = copy.images if algorithm is None else copy.ask(smaller_images)
        return PermutationGroup(images, canonicalize=False)

    @cached_property
    def _class_labels(self) -> list[list[int]]:
        return self._permutations.labels(
            lambda group: [c.Representative() for c in group.CharacterTable().ConjugacyClasses()]
        )

    @cached_property
    def _character_table(self) -> Any:
        from sage.rings.number_field.number_field import CyclotomicField

        copy, labels = self._permutations, self._class_labels

        def table(group: Any) -> Any:
            # With the classes that the user sees. GAP may still put them in another order.
            classes = [group.ConjugacyClass(copy.permutation(group, label)) for label in labels]
            group.SetConjugacyClasses(classes)
            found = group.CharacterTable()
            representatives = [c.Representative() for c in found.ConjugacyClasses()]
            columns = [representatives.index(c.Representative()) for c in classes]
            rows = [chi.ValuesOfClassFunction() for chi in found.Irr()]
            field = CyclotomicField(lcm([Integer(row.Conductor()) for row in rows]))
            return matrix(field, [[field(row[j]) for j in columns] for row in rows])

        return copy.ask(table)

    @cached_property
    def _permutations(self) -> Any:
        # GAP starts only when it is needed.
        from sage_ffmat._groups.permutations import PermutationCopy

        return PermutationCopy(self)
