"""The method of a group that writes its elements as words."""

from __future__ import annotations

from typing import Any

from sage_ffmat._groups.base import GroupBase
from sage_ffmat._native.reports import narrated
from sage_ffmat._problems.programs import StraightLineProgram


class GroupPrograms(GroupBase):
    """A part of :class:`~sage_ffmat._groups.group.MatrixGroup_ffmat`."""

    @narrated
    def straight_line_program(self, element: Any) -> StraightLineProgram:
        r"""Return a word ``w`` with ``w(G.gens()) == element``, for a finite group.

        It can be called on any list of as many group elements. It is not the shortest word. A
        matrix outside the group raises ``ValueError``.

        EXAMPLES::

            sage: import sage_ffmat
            sage: K.<x> = FunctionField(GF(5))
            sage: G = MatrixGroup([1, x, 0, 1], [1, 0, 1/x, 1])
            sage: G.straight_line_program(matrix(K, [[2, x], [0, 3]]))(G.gens())
            [2 x]
            [0 3]
            sage: G.straight_line_program(matrix(K, [[2, 1], [0, 3]]))
            Traceback (most recent call last):
            ...
            ValueError: the matrix is not in the group
        """
        self._require_finite("straight_line_program")
        sheets = self._sheets_of(element)
        word = None if sheets is None else self._structure.word(sheets)
        if word is None:
            raise ValueError("the matrix is not in the group")
        return word
