"""What is measured, and the target of each row."""

from __future__ import annotations

import json
import math
import os
import shlex
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from .inputs import (
    FIRST_MESSAGES,
    MARKERS_OF_1_TB,
    MARKERS_OF_8_MB,
    REPEATED,
    SMALL_MESSAGES,
    WIDTHS,
    Inputs,
)
from .measure import Command, Result, Stopwatch, Words, faster, keep_to_one_core, share, under

KEYS = "localDefinitionNumber,class,type,stream,experimentVersionNumber"
# The same five for grib_get, which would otherwise look up abbreviations.
PEER_KEYS = "localDefinitionNumber,class:i,type:i,stream:i,experimentVersionNumber"
ONE_VECTOR = ["run", "--filter", "d10/decode/baseline"]
LARGE_VECTORS = ["file/scan/large/*", "fidelity/*/size/large-*", "fidelity/*/size/grows-past-8-mb"]


@dataclass(frozen=True)
class Bench:
    binary: Path
    recent_grib_get: Path
    inputs: Inputs
    watch: Stopwatch

    @property
    def output(self) -> Path:
        return self.watch.scratch / "output.grib"

    def against_slow_peer(self, ours: Words, peer: Callable[[Path], Words]) -> tuple[float, float]:
        """Our time on the small messages, and the peer's as its time on the first ones gives it."""
        our_time, on_first, to_start = self.watch.race(
            Command(ours),
            Command(peer(self.inputs.first_small)),
            Command(peer(self.inputs.four_small)),
            laps=3,
        )
        return our_time, to_start + (on_first - to_start) * SMALL_MESSAGES / FIRST_MESSAGES

    def reading(self, words: Words, path: Path, status: int, *, piped: bool) -> Command:
        if piped:
            return Command([self.binary, *words, "-"], path, status)
        return Command([self.binary, *words, path], None, status)


def check_against_count(bench: Bench, *, on_one_core: bool) -> Result:
    small = bench.inputs.small
    ours, theirs = (
        Command([bench.binary, "check", "--strict", small], on_one_core=on_one_core),
        Command(["grib_count", small], on_one_core=on_one_core),
    )
    our_time, their_time = bench.watch.race(ours, theirs, laps=3)
    return faster(our_time, their_time, "grib_count", 2 if on_one_core else 2.5)


def check_against_validity(bench: Bench) -> Result:
    times = bench.against_slow_peer(
        [bench.binary, "check", "--strict", bench.inputs.small],
        lambda path: [bench.recent_grib_get, "-f", "-p", "isMessageValid", path],
    )
    return faster(*times, "isMessageValid", 100)


def check_folder(bench: Bench) -> Result:
    words: Words = [bench.binary, "check", bench.inputs.folder]
    if subprocess.check_output(words) != subprocess.check_output(
        words, preexec_fn=keep_to_one_core
    ):
        sys.exit("error: the report of check depends on the number of cores")
    on_all, on_one = bench.watch.race(
        Command(words, clock="wall"), Command(words, clock="wall", on_one_core=True)
    )
    cores = len(os.sched_getaffinity(0))
    return share(on_all, on_one, f"of the time on one core of {cores}", 0.65)


def diff_files(bench: Bench) -> Result:
    """The target is an adapter, and its start is what `diff` takes on one message."""
    one = bench.inputs.file("one", bench.inputs.messages[1])
    adapter = shlex.join([str(bench.binary), "serve"])
    words: Words = [bench.binary, "diff", "--adapter", adapter, "--files"]
    on_all, to_start, to_check = bench.watch.race(
        Command([*words, bench.inputs.like]),
        Command([*words, one]),
        Command([bench.binary, "check", bench.inputs.like]),
    )
    return share(on_all - to_start, to_check, "times as long as check, without the start", 3)


