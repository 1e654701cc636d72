#!/usr/bin/env bash
# Installs the optional peers and tools on Debian 12. Building and testing need none of them.
#
#   scripts/setup.sh [native] [lint] [java] [fuzz] [browser] [pupygrib] [portability] [wheel]
#                    [release] [peers] [analysis]
#
# With no argument it installs every group. What does not come from apt goes into .tools/.
set -euo pipefail
cd "$(dirname "$0")/.."

apt_install() {
  local missing=() package sudo=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" -eq 0 ] || sudo=(sudo)
  [ -n "${is_apt_updated:-}" ] || "${sudo[@]}" apt-get update -qq
  is_apt_updated=yes
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

pip_install() {
  local folder=.tools/$1
  shift
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
  [ -x "$folder/bin/pip" ] || python3 -m venv "$folder"
  "$folder/bin/pip" install --quiet --disable-pip-version-check "$@"
}

conda_install() {
  local folder=$PWD/.tools/$1
  shift
  if ! command -v micromamba >/dev/null; then
    echo "error: $* come from conda-forge, which needs micromamba on PATH" >&2
    exit 2
  fi
  [ -d "$folder/conda-meta" ] || micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "$@"
}

cargo_install() {
  command -v "$1" >/dev/null ||
    cargo install --quiet --locked --debug --config profile.dev.debug=false \
      --config 'profile.dev.package."*".opt-level=0' "$1" --version "$2"
}

install() {
  case $1 in
    native)
      apt_install libeccodes-tools libeccodes-data libemos0d libemos-data proj-bin
      conda_install eccodes-2.48 eccodes=2.48.0
      pip_install peers eccodes==2.50.1 eccodeslib==2.50.0.34 eckitlib==2.5.0.34 pygrib==2.1.8 numpy==2.4.6
      ;;
    lint)
      apt_install shellcheck
      pip_install lint ruff==0.17.8 mypy==2.5.0 numpy==2.4.6
      ;;
    java)
      command -v javac >/dev/null || apt_install default-jdk-headless
      apt_install libgoogle-gson-java
      conda_install netcdf-java --no-deps netcdf-java=5.9.1.1
      ;;
    fuzz) cargo_install cargo-fuzz 0.13.2 ;;
    browser)
      apt_install chromium chromium-driver
      pip_install browser selenium==4.51.0
      ;;
    portability)
      local minimum
      minimum=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
      conda_install portability actionlint "rust=$minimum" "rust-std-x86_64-pc-windows-msvc=$minimum"
      ;;
    pupygrib) pip_install pupygrib pupygrib==0.9.0 numpy==2.4.6 ;;
    wheel) pip_install wheel maturin==1.17.1 ;;
    release) cargo_install cargo-semver-checks 0.51.0 ;;
    peers)
      install native
      install java
      apt_install gdal-bin python3-gdal cdo libcdi0
      pip_install peers pupygrib==0.9.0 cfgrib==0.9.15.1 xarray==2026.9.0 numpy==2.4.6
      # An earlier release, for docs/findings.md.
      pip_install pupygrib-0.8 pupygrib==0.8.0 numpy==2.4.6
      # It uses np.NaN, which NumPy 2 has removed.
      pip_install pyeccodes pyeccodes==0.1.1 numpy==1.26.4
      # Unlike Debian's, this build reads and writes GRIB 1 with its own codec.
      conda_install cdo-2.5 cdo=2.5.0
      conda_install gdal-3.12 gdal=3.12.3 libgdal-grib=3.12.3
      conda_install pynio pynio=1.5.5 python=3.10
      cargo build --quiet --locked --bins --examples --manifest-path conformance/adapters/rust/Cargo.toml
      ;;
    analysis)
      apt_install time
      cargo_install cargo-mutants 27.1.0
      conda_install llvm "llvm-tools=$(rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')"
      ;;
    *)
      echo "error: no group is called $1" >&2
      exit 2
      ;;
  esac
}

[ $# -gt 0 ] || set -- native lint java fuzz browser pupygrib portability wheel release peers analysis
for group in "$@"; do
  echo "setup: $group"
  install "$group"
done
