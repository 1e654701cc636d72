#!/usr/bin/env bash
# Builds every fuzz target for OSS-Fuzz or ClusterFuzzLite, with its seeds and its dictionary.
#
# They run a copy of this file in the root of the sources. They name the folder for the results in
# OUT, and their own libFuzzer in the variables that libfuzzer-sys reads.
set -euo pipefail
: "${OUT:?name the folder for the fuzz targets}"

host=$(rustc --print host-tuple)
build=${WORK:-target}/fuzzers
cargo fuzz build --features all-targets --release --debug-assertions --codegen-units 16 \
  --sanitizer "${SANITIZER:-address}" --target "$host" --target-dir "$build"

for target in $(cargo fuzz list); do
  cp "$build/$host/release/$target" "$OUT/"
  seeds=$OUT/${target}_seed_corpus.zip
  rm -f "$seeds"
  zip --quiet --junk-paths --recurse-paths "$seeds" "fuzz/corpus/$target/seeds"
  printf '[libfuzzer]\nmax_len = 8192\n' >"$OUT/$target.options"
done
cp fuzz/dictionaries/*.dict "$OUT/"
