name: GRIB 1 conformance gate
description: Tests a GRIB library, and fails if its results differ from those in a known-failures file.

inputs:
  adapter:
    description: The command that starts the library's adapter.
    required: true
  known-failures:
    description: The file that `run --bless` wrote. Without it, any failure fails the step.
  arguments:
    description: More arguments for `run`, separated by blanks, such as `--level common`.
  wheel:
    description: The path or address of the suite's wheel. Without it the suite is compiled, which takes minutes.

runs:
  using: composite
  steps:
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/gate.sh"'
      env:
        ADAPTER: ${{ inputs.adapter }}
        KNOWN_FAILURES: ${{ inputs.known-failures }}
        ARGUMENTS: ${{ inputs.arguments }}
        WHEEL: ${{ inputs.wheel }}
