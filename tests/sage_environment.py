"""The names of a Sage prompt. passagemath has no ``sage.all``, and its doctester takes these."""

# ruff: noqa: F403
try:
    from sage.all import *
except ImportError:
    from passagemath_repl import *

    # isort: split
    from passagemath_gap import *
    from passagemath_linbox import *
    from passagemath_plot import *
    from passagemath_singular import *
