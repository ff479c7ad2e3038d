#!/usr/bin/env bash
# Rewrites results/ from the scenarios. That accepts any change in a worst case: read the diff.
set -euo pipefail
cd "$(dirname "$0")/.."

evac() { ${EVAC:-cargo run --release --locked --quiet --} "$@"; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

scripts/sync-packages.sh
evac check scenarios/paper scenarios/literature scenarios/records --baseline results/baseline.csv --update
evac check scenarios/best scenarios/between scenarios/face-to-face scenarios/ranges --baseline results/best-baseline.csv --update

evac reproduce --out results/paper >/dev/null
mv results/paper/records.csv results/records.csv
python3 scripts/best_table.py

evac report scenarios/records/record-1.80.toml --out "$scratch" >/dev/null
cp "$scratch/record-1.80/disk.svg" results/record-disk.svg
cp "$scratch/record-1.80/times.svg" results/record-times.svg

evac report scenarios/literature --no-title --out "$scratch" >/dev/null
mkdir -p results/gallery
for name in $(grep -o 'gallery/[a-z-]*' docs/gallery.md | cut -d/ -f2); do
  cp "$scratch/$name/disk.svg" "results/gallery/$name.svg"
done
