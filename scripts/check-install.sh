#!/usr/bin/env bash
# Checks that the committed tree, installed from git and from its packages, works outside the
# checkout. It builds three times, and takes several minutes.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR="$scratch/target"

try_out() (
  mkdir "$1/desk" && cd "$1/desk"
  ../bin/evac run half-chord --set s=4 | grep 2.163222955
  ../bin/evac report fast-chord
  grep -q '<svg' results/runs/fast-chord/report.html
  ../bin/evac reproduce --out paper >/dev/null
  grep -q '^1.8,' paper/records.csv
)

cargo install --locked --git "file://$PWD" --root "$scratch/from-git"
try_out "$scratch/from-git"

cargo package --workspace --exclude evac-python --exclude evac-web --locked
mkdir "$scratch/packages" && cd "$scratch/packages"
for package in "$CARGO_TARGET_DIR"/package/*.crate; do tar -xzf "$package"; done
# The libraries are taken from their packages, as they would be from a registry.
patches=()
for folder in */; do
  name=${folder%-*}
  [ "$name" = evac ] || patches+=(--config "patch.crates-io.$name.path='$PWD/$folder'")
done
cargo install --path evac-[0-9]*/ "${patches[@]}" --root "$scratch/from-packages"
try_out "$scratch/from-packages"

echo "both installations work"
