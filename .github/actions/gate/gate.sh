#!/usr/bin/env bash
# The commands of the Action: installs the suite, runs it, and puts the report in the job's summary.
set -euo pipefail

# A folder of its own, so that the library's Python environment is left as it is.
home=$(mktemp -d "$RUNNER_TEMP/grib1-conformance.XXXXXX")
python3 -m pip install --quiet --disable-pip-version-check --target "$home" \
  "${WHEEL:-$GITHUB_ACTION_PATH/../../../conformance}"

read -rd '' -a words <<<"$ARGUMENTS" || true
"$home/bin/grib1-conformance" run --adapter "$ADAPTER" --format markdown \
  ${KNOWN_FAILURES:+--known-failures "$KNOWN_FAILURES"} ${words[@]+"${words[@]}"} | tee -a "$GITHUB_STEP_SUMMARY"
