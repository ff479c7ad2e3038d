#!/usr/bin/env bash
# Measures the tables of docs/performance.md, in about five minutes after the builds. It needs Chromium.
# Keep the machine idle.
set -euo pipefail
cd "$(dirname "$0")/.."

source scripts/python-env.sh
cargo build --release --locked --bins --examples
install_module --release
scripts/build-web.sh
python scripts/bench.py "${CARGO_TARGET_DIR:-target}/release/evac"
python scripts/page_bench.py target/web/evac.html
