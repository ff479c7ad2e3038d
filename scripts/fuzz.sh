#!/usr/bin/env bash
# usage: fuzz.sh formula|scenario|strategy|proofs|tree [SECONDS]
# Needs `cargo install cargo-fuzz`. No sanitizer runs, since the project has no unsafe code.
set -euo pipefail
cd "$(dirname "$0")/.."

target=${1:?name a target: formula, scenario, strategy, proofs or tree}
corpus=.fuzz/corpus/$target
mkdir -p "$corpus"
case $target in
  formula) printf 'min(1, 2/s) + arccos(−1e-3)^2·π - 90°' >"$corpus/seed" ;;
  scenario) for seed in crates/scenario/builtins/*.toml scenarios/{examples,literature}/*.toml; do cp "$seed" "$corpus"; done ;;
  proofs)
    { sed -n 1,2p results/proofs.csv; grep -v ',,,,,$' results/proofs.csv | tail -n +2; } >"$corpus/seed"
    { echo 'A title;;'; sed -n '1p;60p' results/proofs.csv | tr ,. ';,' | sed 's/$/;note/'; } >"$corpus/spreadsheet"
    ;;
  tree)
    sed -n '/^evac proof by/,/^end$/p' docs/questions.md >"$corpus/seed"
    sed 's/regular.*/disk/; s/exit corners/exit anywhere/' "$corpus/seed" >"$corpus/disk"
    find results/trees -size -8k -name '*.tree' -exec cp {} "$corpus" ';'
    ;;
esac
cargo fuzz run --fuzz-dir .fuzz --sanitizer none "$target" -- -max_total_time="${2:-600}" -timeout=20
