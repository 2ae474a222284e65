#!/usr/bin/env bash
# Checks that no public item of a release has gone or changed.
#
# usage: tests/semver.sh COMMIT
#
# Left to itself, cargo-semver-checks builds each crate's dependencies anew, on both sides. Here
# rustdoc describes each whole workspace once, and the tool only compares the descriptions.
set -euo pipefail
cd "$(dirname "$0")/.."
target="$PWD/target/semver"

# describe WORKSPACE NAME: leaves the descriptions of a workspace's libraries in $target/NAME.
describe() {
  rm -rf "${target:?}/$2" "$target/doc"
  # rustdoc's JSON is not stable yet, and this is how cargo-semver-checks asks for it too.
  RUSTC_BOOTSTRAP=1 \
    RUSTDOCFLAGS="-Z unstable-options --output-format json --document-private-items --document-hidden-items --cap-lints allow" \
    cargo doc --quiet --locked --workspace --lib --no-deps --manifest-path "$1/Cargo.toml" --target-dir "$target"
  mv "$target/doc" "$target/$2"
}

rm -rf "$target/source"
mkdir -p "$target/source"
git archive "$1" | tar -x -C "$target/source"
describe "$target/source" released
describe . current

# The tool knows another crate's trait only by its name, so it takes a renamed one for a new one.
# `Kind` is an alias of `TokenKind`, and the check of `langs_syntax` sees that the alias is kept.
sed -i 's/"langs_syntax","token","Kind"/"langs_syntax","token","TokenKind"/' "$target/released/langs_imperative.json"

status=0
for released in "$target"/released/*.json; do
  basename "$released" .json
  cargo semver-checks --release-type minor \
    --baseline-rustdoc "$released" --current-rustdoc "$target/current/$(basename "$released")" || status=1
done
exit "$status"
