#!/usr/bin/env bash
# usage: fuzz.sh formula|scenario|strategy [SECONDS]
# Needs `cargo install cargo-fuzz`. No sanitizer runs, since the project has no unsafe code.
set -euo pipefail
cd "$(dirname "$0")/.."

target=${1:?name a target: formula, scenario or strategy}
corpus=.fuzz/corpus/$target
mkdir -p "$corpus"
case $target in
  formula) printf 'min(1, 2/s) + arccos(−1e-3)^2·π - 90°' >"$corpus/seed" ;;
  scenario) cp crates/scenario/builtins/*.toml scenarios/examples/*.toml scenarios/records/record-1.40.toml "$corpus" ;;
esac
cargo fuzz run --fuzz-dir .fuzz --sanitizer none "$target" -- -max_total_time="${2:-600}" -timeout=20
