"""Add up the results that scripts/test has left in a folder. Fails if any test did."""

from __future__ import annotations

import re
import sys
from pathlib import Path
from xml.etree import ElementTree


def junit(path: Path) -> tuple[int, int]:
    """The numbers of passes and failures in a report of GoogleTest or pytest."""
    cases = ElementTree.parse(path).iter("testcase") if path.exists() else []
    outcomes = [{child.tag for child in case} for case in cases]
    failed = sum(bool(tags & {"failure", "error"}) for tags in outcomes)
    return sum(not tags & {"failure", "error", "skipped"} for tags in outcomes), failed


def doctests(path: Path) -> tuple[int, int]:
    """The same for the log of Sage's doctester, which has a line for each file."""
    lines = re.findall(r"\[(\d+) tests?, (?:(\d+) failures?, )?", path.read_text())
    failed = sum(int(failures or 0) for _, failures in lines)
    return sum(int(tests) for tests, _ in lines) - failed, failed


def main(folder: Path) -> int:
    counts = {name: junit(folder / f"{name}.xml") for name in ("core", "python")}
    counts["doctests"] = doctests(folder / "doctests.log")
    passed = sum(passes for passes, _ in counts.values())
    # A run that broke off, or never began, counts as a failure.
    failed = sum(
        max(failures, (folder / f"{name}.failed").exists() or not passes)
        for name, (passes, failures) in counts.items()
    )
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
