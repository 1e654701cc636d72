#!/usr/bin/env python3
"""Mutates the codec and the reference crate, and fails if their tests miss a mutant.

cargo-mutants lists the mutants. It would compile each one alone, which takes many hours, so here
one build holds them all, and each meets only the tests that reach its function. Those that cannot
be switched on at run time, such as in a `const fn`, are left to cargo-mutants.
Needs `scripts/setup.sh analysis`. The results are in target/mutants/PART.json.
"""

import argparse
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from mutation.switch import NO_MUTANT, Mutant, mutant_of, write_switches

ROOT = Path(__file__).resolve().parent.parent
OUT = ROOT / "target" / "mutants"
TREE = OUT / "tree"
PARTS = {
    "codec": ("grib1-local", "codec"),
    "reference": ("grib1-reference", "conformance/reference"),
}
CAUGHT, MISSED, UNVIABLE = "caught", "missed", "does not compile"
# The first failure settles a mutant, so nothing is shrunk, traced or saved.
os.environ |= {
    "PROPTEST_CASES": "32",
    "PROPTEST_RNG_SEED": "1",
    "PROPTEST_MAX_SHRINK_ITERS": "0",
    "PROPTEST_DISABLE_FAILURE_PERSISTENCE": "1",
    "RUST_BACKTRACE": "0",
    # Not `--cap-lints`, which would let a mutant of a constant loop for ever in the compiler.
    "RUSTFLAGS": "-A warnings",
    "CARGO_TARGET_DIR": str(OUT / "build"),
}


@dataclass
class Test:
    command: list[str]
    folder: Path
    seconds: float = 60
    functions: frozenset[int] = frozenset()

    def passes(self, mutant: int, **variables: str) -> bool:
        # Some mutants never end, or allocate without end. The limit is on processor time.
        limits = ["prlimit", f"--cpu={int(5 * self.seconds) + 2}", f"--as={4 << 30}", "--core=0"]
        environment = os.environ | variables | {"MUTANT": str(mutant)}
        command = [*limits, *self.command]
        return not subprocess.run(
            command, cwd=self.folder, env=environment, capture_output=True
        ).returncode


