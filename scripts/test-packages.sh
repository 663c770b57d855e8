#!/usr/bin/env bash
# Uses the published crates from outside the checkout, as a user would: first from this repository's
# last commit by git URL, then from the output of `cargo package`.
#
# Arguments go to `cargo package`: --allow-dirty packages uncommitted changes, and --no-verify
# leaves out Cargo's own build of each package and `cargo install`, which take most of the time.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT

# All builds share the workspace's target directory, which already holds most dependencies.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}
version=$(cd "$root" && cargo pkgid --package lexgen-runtime | sed 's/.*[#@]//')

# Runs the example in a README, given a name for the user's crate, the README's crate, and the end of the manifest.
run_user() {
    mkdir -p "$outside/$1/src"
    cd "$outside/$1"
    cat >Cargo.toml <<MANIFEST
[package]
name = "$1"
edition = "2024"

[profile.dev]
debug = false

$3
MANIFEST
    {
        echo 'fn main() {'
        sed -n '/^```rust$/,/^```$/{/^```/!p;}' "$root/$2/README.md"
        echo 'println!("{} tokens", tokens.len()); }'
    } >src/main.rs
    test "$(cargo run --quiet)" = "2 tokens"
    echo "$1: ok"
}

commit="git = \"file://$root\", rev = \"$(git -C "$root" rev-parse HEAD)\""
run_user from-git lexgen-runtime "[dependencies]
lexgen-runtime = { $commit }"
if grep -q '^name = "lexgen-logos' Cargo.lock; then
    echo "a user of lexgen-runtime alone builds lexgen-logos" >&2
    exit 1
fi

run_user logos-from-git lexgen-logos "[dependencies]
logos = { package = \"lexgen-logos\", $commit }"

cd "$root"
if [[ " $* " != *" --no-verify "* ]]; then
    cargo install --quiet --debug --locked --root "$outside" --git "file://$root" --rev "$(git rev-parse HEAD)" lexgen-cli
    test "$("$outside/bin/lexgen" --version)" = "lexgen $version"
    echo "cargo install: ok"
fi

crates=(lexgen-*)
cargo package "${crates[@]/#/--package=}" "$@"
patches=
mkdir "$outside/from-packages"
for crate in "${crates[@]}"; do
    tar -xzmf "$CARGO_TARGET_DIR/package/$crate-$version.crate" -C "$outside/from-packages"
    unpacked=$outside/from-packages/$crate-$version
    for file in README.md LICENSE-APACHE LICENSE-MIT; do
        test -s "$unpacked/$file" || { echo "$crate lacks $file" >&2; exit 1; }
    done
    for key in description license keywords categories readme documentation rust-version; do
        grep -q "^$key = " "$unpacked/Cargo.toml" || { echo "$crate has no $key" >&2; exit 1; }
    done
    patches+="$crate = { path = \"$unpacked\" }"$'\n'
done

run_user logos-from-packages lexgen-logos "[dependencies]
logos = { package = \"lexgen-logos\", version = \"=$version\" }

[patch.crates-io]
$patches"

run_user from-packages lexgen-runtime "[workspace]
members = [\"lexgen-*\"]

[dependencies]
lexgen-runtime = \"=$version\"

[patch.crates-io]
$patches"

# This also checks each crate. The manual must be there without the repository's docs beside it.
rm -rf "$CARGO_TARGET_DIR/doc/lexgen_runtime"
RUSTDOCFLAGS="-D warnings" cargo doc --quiet --workspace --no-deps --features lexgen-runtime/rayon
cargo check --quiet --package lexgen-cli
grep -q "Which rule wins" "$CARGO_TARGET_DIR/doc/lexgen_runtime/manual/guide/index.html"
echo "docs from packages: ok"