def dump_small(bench: Bench) -> Result:
    times = bench.against_slow_peer(
        [bench.binary, "dump", "--format=csv", "--keys", KEYS, bench.inputs.small],
        lambda path: ["grib_get", "-p", PEER_KEYS, path],
    )
    return faster(*times, "grib_get", 200)


def dump_large(bench: Bench) -> Result:
    ours, theirs = bench.watch.race(
        Command([bench.binary, "dump", "--format=csv", "--keys", KEYS, bench.inputs.large]),
        Command(["grib_get", "-p", PEER_KEYS, bench.inputs.large]),
        laps=3,
    )
    return faster(ours, theirs, "grib_get", 25)


def dump_average(bench: Bench, *, width: int) -> Result:
    fields = bench.inputs.fields(width)
    ours: Words = [bench.binary, "dump", "--format=json", "--keys=average", fields]
    theirs: Words = ["grib_get", "-F", "%.15g", "-p", "average", fields]
    our_lines, their_lines = (subprocess.check_output(words).split() for words in (ours, theirs))
    for our_line, their_line in zip(our_lines, their_lines, strict=True):
        if not math.isclose(json.loads(our_line)["keys"]["average"], float(their_line)):
            sys.exit(f"error: dump gives {our_line!r}, but grib_get {their_line!r}")
    our_time, their_time = bench.watch.race(
        Command(ours, on_one_core=True), Command(theirs, on_one_core=True)
    )
    return faster(our_time, their_time, "grib_get", 2)


def set_words(bench: Bench) -> Words:
    return ["set", "-s", "expver=0002", "-o", bench.output]


def grib_set(bench: Bench, path: Path) -> Words:
    return ["grib_set", "-s", "experimentVersionNumber=0002", path, bench.output]


def set_small(bench: Bench) -> Result:
    times = bench.against_slow_peer(
        [bench.binary, *set_words(bench), bench.inputs.small],
        partial(grib_set, bench),
    )
    return faster(*times, "grib_set", 50)


def set_large(bench: Bench) -> Result:
    # Like set, this copy reads every octet and waits for the disk.
    copy = ["dd", f"if={bench.inputs.large}", f"of={bench.output}", "bs=128K", "conv=fsync"]
    ours, to_copy, theirs = bench.watch.race(
        Command([bench.binary, *set_words(bench), bench.inputs.large]),
        Command(copy),
        Command(grib_set(bench, bench.inputs.large)),
    )
    result = share(ours, to_copy, "times as long as a copy", 2)
    return replace(result, figure=f"{result.figure}; {theirs / ours:.1f} times grib_set")


def memory(bench: Bench, *, piped: bool) -> Result:
    inputs = bench.inputs

    def peak(words: Words, path: Path, status: int = 0) -> float:
        return bench.watch.peak_mib(bench.reading(words, path, status, piped=piped))

    peaks = [
        peak(["check"], inputs.repeated(kind, 40), status) for kind, status in REPEATED.items()
    ]
    for path in (inputs.large, inputs.compressed):
        peaks += [peak(["check"], path), peak(["dump"], path)]
    peaks += [peak(["dump", "--format", form], inputs.small) for form in ("text", "json", "csv")]
    peaks.append(peak(set_words(bench), inputs.large))
    if not piped:
        peaks.append(peak(["check"], inputs.folder))
    return under(max(peaks), 64 if piped else 32, "MiB")


def tenfold(bench: Bench, *, kind: str, piped: bool) -> Result:
    # A pipe is spooled only beyond 16 MiB, and both sizes must be well into the spool.
    mib = {MARKERS_OF_8_MB: 12, MARKERS_OF_1_TB: 96 if piped else 12}.get(kind, 40)
    once, ten_times = (
        bench.reading(["check"], bench.inputs.repeated(kind, size), REPEATED[kind], piped=piped)
        for size in (mib, 10 * mib)
    )
    short, long = bench.watch.race(once, ten_times, laps=10)
    return share(long, short, "times as long", 11)


