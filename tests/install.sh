#!/usr/bin/env bash
# Installs langs outside the checkout, from its packages and from git, and runs an example of each language.
#
# usage: tests/install.sh [OPTION…], with options for `cargo install` such as --debug
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# In the checkout's target folder, cargo would find our crates built already, and miss no file.
export CARGO_TARGET_DIR=$scratch/target

try() {
  for example in brainiac/hello.br bot/hello.bot policalc/fibonacci.poli stokhos/hello.stk; do
    "$1" "$root/examples/$example" | cmp - "$root/examples/${example%.*}.out"
  done
  echo "$1 runs the examples"
}

cd "$root"
cargo package --workspace --no-verify --quiet
cd "$scratch"
# The packages name each other by version, and no registry has them, so each is patched in.
patches=()
for package in "$CARGO_TARGET_DIR"/package/*.crate; do
  tar -xzf "$package"
  folder=$(basename "$package" .crate)
  case $folder in
    langs-[0-9]*) binary=$folder ;;
    *) patches+=(--config "patch.crates-io.${folder%-*}.path='$scratch/$folder'") ;;
  esac
done
cargo install --quiet --path "$binary" --root from-packages "${patches[@]}" "$@"
try from-packages/bin/langs

cargo install --quiet --locked --git "file://$root" --root from-git "$@" langs
try from-git/bin/langs
