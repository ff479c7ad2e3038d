#!/usr/bin/env bash
# Builds the binary, the wheel and the page for this platform into one folder, target/dist unless one is
# named, and tries each outside the checkout. It publishes nothing.
set -euo pipefail
folder=$(mkdir -p "${1:-$(dirname "$0")/../target/dist}" && cd "$_" && pwd)
cd "$(dirname "$0")/.."
source scripts/apt.sh
source scripts/python-env.sh
[ -n "${CHROMIUM:-}" ] || command -v chromium >/dev/null || apt_install chromium

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/built"
cargo build --release --locked --package evac
cp "${CARGO_TARGET_DIR:-target}/release/evac" "$scratch/built"
maturin build --release --locked --manifest-path crates/python/Cargo.toml --out "$scratch/built"
scripts/build-web.sh
cp target/web/evac.html LICENSE-MIT LICENSE-APACHE "$scratch/built"

# Half-Chord takes 2.163222955 at the speed 4, and two robots of speed 1 need 1 + 2π/3 + √3.
try_command() {
  "$1" run half-chord --set s=4 --summary-only --quiet | grep -F 2.163222955
  "$1" solve --speeds 1,1 --effort 20000 --quiet | grep -F 4.826445
}

(
  cd "$scratch"
  try_command built/evac
  "${PYTHON:-python3}" -m venv venv
  venv/bin/pip install --quiet --disable-pip-version-check built/*.whl
  try_command venv/bin/evac
  venv/bin/python -c 'import evac; assert evac.solve([1, 1], effort=20000).lower == 4.826445'
)
EVAC="$scratch/built/evac" EVAC_PAGE="$scratch/built/evac.html" \
  pytest --quiet -p no:cacheprovider scripts/tests/test_{page,editor,figure,links,solving}.py

cp "$scratch"/built/* "$folder"
echo "tried, and now in $folder:" "$(ls "$scratch/built")"
