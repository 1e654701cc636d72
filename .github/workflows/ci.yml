name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * 1"

permissions:
  contents: read

jobs:
  tests-and-gate:
    runs-on: ubuntu-latest
    # The known-failures files are those of Debian 12's ecCodes and GRIBEX.
    container: rust:1.95-bookworm
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # The release check reads the commits of earlier releases.
      - run: git config --global --add safe.directory "$PWD"
      - uses: mamba-org/setup-micromamba@v3
      - run: rustup component add clippy rustfmt
      - run: .ci/run
        env:
          REAL_GRIB: ""

  # Its tool takes minutes to compile, so it is not a part of .ci/run.
  api:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory "$PWD"
      - run: scripts/setup.sh release
      - run: scripts/check_release.sh --api

  fuzz:
    if: github.event_name == 'schedule'
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: scripts/setup.sh fuzz
      - run: scripts/fuzz_campaign.sh --keep-corpus 1800
      - uses: actions/upload-artifact@v7
        if: failure()
        with:
          name: failing-inputs
          path: fuzz/artifacts
