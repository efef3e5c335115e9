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
LINK_FLAGS = shlex.split(os.environ.get("LDFLAGS", ""))

# The name, the Debian package, a header, and the flag that links it. Singular has its own flags.
LIBRARIES = [
    ("GMP", "libgmp-dev", "gmp.h", "-lgmp"),
    ("FLINT", "libflint-dev", "flint/flint.h", "-lflint"),
    ("Singular", "libsingular4-dev", "Singular/libsingular.h", None),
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
    compile_flags = flags("language")
    for name, package, header, link_flag in LIBRARIES:
        program = f"#if !__has_include(<{header}>)\n#error no {header}\n#endif\nint main() {{}}\n"
        link_flags = [*LINK_FLAGS, link_flag] if link_flag else flags("link")
        with tempfile.TemporaryDirectory() as folder:
            command = [*COMPILER, *compile_flags, "-xc++", "-", "-o", f"{folder}/a", *link_flags]
            result = subprocess.run(command, input=program, capture_output=True, text=True)
        if result.returncode:
            raise missing(f"{name} with its headers", package, result.stderr)


class BuildWithMake(build_ext):
    def build_extensions(self) -> None:
        import Cython

        check_tools()
        check_libraries()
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
            raise SystemExit("error: the compilation failed; see the messages above")


setup(
    ext_modules=[
        Extension("sage_ffmat._native._core", ["sage_ffmat/_native/_core.pyx"], language="c++")
    ],
    cmdclass={"build_ext": BuildWithMake},
)
