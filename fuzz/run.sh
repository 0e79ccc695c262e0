#!/bin/sh
# Usage: fuzz/run.sh text|spss|sheet [SECONDS]
# Fuzzes the reader from seeds of one format. Needs a C++ compiler and unzip; stable Rust is enough.
set -eu
cd "$(dirname "$0")"
format=${1:?give text, spss or sheet}
fixtures=../tests/reading/fixtures
corpus=corpus/$format
mkdir -p "$corpus" artifacts
case $format in
  text) cp seeds/* "$corpus" ;;
  spss) cp "$fixtures"/*sav "$corpus" ;;
  sheet) unzip -p "$fixtures/clean.ods" content.xml >"$corpus/content.xml" ;;
  *) echo "give text, spss or sheet" >&2 && exit 2 ;;
esac

# Only our own code is instrumented, so that coverage steers towards it.
cargo rustc --bin edgewise-fuzz -- -Cpasses=sancov-module \
  -Cllvm-args=-sanitizer-coverage-level=4 -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
  -Cllvm-args=-sanitizer-coverage-pc-table -Cllvm-args=-sanitizer-coverage-trace-compares
exec "${CARGO_TARGET_DIR:-target}/debug/edgewise-fuzz" "$corpus" -artifact_prefix=artifacts/ \
  -max_total_time="${2:-600}" -timeout=30 -len_control=0 -print_final_stats=1
