"""Matrices with their names, as lines of text."""

from __future__ import annotations

from sage_ffmat._certificates.base import WIDTH

Cells = list[list[str]]


def labelled(name: str, cells: Cells) -> list[str]:
    """The lines of "name = matrix", all of one length."""
    widths = [max(map(len, column)) for column in zip(*cells)]
    labels = [" " * len(f"{name} = ")] * len(cells)
    labels[len(cells) // 2] = f"{name} = "
    return [
        f"{label}[{' '.join(map(str.rjust, row, widths))}]" for label, row in zip(labels, cells)
    ]


def side_by_side(pictures: list[list[str]]) -> str:
    """Pictures of one height, as many next to each other as fit in a line."""
    bands = pictures[:1]
    for picture in pictures[1:]:
        joined = [f"{left}   {right}" for left, right in zip(bands[-1], picture)]
        if len(joined[0]) <= WIDTH:
            bands[-1] = joined
        else:
            bands.append(picture)
    return "\n\n".join(map("\n".join, bands))
