#!/usr/bin/env bash
# Copies into each crate what its package must carry: the licences, a README, and the stored results.
# Links would not do, since a checkout on Windows may have none. A test fails if a copy is stale.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

for crate in crates/*/; do
  cp LICENSE-MIT LICENSE-APACHE "$crate"
  field() { sed -n "s/^$1 = \"\(.*\)\"/\1/p" "$crate/Cargo.toml" | head -n 1; }
  cat >"$crate/README.md" <<END
# $(field name)

$(field description).

This package is part of \`evac\`, a simulator for robots that must leave a disk or a polygon through a hidden exit.
The repository's README and its folder \`docs\` are the manual.

It is licensed under [MIT](LICENSE-MIT) or [Apache-2.0](LICENSE-APACHE), at your option.
END
done

mkdir -p crates/records/data
cp results/proofs.csv crates/records/data/
cat results/trees/*.tree >crates/records/data/trees.txt
sed '/^turn /,/^end$/d' crates/records/data/trees.txt >crates/records/data/tree-headers.txt
for file in scenarios/{best,between,face-to-face,ranges,records}/*.toml; do
  name=${file#scenarios/}
  echo "#### ${name%.toml}"
  cat "$file"
done >crates/records/data/strategies.txt
