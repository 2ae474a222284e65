#!/usr/bin/env bash
# Builds langs for Windows, and tests it under Wine. Needs wine and gcc-mingw-w64-x86-64.
set -euo pipefail
cd "$(dirname "$0")/../.."
target=x86_64-pc-windows-gnu

# Wine gets a Windows of its own here, and is told not to offer .NET or a browser.
export WINEPREFIX=$PWD/target/cross/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="
export LC_ALL=C.UTF-8
mkdir -p "$WINEPREFIX"
# Its server is kept running, or it would start and stop with every program.
wineserver --kill || true
wineserver --persistent
trap 'wineserver --kill' EXIT
wine wineboot >/dev/null 2>&1
library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
if [ ! -e "$library" ]; then
  x86_64-w64-mingw32-gcc -shared -o "$library" tests/platforms/process_prng.c -ladvapi32
fi

export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
scripts/cross.sh "$target" test --locked --workspace --test cli -- \
  cases:: engines:: grader:: limits:: windows::
tests/platforms/same-answers.sh wine "$PWD/target/cross/$target/debug/langs.exe"

# One seed makes up the same cases on both systems.
generated=target/cross/generated
rm -rf "$generated"
for language in brainiac bot policalc stokhos; do
  options=(generate "$language" --seed 1 --count 15 --errors 30 --extended --out)
  "${CARGO_TARGET_DIR:-target}/debug/langs" "${options[@]}" "$generated/own/$language" >/dev/null
  wine "target/cross/$target/debug/langs.exe" "${options[@]}" "$generated/other/$language" >/dev/null
done
diff -r "$generated/own" "$generated/other"
echo "The generated cases are the same"
