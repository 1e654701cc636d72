# Copy this to .github/workflows/ in your library's repository, and fill in the capitals and the paths.
# Nothing is published, so OWNER and COMMIT name your own copy of this repository on GitHub.
name: GRIB 1 conformance

on: [push, pull_request]

permissions:
  contents: read

jobs:
  conformance:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      # Build or install your library here.
      - uses: OWNER/grib1-conformance/.github/actions/gate@COMMIT
        with:
          adapter: python3 tests/adapter.py
          known-failures: tests/known-failures.txt
          arguments: --level common # The same as when you blessed.
          # The path or address of the suite's wheel. Without this line the suite is compiled, which takes minutes.
          wheel: WHEEL
