#!/usr/bin/env python3
"""Measures the suite on real code: how many one-token mutants of pupygrib does its gate catch?

It blesses a gate for a copy of the installed pupygrib. Then it changes one token of the copy at a
time, and runs the gate. It prints the survivors, so that you can see which change an answer.
"""

from __future__ import annotations

import argparse
import ast
import io
import os
import random
import re
import resource
import shlex
import shutil
import subprocess
import sys
import tempfile
import tokenize
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ADAPTER = ROOT / "conformance/adapters/python/pupygrib_adapter.py"
# All that the adapter claims. pupygrib knows no local definition, so one stands for the 47. Its
# number has the top bit set.
SELECTION = ["--group", "local,header,time,latlon,bitmap,packing,file", "--definition", "218"]
# A mutant may take a wrong number for a size.
MOST_MEMORY = 4 << 30

SWAPS = {
    **{"+": "-", "-": "+", "*": "+", "/": "*", "//": "*", "%": "//", "**": "*"},
    **{"<<": ">>", ">>": "<<", "&": "|", "|": "&", "~": ""},
    **{"==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">"},
    **{"and": "or", "or": "and", "not": "", "True": "False", "False": "True"},
}


@dataclass(frozen=True)
class Mutant:
    file: Path
    token: tokenize.TokenInfo
    replacement: str

    def line(self) -> str:
        line, start, end = self.token.line, self.token.start[1], self.token.end[1]
        return line[:start] + self.replacement + line[end:]

    def applied_to(self, source: str) -> str:
        lines = source.splitlines(keepends=True)
        lines[self.token.start[0] - 1] = self.line()
        return "".join(lines)


def replacements(token: tokenize.TokenInfo) -> list[str]:
    text = token.string
    if token.type == tokenize.NUMBER:
        number = ast.literal_eval(text)
        if text.startswith("0x") and number:
            # A mask loses its lowest or its highest bit.
            bits = {number & -number, 1 << (number.bit_length() - 1)}
            return [hex(number ^ bit) for bit in sorted(bits)]
        return [str(number + 1), str(number - 1)]
    # pupygrib names its fields by sign and width, as in `Uint16Field` and `unpack_int24_from`.
    if token.type == tokenize.NAME and re.fullmatch(r"(Ui|I)nt\d+Field|unpack_u?int\d+_from", text):
        signs = {"Uint": "Int", "Int": "Uint", "uint": "int", "int": "uint"}
        return [re.sub("|".join(signs), lambda word: signs[word[0]], text, count=1)]
    return [SWAPS[text]] if token.type in (tokenize.OP, tokenize.NAME) and text in SWAPS else []


def annotation_spans(source: str) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    """The start and end of each type annotation, which is never run."""
    nodes = ast.walk(ast.parse(source))
    found = (getattr(node, name, None) for node in nodes for name in ("annotation", "returns"))
    return [((it.lineno, it.col_offset), (it.end_lineno, it.end_col_offset)) for it in found if it]


def mutants(package: Path) -> Iterator[Mutant]:
    for file in sorted(set(package.rglob("*.py")) - {package / "edition2.py"}):
        source = file.read_text()
        unused = annotation_spans(source)
        for token in tokenize.generate_tokens(io.StringIO(source).readline):
            if not any(start <= token.start < end for start, end in unused):
                yield from (Mutant(file, token, text) for text in replacements(token))


class Gate:
    """The gate of the pupygrib that lies in `folder`."""

    def __init__(self, suite: Path, python: Path, folder: Path) -> None:
        self.command = [
            *(str(suite), "run", "--adapter", shlex.join([str(python), str(ADAPTER)])),
            *("--known-failures", str(folder / "known-failures.txt"), "--no-experiments"),
            *SELECTION,
        ]
        # Python's cache tells files apart by size and second, which two mutants may share.
        settings = {"PYTHONDONTWRITEBYTECODE": "1", "OPENBLAS_NUM_THREADS": "1"}
        self.environment = {**os.environ, "PYTHONPATH": str(folder), **settings}

    def run(self, flag: str) -> subprocess.CompletedProcess[str]:
        command = [*self.command, flag]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True)

    def outcome(self, mutant: Mutant) -> str:
        source = mutant.file.read_text()
        mutant.file.write_text(mutant.applied_to(source))
        run = self.run("--fail-fast")
        mutant.file.write_text(source)
        if run.returncode == 2 and "will not start" in run.stderr:
            return "do not load"
        if run.returncode not in (0, 1):
            sys.exit(f"error: the run of {mutant.line().strip()!r} broke down:\n{run.stderr}")
        return "caught" if run.returncode else "survived"


def installed(python: Path) -> Path:
    if not python.exists():
        sys.exit(f"error: there is no {python}. Run scripts/setup.sh peers.")
    command = [str(python), "-c", "import pupygrib; print(pupygrib.__path__[0])"]
    found = subprocess.run(command, capture_output=True, text=True)
    if found.returncode != 0:
        sys.exit(f"error: {python} has no pupygrib. Run scripts/setup.sh peers.")
    return Path(found.stdout.strip())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, required=True, help="picks the mutants")
    parser.add_argument("--sample", type=int, default=100, help="how many; 100 by default")
    parser.add_argument("--suite", type=Path, default=ROOT / "target/release/grib1-conformance")
    parser.add_argument("--python", type=Path, default=ROOT / ".tools/peers/bin/python")
    arguments = parser.parse_args()
    if not shutil.which(arguments.suite.absolute()):
        sys.exit(f"error: there is no {arguments.suite}. Run cargo build --release.")
    resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    with tempfile.TemporaryDirectory() as name:
        folder, package = Path(name), Path(name, "pupygrib")
        no_cache = shutil.ignore_patterns("__pycache__")
        shutil.copytree(installed(arguments.python), package, ignore=no_cache)
        every = list(mutants(package))
        if not 0 < arguments.sample <= len(every):
            parser.error(f"--sample must be from 1 to {len(every)}, the number of mutants")
        gate = Gate(arguments.suite.absolute(), arguments.python, folder)
        for flag in ("--bless", "--fail-fast"):
            if (run := gate.run(flag)).returncode != 0:
                sys.exit(f"error: pupygrib itself fails with {flag}:\n{run.stdout}{run.stderr}")
        counts: Counter[str] = Counter()
        for mutant in random.Random(arguments.seed).sample(every, arguments.sample):
            outcome = gate.outcome(mutant)
            counts[outcome] += 1
            if outcome == "survived":
                place = f"{mutant.file.relative_to(package)}:{mutant.token.start[0]}"
                change = f"{mutant.token.string} -> {mutant.replacement or 'nothing'}"
                print(f"{place}: {change}: {mutant.line().strip()}", flush=True)
    totals = ", ".join(f"{counts[name]} {name}" for name in ("caught", "survived", "do not load"))
    print(f"Seed {arguments.seed}, {arguments.sample} of {len(every)} mutants: {totals}.")


if __name__ == "__main__":
    main()
