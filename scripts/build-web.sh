#!/usr/bin/env bash
# Builds target/web/evac.html: the page, with the engine inside. It needs Rust and Node.js 20 or later, and
# installs the rest.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/apt.sh

target=wasm32-unknown-unknown
built=${CARGO_TARGET_DIR:-target}
build=(cargo build --locked --package evac-web --profile web --target "$target")

has_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]; }

# Where rustup cannot fetch the target, Debian's compiler builds the standard library from its source.
build_with_debians_compiler() {
  [ -x /usr/bin/rustc ] && [ -d /usr/lib/rustlib/src ] || apt_install rustc-web rust-web-src
  local linker=("$(rustc --print sysroot)"/lib/rustlib/*/bin/rust-lld)
  RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=${linker[0]} \
    "${build[@]}" -Zbuild-std=std,panic_abort --target-dir "$built/debian"
}

command -v npm >/dev/null || apt_install nodejs npm
npm ci --prefix crates/web/page --no-audit --no-fund --loglevel=error

# Without this, the engine's panic messages would carry the builder's home folder.
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
if ! has_target && [ ! -d "$built/debian" ]; then
  # On some networks the download neither succeeds nor fails.
  patience=()
  ! command -v timeout >/dev/null || patience=(timeout 60)
  ${patience[@]+"${patience[@]}"} rustup target add "$target" || true
fi
if has_target; then
  "${build[@]}"
  engine=$built/$target/web/engine.wasm
else
  build_with_debians_compiler
  engine=$built/debian/$target/web/engine.wasm
fi

cargo run --locked --quiet --profile tool --package evac-web --example bind -- "$engine" crates/web/page/generated
node crates/web/page/build.mjs target/web/evac.html
