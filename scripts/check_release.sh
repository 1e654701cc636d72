#!/usr/bin/env bash
# Shows that what was written against each release still works: the adapter in its manual, with the
# known-failures file that the release blessed for it. With --api, it is the programs that use its crates.
# Needs a clone with its history; then a debug build and `scripts/setup.sh native`, or `setup.sh release`.
set -euo pipefail
cd "$(dirname "$0")/.."
declare -A commits=([1.0.0]=45e11b0 [1.1.0]=7832c62)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Left to itself, cargo-semver-checks would compile the dependencies anew for each crate and version.
describe_crates() {
  rm -rf target/doc
  # JSON is an unstable output of rustdoc, which .cargo/config.toml allows.
  RUSTDOCFLAGS='-Z unstable-options --output-format json --document-hidden-items --cap-lints allow' \
    cargo doc --quiet --locked --no-deps --lib --document-private-items --all-features \
    --workspace --exclude grib1-fuzz --manifest-path "$1/Cargo.toml" --target-dir target
  mkdir "$2"
  mv target/doc/grib1_*.json "$2"
}

check_api() {
  [ -d "$work/new" ] || describe_crates . "$work/new"
  describe_crates "$old" "$old/api"
  for crate in grib1_local grib1_local_vectors grib1_conformance; do
    cargo semver-checks --release-type minor \
      --baseline-rustdoc "$old/api/$crate.json" --current-rustdoc "$work/new/$crate.json"
  done
}

check_adapter() {
  # shellcheck disable=SC2016 # The backquotes are Markdown's.
  sed -n '/^```python$/,/^```$/{/^```/!p}' "$old/docs/testing-your-implementation.md" >"$old/adapter.py"
  target/debug/grib1-conformance run --adapter ".tools/peers/bin/python '$old/adapter.py'" \
    --known-failures "conformance/tests/stored/$version-manual/known-failures.txt" >"$old/report" ||
    { cat "$old/report" && exit 1; }
  grep UNCHANGED "$old/report"
}

for version in "${!commits[@]}"; do
  old=$work/$version
  mkdir "$old"
  git archive "${commits[$version]}" | tar -x -C "$old"
  if [ "${1:-}" = --api ]; then check_api; else check_adapter; fi
done
