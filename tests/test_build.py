"""The build finds Sage's libraries, keeps its own flags, and says what is missing."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
FLINT_HEADERS = Path("/usr/include/flint")

pytestmark = pytest.mark.skipif(
    not (shutil.which("g++") and FLINT_HEADERS.exists()), reason="needs Debian's build tools"
)
# conda's prefix has libraries of its own, which these tests can neither hide nor copy.
outside_conda = pytest.mark.skipif(
    Path(sys.base_prefix, "conda-meta").exists(), reason="needs the system's libraries alone"
)


def run(command, stdin=None, **variables):
    environment = {"PATH": os.environ["PATH"], **variables}
    return subprocess.run(
        command, cwd=ROOT, env=environment, input=stdin, capture_output=True, text=True
    )


def flags(python=sys.executable, **variables):
    """The flags to compile, those to link, and the libraries."""
    lines = run(["make", "flags", f"PYTHON={python}"], **variables).stdout.splitlines()
    return [shlex.split(line) for line in lines]


def output_of(program, folder, compiling, linking, libraries):
    """Compile and link apart, as the Makefile does, and run the result."""
    for command in (
        [*compiling, "-xc++", "-c", "-", "-o", folder / "a.o"],
        [folder / "a.o", *linking, *libraries, "-o", folder / "a"],
    ):
        result = run(["g++", *command], program)
        assert result.returncode == 0, result.stderr
    return run([folder / "a"]).stdout


@outside_conda
@pytest.mark.parametrize("environment", [".", "var/lib/sage/venv-python3", None])
def test_libraries_under_the_prefix_of_sage_come_first(environment, tmp_path):
    """The prefix is that of Python as in conda, lies above it as in a source tree, or is named."""
    prefix = tmp_path / "local"
    (prefix / "lib/pkgconfig").mkdir(parents=True)
    shutil.copytree(FLINT_HEADERS, prefix / "include/flint")
    with open(prefix / "include/flint/flint.h", "a") as header:
        header.write('#define HEADER "header"\n')
    library = Path(run(["g++", "-print-file-name=libflint.so"]).stdout.strip())
    for file in library.parent.glob("libflint.so*"):
        (prefix / "lib" / file.name).symlink_to(file)
    description = Path(run(["pkg-config", "--path", "Singular"]).stdout.strip()).read_text()
    description = description.replace("Cflags:", "Cflags: -DSINGULAR_PC=1")
    (prefix / "lib/pkgconfig/Singular.pc").write_text(description)

    if environment:
        run([sys.executable, "-m", "venv", "--without-pip", prefix / environment])
        found = flags(prefix / environment / "bin/python")
    else:
        found = flags(SAGE_LOCAL=str(prefix))
    program = """
        #include <dlfcn.h>
        #include <flint/flint.h>
        #include <cstdio>
        int main() {
          Dl_info info;
          dladdr(reinterpret_cast<void*>(&flint_cleanup), &info);
          std::printf("%s %d %s", HEADER, SINGULAR_PC, info.dli_fname);
        }
    """
    assert output_of(program, tmp_path, *found).startswith(f"header 1 {prefix}/lib/libflint.so")


@pytest.mark.parametrize(
    "theirs",
    [
        "-O0 -std=c++11",
        "-Ofast",
        "-O2 -ffast-math",
        "-O2 -fassociative-math -fno-signed-zeros -fno-trapping-math",
    ],
)
def test_flags_of_the_user_change_neither_speed_nor_arithmetic(theirs, tmp_path):
    found = flags(CPPFLAGS=theirs, CXXFLAGS=f"{theirs} -DTHEIRS=7", LDFLAGS=theirs)
    assert [flag for flag in found[0] if flag.startswith("-O")][-1] == "-O3"
    program = """
        #include <cstdio>
        volatile double third = 1.0 / 3, tiny = 0x1p-1022;
        int main() {
          const double rounded = third + 0x1.8p52 - 0x1.8p52;
          std::printf("%d %ld %g %d", THEIRS, __cplusplus, rounded, tiny / 4 > 0);
        }
    """
    assert output_of(program, tmp_path, *found) == "7 201703 0 1"


@outside_conda
@pytest.mark.parametrize(
    ("variables", "what", "packages"),
    [
        ({"CXX": "no-such-c++"}, "the program no-such-c++", ["g++", "cxx-compiler", "llvm"]),
        ({"CPPFLAGS": "-nostdinc"}, "GMP", ["libgmp-dev", "gmp", "gmp"]),
        ({"PKG_CONFIG_LIBDIR": "/none"}, "Singular", ["libsingular4-dev", "singular", "singular"]),
    ],
)
def test_a_missing_part_is_named_for_each_package_manager(variables, what, packages, tmp_path):
    pytest.importorskip("setuptools")
    pytest.importorskip("Cython")
    result = run([sys.executable, "setup.py", "build_ext", f"--build-lib={tmp_path}"], **variables)
    assert result.returncode and f"sage_ffmat needs {what}" in result.stderr
    managers = ["apt-get install", "conda install -c conda-forge", "brew install"]
    for manager, package in zip(managers, packages):
        assert f"{manager} {package}" in result.stderr
