#!/usr/bin/env bash
# Runs the tests of the derive with the oldest version of each dependency that the published crates
# allow. A bound that is too loose shows as an error in the build, or as other tokens.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

# In a copy, since this rewrites the lock file.
tree=$root/target/lower-bounds/tree
rm -rf "$tree"
mkdir -p "$tree"
git -C "$root" ls-files -z | tar -C "$root" --null -T - -c | tar -x -C "$tree"
cd "$tree"
export CARGO_TARGET_DIR=$root/target/lower-bounds/target

# Only the published crates stay in the workspace. The tests' own dependencies would raise the versions.
sed -i -E 's|^members = .*|members = ["lexgen-*"]|; /^default-members/d; /^\[package\]/,$d' Cargo.toml
cat >>Cargo.toml <<'MANIFEST'
[package]
name = "lower-bounds"
edition = "2024"
autobenches = false
autoexamples = false

[dependencies]
lexgen-runtime = { path = "lexgen-runtime", features = ["rayon"] }

[dev-dependencies]
fastrand = "2.3"
rayon-core = "1"
MANIFEST
rm Cargo.lock
RUSTC_BOOTSTRAP=1 cargo generate-lockfile -Zminimal-versions
cargo tree --workspace --edges normal --depth 1 --no-dedupe --prefix none | grep -v '^lexgen\|^lower\|^$' | sort -u
cargo test --quiet --test derive --test whole
cargo test --quiet --package lexgen-cli
