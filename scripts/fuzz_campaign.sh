#!/usr/bin/env bash
# Fuzzes every target on one core, and then replaces its seeds with a minimised corpus.
#
# Usage: scripts/fuzz_campaign.sh [--keep-corpus] SECONDS [TARGET...]
# With --keep-corpus the committed seeds are only read.
set -euo pipefail
cd "$(dirname "$0")/.."

minimise=true
if [[ ${1:-} == --keep-corpus ]]; then
  minimise=false
  shift
fi
seconds=${1:?usage: $0 [--keep-corpus] SECONDS [TARGET...]}
shift
targets=("$@")
((${#targets[@]})) || mapfile -t targets < <(cargo fuzz list)

# `decode` and `message` read what strangers wrote. The first gets a third of the time, and the
# second four times as much as any other.
declare -A shares
total=0
for target in "${targets[@]}"; do
  case $target in
    decode) shares[$target]=0 ;;
    message) shares[$target]=8 ;;
    *) shares[$target]=2 ;;
  esac
  total=$((total + shares[$target]))
done
if [[ -n ${shares[decode]:-} ]]; then
  shares[decode]=$((total ? total / 2 : 1))
  total=$((total + shares[decode]))
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if $minimise; then
  cargo run --quiet --package grib1-fuzz --example seed -- "$work"
fi

# The fuzzed code has no `unsafe`, so a sanitizer would only cost time; overflow is still checked.
# Tracing comparisons and weighing features cost as much again, and the seeds do their work.
export RUSTFLAGS='-C overflow-checks=yes -C debuginfo=0' RUST_BACKTRACE=0
# A short campaign is over before full optimisation has paid for itself.
((seconds >= 600)) || export CARGO_PROFILE_RELEASE_OPT_LEVEL=1
options=(--features all-targets --release --sanitizer none --no-trace-compares --codegen-units 16)
limits=(-entropic=0 -rss_limit_mb=512 -malloc_limit_mb=64 -timeout=10)
cargo fuzz build "${options[@]}"

fuzz() {
  cargo fuzz run "${options[@]}" "$@" "${limits[@]}" 2>"$work/log" ||
    { tail -n 80 "$work/log" >&2 && exit 1; }
}
statistic() { sed -n "s/^stat::$1: *//p" "$work/log"; }

TIMEFORMAT='%U + %S'
printf '%-15s %8s %18s %12s %9s\n' target seconds 'processor seconds' executions 'peak MiB'
for target in "${targets[@]}"; do
  corpus=fuzz/corpus/$target
  mkdir -p "$work/$target" "$work/least" "$corpus"
  limit=$(((seconds * shares[$target] + total - 1) / total))
  { time fuzz "$target" "$work/$target" "$corpus" -- "-max_total_time=$limit" -print_final_stats=1 2>&3; } 3>&2 2>"$work/time"
  printf '%-15s %8s %18s %12s %9s\n' "$target" "$limit" "$(cat "$work/time")" \
    "$(statistic number_of_executed_units)" "$(statistic peak_rss_mb)"
  if $minimise; then
    # An input is kept for an edge of its own, not for how often it takes one.
    fuzz "$target" "$work/least" "$corpus" "$work/$target" -- -set_cover_merge=1 -use_counters=0
    rm -r "$corpus"
    mkdir "$corpus"
    mv "$work/least" "$corpus/seeds"
  fi
done
