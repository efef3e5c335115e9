"""Build the extension: the Makefile compiles the C++ core and its Cython binding.

Sage is not needed for this. ``FFMAT_JOBS`` sets the number of parallel compilations.
"""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

COMPILER = shlex.split(os.environ.get("CXX", "g++"))

# What is needed, its Debian package, and a header and a function that show it to be there.
LIBRARIES = [
    ("GMP", "libgmp-dev", "gmp.h", "mpz_init"),
    ("FLINT", "libflint-dev", "flint/fq_nmod.h", "fq_nmod_ctx_clear"),
    ("Singular", "libsingular4-dev", "Singular/libsingular.h", "siInit"),
]


def make(*arguments: str) -> list[str]:
    return ["make", "--no-print-directory", *arguments]


def flags(kind: str) -> list[str]:
    return shlex.split(subprocess.check_output(make(f"{kind}-flags"), text=True))


def missing(what: str, package: str, details: str = "") -> SystemExit:
    return SystemExit(
        f"{details}\nerror: sage_ffmat needs {what}, which was not found. On Debian or Ubuntu, "
        f"run\n\n    apt-get install {package}\n"
    )


def check_tools() -> None:
    for tool, package in [("make", "make"), (COMPILER[0], "g++"), ("pkg-config", "pkg-config")]:
        if not shutil.which(tool):
            raise missing(f"the program {tool}", package)
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        raise missing("the header Python.h", "python3-dev")


def check_libraries() -> None:
    """Name the first library that cannot be used, if there is one."""
    for name, package, header, function in LIBRARIES:
        program = f"#include <{header}>\nauto* volatile f = &{function};\nint main() {{}}\n"
        with tempfile.TemporaryDirectory() as folder:
            command = [*COMPILER, *flags("language"), "-xc++", "-", "-o", f"{folder}/probe"]
            result = subprocess.run(
                command + flags("link"), input=program, capture_output=True, text=True
            )
        # All libraries are linked at once, so a linker's complaint may be about a later one.
        if result.returncode and any(
            word in result.stderr.lower() for word in (name.lower(), function.lower())
        ):
            raise missing(f"the headers and library of {name}", package, result.stderr)


class BuildWithMake(build_ext):
    def build_extensions(self) -> None:
        import Cython

        check_tools()
        (extension,) = self.extensions
        jobs = os.environ.get("FFMAT_JOBS") or self.parallel or os.cpu_count() or 1
        command = make(
            f"-j{jobs}",
            "extension",
            f"EXTENSION={self.get_ext_fullpath(extension.name)}",
            f"BINDING=build/{sys.implementation.cache_tag}-cython-{Cython.__version__}",
            f"PYTHON={sys.executable}",
        )
        if subprocess.call(command):
            check_libraries()
            raise SystemExit("error: the compilation failed; see the messages above")


setup(
    ext_modules=[Extension("sage_ffmat._core", ["sage_ffmat/_core.pyx"], language="c++")],
    cmdclass={"build_ext": BuildWithMake},
)
