#!/usr/bin/env bash
# Checks that the libraries' interfaces break nothing of the latest release.
# Needs `cargo install cargo-semver-checks`, and the history back to that commit.
#
# The tool cannot see the older names that `compat` modules hide, and takes a newly hidden one for removed.
# The frozen programs in crates/runner/tests/released check those.
set -euo pipefail
cd "$(dirname "$0")/.."

latest_release=b0dad87
libraries=(
  agent-motion disk-bounds evac-batch evac-figures evac-files evac-lower-bounds evac-paper evac-proof-check
  evac-records evac-scenario evac-tables exit-placement scalar-search strategy-search
)
cargo semver-checks --baseline-rev "$latest_release" --release-type minor "${libraries[@]/#/--package=}"
