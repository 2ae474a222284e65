#!/usr/bin/env bash
# Makes an archive in target/dist, with the binary, the manual, licences and shell completions.
#
# usage: scripts/dist.sh [TARGET]
set -euo pipefail
cd "$(dirname "$0")/.."
builds=${CARGO_TARGET_DIR:-$PWD/target}
host=$(rustc --print host-tuple)
target=${1:-$host}
binary=langs
[[ $target != *windows* ]] || binary=langs.exe

# Completions are printed by a langs that this machine can run.
if [ "$target" = "$host" ]; then
  cargo build --release --locked --bin langs
  built=$builds/release/$binary
  langs=("$built")
else
  scripts/cross.sh "$target" build --release --locked --bin langs
  built=target/cross/$target/release/$binary
  langs=(cargo run --quiet --locked --bin langs --)
fi

version=$("${langs[@]}" --version)
name=langs-${version#langs }-$target
folder=target/dist/$name
rm -rf "$folder" "$folder.zip" "$folder.tar.gz"
mkdir -p "$folder/completions" "$folder/licences"
cp -R "$built" README.md LICENSE-APACHE LICENSE-MIT docs examples "$folder"

for shell_and_file in bash:langs.bash zsh:_langs fish:langs.fish elvish:langs.elv powershell:langs.ps1; do
  "${langs[@]}" completions "${shell_and_file%:*}" --locale en >"$folder/completions/${shell_and_file#*:}"
done

# Each crate that is linked in gets a line in the index, and a copy of the notices that it ships.
shopt -s nullglob nocaseglob
index=$folder/licences/INDEX.txt
echo "The Rust standard library: MIT OR Apache-2.0" >"$index"
cargo tree --locked --package langs --target "$target" --edges normal,no-proc-macro \
  --prefix none --format '{p} {l}' | sed -e '/^langs[- ]/d' -e 's/ (\*)$//' | sort -u |
  while read -r crate version licence; do
    echo "$crate $version: $licence" >>"$index"
    crate=$crate-${version#v}
    for notice in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$crate"/{*licen[cs]e,copying,copyright,notice}*; do
      mkdir -p "$folder/licences/$crate"
      cp -R "$notice" "$folder/licences/$crate"
    done
  done

cd target/dist
if [[ $target == *windows* ]]; then
  archive=$name.zip
  zip -qr "$archive" "$name"
else
  archive=$name.tar.gz
  tar -czf "$archive" "$name"
fi
rm -r "$name"
echo "target/dist/$archive"
