#!/usr/bin/env bash
# Checks that another platform's langs answers as this machine's does, byte for byte: to every
# case on each engine, and to programs full of inexact and random numbers.
#
# usage: tests/platforms/same-answers.sh EMULATOR BINARY
set -euo pipefail
cd "$(dirname "$0")/../.."
other=("$@")
cargo build --quiet --locked --workspace
own=${CARGO_TARGET_DIR:-$PWD/target}/debug/langs
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
compared=0 different=0

# answer PROGRAM ENGINE COMMAND…: prints the output, the errors and the status of one case.
answer() (
  cd "$(dirname "$1")"
  file=$(basename "$1") input=/dev/null options=()
  [ ! -e "${file%.*}.in" ] || input=${file%.*}.in
  [ ! -e "${file%.*}.args" ] || read -ra options <"${file%.*}.args" || true
  [ "$2" = default ] || options+=(--engine "$2")
  [[ $file != *.stk ]] || options=(--seed 1 "${options[@]}")
  status=0
  "${@:3}" "$file" --locale en --error-format json "${options[@]}" <"$input" 2>"$scratch/errors" || status=$?
  # Now and then Wine adds a complaint of its own, as a process ends.
  sed '/^wine client error/d' "$scratch/errors"
  echo "status $status"
  if [ "$status" = 2 ]; then
    echo "$1 was not run: $(cat "$scratch/errors")" >&2
    exit 1
  fi
)

# compare WHAT: compares the two results that are in the scratch folder.
compare() {
  compared=$((compared + 1))
  if ! diff -r "$scratch/own" "$scratch/other" >"$scratch/difference"; then
    different=$((different + 1))
    echo "DIFFERENT: $1"
    head -n 20 "$scratch/difference"
  fi
  rm -r "$scratch/own" "$scratch/other"
}

for program in {tests/cases,examples}/*/*.{br,bot,poli,stk} tests/platforms/*.{poli,stk}; do
  [ -e "$program" ] || continue
  case $program in
    *.br | *.bot) engines=(interpreter native) ;;
    *) engines=(default) ;;
  esac
  for engine in "${engines[@]}"; do
    answer "$program" "$engine" "$own" >"$scratch/own"
    answer "$program" "$engine" "${other[@]}" >"$scratch/other"
    compare "$program, on the $engine engine"
  done
done

echo "$compared compared, $different different"
[ "$different" = 0 ]
