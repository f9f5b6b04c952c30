"""Prints the licences of all that is embedded in the programs for a target.

Usage: python3 packaging/licences/collect.py TARGET
"""

import json
import re
import subprocess
import sys
from pathlib import Path

LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice|^[ou]fl", re.IGNORECASE)
HEADER = """\
PILS Studio embeds the libraries, fonts and icons below, and Rust's standard library
(MIT OR Apache-2.0, by the Rust Project's contributors). The numbers refer to the texts after the list.
"""
MINGW = """\
The Windows programs also embed the MinGW-w64 runtime (public domain and ZPL-2.1), and GCC's
(GPL-3.0 with the GCC Runtime Library Exception).
"""


def cargo(*arguments):
    return subprocess.check_output(["cargo", *arguments, "--locked"], encoding="utf-8")


def embedded_packages(target):
    """The packages whose code is linked in: not the macros, nor what only builds or tests."""
    tree = cargo("tree", "--target", target, "-e", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))
    for package in metadata["packages"]:
        if package["source"] and (package["name"], "v" + package["version"]) in linked:
            yield package


def licence_texts(package):
    """The texts of a package's licence files, and of the one beside this script if it left it out."""
    left_out = Path(__file__).with_name(package["name"] + ".txt")
    if left_out.exists():
        yield left_out.read_text(encoding="utf-8").strip()
    for path in sorted(Path(package["manifest_path"]).parent.rglob("*")):
        is_beside_fonts = path.suffix == ".txt" and path.parent.name == "fonts"
        is_named = LICENCE_FILE.search(path.name) and path.suffix not in (".rs", ".py", ".toml")
        if path.is_file() and (is_named or is_beside_fonts):
            yield path.read_text(encoding="utf-8", errors="replace").strip()


def main(target):
    sys.stdout.reconfigure(encoding="utf-8")
    print(HEADER + (MINGW if target.endswith("windows-gnu") else ""))
    numbers = {}
    for package in embedded_packages(target):
        own = {numbers.setdefault(text, len(numbers) + 1) for text in licence_texts(package)}
        references = "".join(f" [{number}]" for number in sorted(own))
        print(f"{package['name']} {package['version']}: {package['license'] or 'see'}{references}")
        for credit in (", ".join(package["authors"]), package["repository"]):
            if credit:
                print(f"    {credit}")
    for text, number in numbers.items():
        print(f"\n{'=' * 36} [{number}] {'=' * 36}\n\n{text}")


if __name__ == "__main__":
    main(sys.argv[1])
