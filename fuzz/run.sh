#!/usr/bin/env bash
# Starts a fuzz target with the settings that suit it. Cargo calls this under `cargo fuzz`.
# Flags on the command line come later, so they win.
set -euo pipefail
program=$1
shift
target=${program##*/}
dictionary=$(dirname "$0")/dictionaries/$target.dict

# Quick inputs are mutated more often than slow ones.
flags=(-entropic_scale_per_exec_time=1 -len_control=0)
case $target in
  # Rewarding loop counts would fill the corpus with long lists.
  decode) flags+=(-max_len=1200 -use_counters=0) ;;
  roundtrip | splice | message | generated | pack) flags+=(-max_len=1200) ;;
  *) flags+=(-max_len=8192) ;;
esac
[[ ! -f $dictionary ]] || flags+=("-dict=$dictionary")

# The fuzzed code has no `unsafe`, so the sanitizer's costliest checks have nothing to find.
export ASAN_OPTIONS=malloc_context_size=0:detect_stack_use_after_return=0:quarantine_size_mb=1:${ASAN_OPTIONS:-}
exec "$program" "${flags[@]}" "$@"
