#!/usr/bin/env bash
# Runs a cargo command for another target. What it builds goes to target/cross/TARGET.
#
# usage: scripts/cross.sh TARGET COMMAND [ARGUMENT…]
#
# It uses your own toolchain if that has the target (`rustup target add TARGET`). Otherwise it
# uses Debian's packages rustc-web, cargo-web and rust-web-src, and builds the standard library.
set -euo pipefail
target=$1 command=$2
shift 2
root=$(cd "$(dirname "$0")/.." && pwd)
options=(--target "$target" --target-dir "$root/target/cross")

# use_linker NAME: links with this program, if it is installed and no other has been chosen.
use_linker() {
  local variable
  variable=CARGO_TARGET_$(tr 'a-z-' 'A-Z_' <<<"$target")_LINKER
  if [ -z "${!variable:-}" ] && command -v "$1" >/dev/null; then
    export "$variable=$1"
  fi
}

if [ "$target" = aarch64-unknown-linux-gnu ]; then
  use_linker aarch64-linux-gnu-gcc
fi

if [ -d "$(rustc --print target-libdir --target "$target")" ]; then
  exec cargo "$command" "${options[@]}" "$@"
fi

if [ ! -x /usr/bin/cargo ] || [ ! -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]; then
  echo "There is no standard library for $target. Run: rustup target add $target" >&2
  exit 1
fi
if [[ $target == wasm32-* ]]; then
  # Debian's Rust has no linker of its own, and its linkers carry their version in their name.
  for linker in /usr/bin/wasm-ld /usr/bin/wasm-ld-*; do
    use_linker "$linker"
  done
fi
# Cargo and the tools that it starts, such as clippy, must all come from that one toolchain.
export PATH="/usr/bin:$PATH" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
exec /usr/bin/cargo "$command" -Zbuild-std=std,panic_abort "${options[@]}" "$@"
