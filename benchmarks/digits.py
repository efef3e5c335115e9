"""Polynomials over a finite field as arrays of digits in the prime field, and back."""

from __future__ import annotations

import ctypes
import importlib
import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

_POINTER = ctypes.sizeof(ctypes.c_void_p)


class PolynomialCodec:
    """Converts the polynomials of one ring. The data of one is the same on every Sage."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        self.constants = ring.base_ring()
        self.degree = int(self.constants.degree())
        self.dtype = np.min_scalar_type(int(self.constants.characteristic()) - 1)
        wraps_ntl = type(ring.gen()).__name__ == "Polynomial_ZZ_pEX"
        self.library = _ntl_library() if wraps_ntl and self.dtype.itemsize <= 4 else None

    def encode(self, f: Any) -> tuple[list[tuple[int, ...]] | None, bytes]:
        """The exponents (None in one variable) and the digits of the coefficients."""
        if self.ring.ngens() > 1:
            terms = f.dict()
            return [tuple(map(int, e)) for e in terms], self._digits(list(terms.values()))
        if self.library is None:
            return None, self._digits(f.list())
        digits = np.zeros((f.degree() + 1) * self.degree, np.uint32)
        self.library.read_digits(_ntl_object(f), self.degree, digits.ctypes.data)
        return None, digits.astype(self.dtype).tobytes()

    def decode(self, exponents: list[tuple[int, ...]] | None, data: bytes) -> Any:
        """A new polynomial, from what `encode` returned."""
        digits = np.frombuffer(data, self.dtype)
        if self.library is not None:
            # Negation gives an object that nobody else holds, and selects the field in NTL.
            f, wide = -self.ring.zero(), digits.astype(np.uint32)
            length = len(wide) // self.degree
            self.library.write_digits(_ntl_object(f), self.degree, wide.ctypes.data, length)
            return f
        if self.degree == 1:
            coefficients = digits.tolist()
        else:
            coefficients = [self.constants(c) for c in digits.reshape(-1, self.degree).tolist()]
        return self.ring(coefficients if exponents is None else dict(zip(exponents, coefficients)))

    def _digits(self, coefficients: list[Any]) -> bytes:
        if self.degree > 1:
            coefficients = [
                d for c in coefficients for d in c.polynomial().padded_list(self.degree)
            ]
        return np.array([int(d) for d in coefficients], self.dtype).tobytes()


def _ntl_object(f: Any) -> int:
    """The address of the NTL polynomial: the last field but one of Sage's wrapper."""
    return id(f) + type(f).__basicsize__ - 2 * _POINTER


@cache
def _ntl_library() -> ctypes.CDLL | None:
    """ntl_digits.cpp, linked with the copy of NTL that Sage runs on, or None if that fails."""
    source = Path(__file__).with_name("ntl_digits.cpp")
    # A process can hold two copies. Sage's own module brings in the right one.
    wrapper = importlib.import_module("sage.rings.polynomial.polynomial_zz_pex").__file__
    try:
        with tempfile.TemporaryDirectory() as directory:
            target = f"{directory}/ntl_digits.so"
            command = [os.environ.get("CXX", "c++"), "-O1", "-shared", "-fPIC", str(source)]
            command += ["-Wl,--no-as-needed", str(wrapper)]
            subprocess.run([*command, "-o", target], check=True, capture_output=True)
            library = ctypes.CDLL(target)
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"the cache falls back on Sage's slow conversions: {error}", file=sys.stderr)
        return None
    library.read_digits.argtypes = [ctypes.c_void_p, ctypes.c_long, ctypes.c_void_p]
    library.write_digits.argtypes = [ctypes.c_void_p, ctypes.c_long, ctypes.c_void_p, ctypes.c_long]
    library.read_digits.restype = library.write_digits.restype = None
    return library
