#!/usr/bin/env bash
# Builds and runs a crate outside the checkout whose only dependency is lexgen-runtime: first from
# this repository's last commit by git URL, then from the output of `cargo package --workspace`.
#
# Arguments go to `cargo package`: --allow-dirty packages uncommitted changes, and --no-verify
# leaves out Cargo's own build of each package, which takes most of the time.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT

# All three builds share the workspace's target directory, which already holds most dependencies.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}
version=$(cd "$root" && cargo pkgid --package lexgen-runtime | sed 's/.*[#@]//')

# Runs the example of the runtime's README, given the crate's name and the end of its manifest.
run_user() {
    mkdir -p "$outside/$1/src"
    cd "$outside/$1"
    cat >Cargo.toml <<MANIFEST
[package]
name = "$1"
edition = "2024"

[profile.dev]
debug = "line-tables-only"

$2
MANIFEST
    {
        echo 'fn main() {'
        sed -n '/^```rust$/,/^```$/{/^```/!p;}' "$root/lexgen-runtime/README.md"
        echo 'println!("{} tokens", tokens.len()); }'
    } >src/main.rs
    test "$(cargo run --quiet)" = "2 tokens"
    echo "$1: ok"
}

run_user from-git "[dependencies]
lexgen-runtime = { git = \"file://$root\", rev = \"$(git -C "$root" rev-parse HEAD)\" }"

cd "$root"
cargo package --workspace "$@"
patches=
for crate in lexgen-core lexgen-codegen lexgen-macro lexgen-runtime; do
    tar -xzmf "$CARGO_TARGET_DIR/package/$crate-$version.crate" -C "$outside"
    for file in README.md LICENSE-APACHE LICENSE-MIT; do
        test -s "$outside/$crate-$version/$file" || { echo "$crate lacks $file" >&2; exit 1; }
    done
    patches+="$crate = { path = \"../$crate-$version\" }"$'\n'
done

run_user from-packages "[dependencies]
lexgen-runtime = \"=$version\"

[patch.crates-io]
$patches"
