#!/usr/bin/env bash
# Builds langs for 64-bit ARM, and tests it under qemu. Needs qemu-user and gcc-aarch64-linux-gnu.
set -euo pipefail
cd "$(dirname "$0")/../.."
target=aarch64-unknown-linux-gnu
langs=$PWD/target/cross/$target/debug/langs
export QEMU_LD_PREFIX=${QEMU_LD_PREFIX:-/usr/aarch64-linux-gnu}
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64

# Only the optimiser turns the kernels into vector instructions.
kernels=profile.dev.package.langs-vector
# These tests of the engines fail unless machine code runs. The skipped ones start langs, and a
# program under qemu cannot start another for ARM.
scripts/cross.sh "$target" test --locked --workspace --test cli \
  --config "$kernels.opt-level=3" --config "$kernels.debug-assertions=false" \
  --config "$kernels.overflow-checks=false" -- \
  engines:: --skip end_at_once --skip an_endless_drop --skip spends_the_steps

# qemu lists the instructions that it runs, under the name of their function.
log=$PWD/target/cross/instructions.log
echo "sum(sample('exp(normal(0, 1))', 5000))" |
  qemu-aarch64 -d in_asm -D "$log" "$langs" stokhos --threads 1 >/dev/null
if ! grep -Eq 'fmul +v[0-9]+\.2d' "$log"; then
  echo "The sampler ran no NEON multiplication: see $log" >&2
  exit 1
fi

tests/platforms/same-answers.sh qemu-aarch64 "$langs"
