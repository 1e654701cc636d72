#!/usr/bin/env bash
# Packages the four crates, and shows that they compile from those packages alone.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
crates=(grib1-local grib1-local-vectors grib1-reference grib1-conformance)

# The check below is the verification, and reuses the dependencies that are already built.
cargo package --quiet --locked --allow-dirty --no-verify "${crates[@]/#/--package=}"
for crate in "${crates[@]}"; do
  tar -xzf "target/package/$crate-$version.crate" -C "$work" --touch
  for file in LICENSE-MIT LICENSE-APACHE README.md; do
    cmp "$file" "$work/$crate-$version/$file"
  done
done
cd "$work/grib1-conformance-$version"
cargo check --quiet --target-dir "$checkout/target" \
  --config "patch.crates-io.grib1-local.path='$work/grib1-local-$version'" \
  --config "patch.crates-io.grib1-reference.path='$work/grib1-reference-$version'" \
  --config "patch.crates-io.grib1-local-vectors.path='$work/grib1-local-vectors-$version'"