def cargo(*arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(["cargo", *arguments], cwd=TREE, stdout=subprocess.PIPE, text=True)


def copy_tree() -> None:
    shutil.rmtree(TREE, ignore_errors=True)
    shutil.copytree(
        ROOT, TREE, symlinks=True, ignore=shutil.ignore_patterns("target", ".git", ".tools")
    )


def switch_in(part: str, texts: dict[str, str], mutants: list[Mutant]) -> dict[Mutant, int]:
    """Writes the mutants that compile into the tree, and numbers each one's function."""
    while True:
        on_line, function_of = write_switches(
            TREE, PARTS[part][0].replace("-", "_"), texts, mutants
        )
        check = cargo(
            "check", "-q", "-p", PARTS[part][0], "--all-features", "--message-format=json"
        )
        if not check.returncode:
            return function_of
        broken = set()
        for line in check.stdout.splitlines():
            error = json.loads(line).get("message", {})
            for span in error["spans"] if error.get("level") == "error" else []:
                if span["is_primary"] and error["code"]:
                    while span["expansion"]:
                        span = span["expansion"]["span"]
                    broken.add(on_line.get((span["file_name"], span["line_start"])))
        # An error outside every mutant's arm is the switch's own, and would pass for theirs.
        if None in broken or not broken:
            cargo("check", "-q", "-p", PARTS[part][0], "--all-features", "--message-format=short")
            sys.exit(f"error: {TREE} does not compile, and no mutant is to blame")
        mutants = [mutant for mutant in mutants if mutant not in broken]


def build_tests(part: str) -> list[Test]:
    """Runs each test once, to learn its time and the functions that it reaches."""
    package, folder = PARTS[part]
    # The codec's many generic functions take longer to optimise than its tests take to run.
    optimised = f"--config=profile.test.package.{package}.opt-level={int(part != 'codec')}"
    build = cargo(
        *("test", "-q", "-p", package, f"--test={part}", "--all-features", "--no-run"),
        *(optimised, "--message-format=json"),
    )
    build.check_returncode()
    messages = map(json.loads, build.stdout.splitlines())
    program = next(message["executable"] for message in messages if message.get("executable"))
    listing = subprocess.check_output([program, "--list", "--skip", "exhaustive"], text=True)
    tests, reached = [], OUT / "reached"
    for name in re.findall(r"^(\S+): test$", listing, re.MULTILINE):
        test = Test([program, "--exact", name], TREE / folder)
        reached.write_text("")
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        if not test.passes(NO_MUTANT, REACHED=str(reached)):
            sys.exit(f"error: {name} fails with no mutant")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        test.seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        test.functions = frozenset(map(int, reached.read_text().split()))
        tests.append(test)
    return sorted(tests, key=lambda test: test.seconds)


def run_switched(part: str, texts: dict[str, str], mutants: list[Mutant]) -> dict[str, str]:
    function_of = switch_in(part, texts, mutants)
    tests = build_tests(part)
    # The test that caught one mutant of a function is likely to catch the next.
    catches = Counter[tuple[int, str]]()

    def outcome(mutant: Mutant) -> str:
        if (function := function_of.get(mutant)) is None:
            return UNVIABLE
        reaching = [test for test in tests if function in test.functions]
        for test in sorted(reaching, key=lambda test: not catches[function, test.command[-1]]):
            if not test.passes(mutant.number):
                catches[function, test.command[-1]] += 1
                return CAUGHT
        return MISSED

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return dict(
            zip((mutant.name for mutant in mutants), pool.map(outcome, mutants), strict=True)
        )


def run_alone(part: str, mutants: list[Mutant]) -> dict[str, str]:
    """Has cargo-mutants compile and test each mutant."""
    chosen = [f"--re=^{re.escape(mutant.name)}$" for mutant in mutants]
    # `--re` does not keep out the mutants that delete a field.
    chosen += sorted({f"--file={mutant.file}" for mutant in mutants})
    shutil.rmtree(OUT / "mutants.out", ignore_errors=True)
    cargo(
        *("mutants", "-p", PARTS[part][0], "--in-place", "--output", str(OUT), "--timeout=120"),
        *("--all-features", f"--cargo-arg=--test={part}", *chosen, "--", "--"),
        *("--skip", "exhaustive", "-Zunstable-options", "--fail-fast", "--test-threads=1"),
    )
    lists = {"caught": CAUGHT, "timeout": CAUGHT, "missed": MISSED, "unviable": UNVIABLE}
    found = {
        name: outcome
        for stem, outcome in lists.items()
        for name in (OUT / "mutants.out" / f"{stem}.txt").read_text().splitlines()
    }
    return {mutant.name: found[mutant.name] for mutant in mutants}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", choices=PARTS, help="only this crate")
    parser.add_argument("--only", default="", help="only the mutants whose names match this regex")
    parser.add_argument("--iterate", action="store_true", help="retry only what was missed")
    arguments = parser.parse_args()
    status = 0
    for part in [arguments.part] if arguments.part else PARTS:
        started, saved = time.monotonic(), OUT / f"{part}.json"
        copy_tree()
        listed = json.loads(cargo("mutants", "-p", PARTS[part][0], "--list", "--json").stdout)
        files = {f"{PARTS[part][1]}/src/lib.rs", *(entry["file"] for entry in listed)}
        texts = {file: (TREE / file).read_text() for file in files}
        mutants = [
            mutant_of(number, entry, texts[entry["file"]])
            for number, entry in enumerate(listed)
            if re.search(arguments.only, entry["name"])
        ]
        results = json.loads(saved.read_text()) if arguments.iterate and saved.exists() else {}
        due = [mutant for mutant in mutants if results.get(mutant.name, MISSED) == MISSED]
        if switched := [mutant for mutant in due if mutant.body]:
            results |= run_switched(part, texts, switched)
            saved.write_text(json.dumps(results, indent=0))
        if others := [mutant for mutant in due if not mutant.body]:
            for file, text in texts.items():
                (TREE / file).write_text(text)
            results |= run_alone(part, others)
            saved.write_text(json.dumps(results, indent=0))
        for mutant in mutants:
            if results[mutant.name] == MISSED:
                print(f"MISSED {mutant.name}")
                status = 1
        counts = Counter(results[mutant.name] for mutant in mutants)
        print(
            f"{part}: {len(mutants)} mutants in {time.monotonic() - started:.0f} s: {dict(counts)}"
        )
    return status


if __name__ == "__main__":
    sys.exit(main())
