#!/usr/bin/env bash
# Measures every figure of docs/performance.md, in about five minutes. Keep the machine idle.
set -euo pipefail
cd "$(dirname "$0")/.."

source scripts/python-env.sh
cargo build --release --locked --bins --examples
install_module --release
python scripts/bench.py "${CARGO_TARGET_DIR:-target}/release/evac"
