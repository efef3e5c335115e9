"""The seeds of a property test: a few for every run, and many more as long tests."""

import pytest


def seeds(quick, all_of_them):
    return [
        *range(quick),
        *(pytest.param(i, marks=pytest.mark.long) for i in range(quick, all_of_them)),
    ]
