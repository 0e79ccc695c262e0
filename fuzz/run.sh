#!/bin/sh
# Usage: fuzz/run.sh text|spss|sheet|r|jamovi|libraries [SECONDS]
# Fuzzes the reader from seeds of one format. Needs a C++ compiler and unzip; stable Rust is enough.
set -eu
cd "$(dirname "$0")"
format=${1:?give text, spss, sheet, r, jamovi or libraries}
fixtures=../tests/reading/fixtures
corpus=corpus/$format
mkdir -p "$corpus" artifacts
case $format in
  text) cp seeds/* "$corpus" ;;
  spss) cp "$fixtures"/*sav "$corpus" ;;
  sheet) unzip -p "$fixtures/clean.ods" content.xml >"$corpus/content.xml" ;;
  r) cp "$fixtures"/typed/plain.r* "$corpus" ;;
  jamovi)
    unzip -p "$fixtures/typed/new.jasp" internal.sqlite >"$corpus/jasp"
    for part in metadata.json xdata.json data.bin; do unzip -p "$fixtures/typed/table.omv" $part && printf '\f'; done >"$corpus/jamovi"
    ;;
  libraries) cp "$fixtures"/typed/*.dta "$fixtures"/typed/*.xpt "$fixtures"/typed/*.parquet "$corpus" ;;
  *) echo "give text, spss, sheet, r, jamovi or libraries" >&2 && exit 2 ;;
esac

# Only our own code is instrumented, so that coverage steers towards it.
cargo rustc --bin edgewise-fuzz -- -Cpasses=sancov-module \
  -Cllvm-args=-sanitizer-coverage-level=4 -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
  -Cllvm-args=-sanitizer-coverage-pc-table -Cllvm-args=-sanitizer-coverage-trace-compares
exec "${CARGO_TARGET_DIR:-target}/debug/edgewise-fuzz" "$corpus" -artifact_prefix=artifacts/ \
  -max_total_time="${2:-600}" -timeout=30 -len_control=0 -print_final_stats=1
