#!/usr/bin/env bash
# Builds the wheel, and uses it as someone without Rust would: in a new Python environment far from
# the checkout, it runs the suite, the manual's two adapters and the commands of the Action.
# Needs `scripts/setup.sh wheel`. With --release the wheel is the optimised one that users get.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

.tools/wheel/bin/maturin build --quiet "$@" --manifest-path conformance/Cargo.toml --out "$work"
cp conformance/adapters/python/example.py "$work/adapter.py"
cp conformance/adapters/python/example_writer.py "$work/writer.py"
cp conformance/tests/cases/damaged-middle.grib "$work"
cd "$work"
python3 -m venv env
export PATH=$work/env/bin:/usr/bin:/bin
pip install --quiet --disable-pip-version-check ./*.whl \
  pygrib==2.1.8 eccodes==2.50.1 eccodeslib==2.50.0.34 eckitlib==2.5.0.34 numpy==2.4.6

# expect STATUS TEXT COMMAND...
expect() {
  local status=0
  "${@:3}" >report 2>&1 || status=$?
  if [ $status -ne "$1" ] || ! grep -F "$2" report; then
    cat report
    echo "error: expected status $1 and \"$2\", and the status was $status" >&2
    exit 1
  fi
}

expect 0 PASSED grib1-conformance run --strict
expect 0 PASSED grib1-conformance run --impl eccodes --filter 'd10/*/baseline'
expect 1 'error[' grib1-conformance check damaged-middle.grib
grib1-conformance completions bash | bash -n
expect 1 'places are wrong when rows run from east to west' \
  grib1-conformance run --adapter 'python3 adapter.py' --filter 'latlon/*/scanning/*'
expect 1 'values are written wrongly' \
  grib1-conformance run --adapter 'python3 writer.py' --filter 'packing/pack/constant/*'

# These are the variables that GitHub gives the Action.
export GITHUB_ACTION_PATH=$checkout/.github/actions/gate GITHUB_STEP_SUMMARY=$work/summary.md RUNNER_TEMP=$work
export ADAPTER='python3 adapter.py' ARGUMENTS='--group latlon --filter */scanning/*' KNOWN_FAILURES=known.txt
WHEEL=$(echo ./*.whl)
export WHEEL
expect 0 BLESSED grib1-conformance run --adapter "$ADAPTER" --group latlon --known-failures known.txt --bless
pip uninstall --quiet --yes grib1-conformance
expect 0 UNCHANGED "$GITHUB_ACTION_PATH/gate.sh"
sed -i 's/latitudes.flat, longitudes.flat/longitudes.flat, latitudes.flat/' adapter.py
expect 1 FAILED "$GITHUB_ACTION_PATH/gate.sh"
grep -q UNCHANGED summary.md
grep -q FAILED summary.md