def two_jobs(bench: Bench) -> Result:
    tool = f"grib_get -p {KEYS} {{}}"
    words: Words = [bench.binary, "run", "--command", tool, "--filter", "d19/decode/e*"]
    reports = [
        subprocess.run([*words, "--jobs", n], capture_output=True, check=False) for n in "12"
    ]
    two, one = bench.watch.race(
        *(Command([*words, "--jobs", n], status=reports[0].returncode, clock="wall") for n in "21")
    )
    if reports[0].stdout != reports[1].stdout:
        sys.exit("error: the report of run depends on the number of jobs")
    return share(two, one, "of the time of one job", 0.6)


def one_vector(bench: Bench) -> Result:
    one, whole = bench.watch.race(
        Command([bench.binary, *ONE_VECTOR]), Command([bench.binary, "run"]), laps=3
    )
    return share(one, whole, "of the whole suite's time", 0.05)


def one_vector_memory(bench: Bench) -> Result:
    return under(bench.watch.peak_mib(Command([bench.binary, *ONE_VECTOR])), 32, "MiB")


def whole_suite(bench: Bench) -> Result:
    """The large files cannot be left out, so their time alone is taken off."""
    filters = [word for glob in LARGE_VECTORS for word in ("--filter", glob)]
    whole, large = bench.watch.race(
        Command([bench.binary, "run", "--strict"]), Command([bench.binary, "run", *filters])
    )
    figure = f"{whole - large:.2f} s, and {large:.2f} s for the large files"
    return Result(figure, "under 2", whole - large < 2)


def finding_causes(bench: Bench) -> Result:
    """A first run shows how long the vectors' replies are. A second is timed in two parts."""
    replies = bench.watch.scratch / "replies.txt"
    serve = shlex.join([str(bench.binary), "serve", "--impl", "eccodes"])
    adapter = shlex.join(["sh", "-c", f"{serve} | tee -a {shlex.quote(str(replies))}"])
    words: Words = [bench.binary, "run", "--adapter", adapter]
    bench.watch.run(Command([*words, "--no-experiments"], status=1))
    length = replies.stat().st_size
    replies.write_bytes(b"")
    start = time.perf_counter()
    with subprocess.Popen(words, stdout=subprocess.DEVNULL) as run:
        while run.poll() is None and replies.stat().st_size < length:
            time.sleep(0.02)
        vectors = time.perf_counter() - start
    causes = time.perf_counter() - start - vectors
    return share(causes, vectors, "of the time of the vectors", 0.5)


def binary_size(bench: Bench) -> Result:
    return under(bench.binary.stat().st_size / 1e6, 15, "MB")


INPUT_FORMS = {"file": False, "pipe": True}
ROWS: dict[str, Callable[[Bench], Result]] = {
    "check, small messages": partial(check_against_count, on_one_core=False),
    "check, small messages, on one core": partial(check_against_count, on_one_core=True),
    "check, small messages, against validity checks": check_against_validity,
    "check, a folder": check_folder,
    "diff --files, like messages": diff_files,
    "dump, small messages": dump_small,
    "dump, large messages": dump_large,
    **{
        f"dump, the average of {width} bits, on one core": partial(dump_average, width=width)
        for width in WIDTHS
    },
    "set, small messages": set_small,
    "set, large messages": set_large,
    **{f"peak memory, {form}": partial(memory, piped=piped) for form, piped in INPUT_FORMS.items()},
    **{
        f"tenfold {kind}, {form}": partial(tenfold, kind=kind, piped=piped)
        for kind in REPEATED
        for form, piped in INPUT_FORMS.items()
    },
    "run, a command with two jobs": two_jobs,
    "run, one vector": one_vector,
    "run, one vector's peak memory": one_vector_memory,
    "run, the whole suite": whole_suite,
    "run, finding ecCodes' causes": finding_causes,
    "size of the binary": binary_size,
}
