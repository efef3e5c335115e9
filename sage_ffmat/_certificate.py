"""Stored certificates name the function of this module, so it stays importable from here."""

from sage_ffmat._certificates.base import _unpickle

__all__ = ["_unpickle"]
