#!/usr/bin/env bash
# Installs the peers, runs the suite against each, and rebuilds the matrix: the tables in
# docs/matrix.md and README.md, the picture docs/fault.png, and the page
# target/matrix/matrix.html beside the reports.
# Each reader is also given what each writer wrote.
#
#   scripts/build_matrix.sh            tests every peer
#   scripts/build_matrix.sh NAME...    tests these, and any whose report is missing or outdated
#   scripts/build_matrix.sh outdated   tests only those
#
# SUITE names a grib1-conformance to use in place of a new release build.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/peers.sh
source scripts/peers.sh

for name in "$@"; do
  if [[ " ${peers[*]} outdated " != *" $name "* ]]; then
    echo "error: no peer is called $name; they are ${peers[*]}" >&2
    exit 2
  fi
done
scripts/setup.sh peers browser
[ -n "${SUITE:-}" ] || cargo build --quiet --release --locked
suite=${SUITE:-target/release/grib1-conformance}
out=target/matrix
mkdir -p $out

digest_of() { python3 -c 'import json, sys; print(json.load(sys.stdin)["suite"]["digest"])'; }
digest=$("$suite" run --filter d10/decode/baseline --format json | digest_of)

is_current() { [ -f "$out/$1.json" ] && [ "$(digest_of <"$out/$1.json")" = "$digest" ]; }

# listed NAME MEMBER: a list in the peer's reply to hello, joined with commas.
listed() {
  python3 -c 'import json, sys; print(*json.load(sys.stdin)["implementation"].get(sys.argv[1], []), sep=",")' "$2" <"$out/$1.json"
}

# report_to FILE NAME [FLAG...]
report_to() {
  local file=$1
  shift
  rm -f "$file"
  # Status 1 only says that the peer has faults. PyNIO needs 9 s of a core for some Gaussian areas.
  run_peer "$suite" "$@" --timeout 60 --format json >"$file.part" || [ $? -eq 1 ] || return
  mv "$file.part" "$file"
}

test_peer() {
  local start=$SECONDS
  rm -rf "$out/written/$1" "$out/read"
  report_to "$out/$1.json" "$1" || return 0
  if [ -n "$(listed "$1" writes)" ]; then
    report_to "$out/$1.pack" "$1" --filter '*/pack/*' --save-written "$out/written/$1" || rm "$out/$1.json"
  fi
  echo "tested $1 in $((SECONDS - start)) s" >&2
}

wait_for_a_core() { while [ "$(jobs -rp | wc -l)" -ge "$(nproc)" ]; do wait -n || true; done; }

# One peer a core. Those that come last in the matrix are the slowest, so they start first.
for ((index = ${#peers[@]} - 1; index >= 0; index--)); do
  name=${peers[index]}
  if [ $# -eq 0 ] || [[ " $* " == *" $name "* ]] || ! is_current "$name"; then
    wait_for_a_core
    test_peer "$name" &
  fi
done
wait

reports=()
for name in "${peers[@]}"; do
  if ! is_current "$name"; then
    echo "error: the run of $name did not finish" >&2
    exit 2
  fi
  reports+=("$out/$name.json")
done

mkdir -p $out/read
readings=()
for name in "${peers[@]}"; do
  groups=$(listed "$name" groups)
  [[ $(listed "$name" ops) == *decode* && -n $groups ]] || continue
  readings+=("$out/read/$name.json")
  if [ ! -f "$out/read/$name.json" ]; then
    wait_for_a_core
    report_to "$out/read/$name.json" "$name" --vectors $out/written --group "$groups" &
  fi
done
wait
reports+=("${readings[@]}")

# fill DOCUMENT NAME: puts standard input between the document's two marker lines of that name.
fill() {
  sed -i -e "/<!-- $2 -->/,/<!-- end of $2 -->/{//!d}" -e "/<!-- $2 -->/r /dev/stdin" "$1"
}

"$suite" matrix "${reports[@]}" >$out/matrix.html
"$suite" matrix "${reports[@]}" --format markdown --level common --group all --definition 9,10,19,29 >$out/matrix.md
"$suite" matrix "${reports[@]}" --format summary --level common >$out/short.md
fill docs/matrix.md summary <$out/short.md
fill docs/matrix.md matrix <$out/matrix.md
fill README.md matrix <$out/short.md
report_to $out/fault pygrib --filter 'latlon/decode/longitudes/across-0/358-to-1/eastward'
.tools/browser/bin/python scripts/draw_fault.py "$suite" $out/fault docs/fault.png
echo "wrote docs/matrix.md, README.md and $out/matrix.html in $SECONDS s" >&2
