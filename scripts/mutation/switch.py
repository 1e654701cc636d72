"""Rewrites a crate so that one build holds all its mutants, and a variable switches one on.

A function's body becomes a `match`, with a mutated copy of the body in each arm.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# MUTANT is the number of the arm to take. A function notes in the file REACHED that it has run.
SWITCH = """
extern crate std;
pub fn mutant(function: usize) -> usize {
    use std::{env::var, io::Write, sync::{LazyLock, Once}};
    static CHOSEN: LazyLock<usize> = LazyLock::new(|| var("MUTANT").unwrap().parse().unwrap());
    static NOTED: [Once; 1 << 14] = [const { Once::new() }; 1 << 14];
    NOTED[function].call_once(|| if let Ok(path) = var("REACHED") {
        let mut file = std::fs::File::options().append(true).open(path).unwrap();
        file.write_all(std::format!("{function}\\n").as_bytes()).unwrap();
    });
    *CHOSEN
}
"""
NO_MUTANT = 1 << 20
# As rustfmt lays it out, a body's brace ends the line of `fn` or a later one of the same depth.
SIGNATURE = re.compile(r"^( *)(pub\S* )?(const )?fn (.*|(.*\n)+?\1(\S.*)?)\{$", re.MULTILINE)


@dataclass(frozen=True)
class Mutant:
    number: int
    name: str
    file: str
    # Offsets in the file's text: what is replaced, and the inside of its function's braces.
    span: tuple[int, int]
    body: tuple[int, int] | None
    replacement: str
    # The trait of an iterator that the function returns without naming its type.
    iterator: str | None


def mutant_of(number: int, listed: dict[str, Any], text: str) -> Mutant:
    """`listed` is from `cargo mutants --list`. It gets no body if no switch can go there."""
    lines = text.splitlines(keepends=True)

    def offsets(span: dict[str, Any]) -> tuple[int, int]:
        start, end = (
            sum(map(len, lines[: span[side]["line"] - 1])) + span[side]["column"] - 1
            for side in ("start", "end")
        )
        return start, end

    span, body, iterator = offsets(listed["span"]), None, None
    if function := listed["function"]:
        start, end = offsets(function["span"])
        signature = SIGNATURE.search(text, text.rfind("\n", 0, start) + 1, end)
        hidden = re.match(r"-> impl ?(\w*Iterator)\b(?!.*\+ ?[A-Z])", function["return_type"])
        items = re.findall(r"^ *(pub\S* )?(const )?(fn|static) ", text[start:end], re.M)
        is_nested = len(items) > 1
        if signature and signature.end() <= span[0] and "const fn" not in signature[0]:
            can_switch = (hidden or "impl" not in function["return_type"]) and not is_nested
            body = (signature.end(), end - 1) if can_switch else None
            iterator = hidden[1] if hidden else None
    return Mutant(
        number, listed["name"], listed["file"], span, body, listed["replacement"], iterator
    )


def write_switches(
    tree: Path, crate: str, texts: dict[str, str], mutants: list[Mutant]
) -> tuple[dict[tuple[str, int], Mutant], dict[Mutant, int]]:
    """Gives the mutant on each line of the new files, and the number of each one's function."""
    by_body = defaultdict(list)
    for mutant in mutants:
        if mutant.body:
            by_body[mutant.file, mutant.body].append(mutant)
    on_line: dict[tuple[str, int], Mutant] = {}
    function_of = {}
    for file, text in texts.items():
        new, copied = "", 0
        for body in sorted(body for own, body in by_body if own == file):
            arms = by_body[file, body]
            new += text[copied : body[0]] + f"\nmatch {crate}::mutant({arms[0].number}) {{\n"
            for mutant in arms:
                start, end = mutant.span
                if "delete field" in mutant.name:
                    end += text.startswith(",", end)
                # The codec has no `std`, and so no `vec!` of its own.
                replacement = mutant.replacement.replace("vec![", "crate::std::vec![")
                mutated = text[body[0] : start] + replacement + text[end : body[1]]
                arm, first = _arm(str(mutant.number), mutated, mutant), new.count("\n") + 1
                on_line |= {(file, first + line): mutant for line in range(arm.count("\n"))}
                function_of[mutant] = arms[0].number
                new += arm
            new += _arm("_", text[body[0] : body[1]], arms[0]) + "}\n"
            copied = body[1]
        # Every arm would be copied to every caller.
        new = (new + text[copied:]).replace("#[inline(always)]", "")
        # A test may include a source file, in which `crate` would then be the test.
        switch = f"{SWITCH}extern crate self as {crate};"
        (tree / file).write_text(new + switch if file.endswith("/lib.rs") else new)
    return on_line, function_of


def _arm(pattern: str, body: str, mutant: Mutant) -> str:
    # The arms of a `match` must have one type, and each closure has its own.
    if mutant.iterator:
        box = "crate::std::boxed::Box"
        body = f"{box}::new({{{body}}}) as {box}<dyn {mutant.iterator}<Item = _> + '_>"
    # An explicit `return` puts a wrong type's error in this arm, and not in the next.
    return f"{pattern} => return {{{body}}},\n"
