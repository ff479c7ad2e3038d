#!/usr/bin/env bash
# Checks that the libraries' interfaces break nothing of the released versions.
# Needs `cargo install cargo-semver-checks`, and the history back to those commits.
set -euo pipefail
cd "$(dirname "$0")/.."

first=(agent-motion disk-bounds evac-figures evac-scenario exit-placement scalar-search strategy-search)
second=("${first[@]}" evac-batch evac-lower-bounds evac-paper evac-proof-check evac-tables)
third=("${second[@]}" evac-files evac-records)
# The tool reports an item that has moved to a `compat` module as newly hidden; that breaks no caller.
cargo semver-checks --baseline-rev 6b16069 --release-type minor "${first[@]/#/--package=}"
cargo semver-checks --baseline-rev 482cbb1 --release-type minor "${second[@]/#/--package=}"
cargo semver-checks --baseline-rev 922b36c --release-type minor "${third[@]/#/--package=}"
