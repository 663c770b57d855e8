#!/usr/bin/env bash
# Checks the published crates and some derived lexers with the oldest Rust that the manifests allow.
# That toolchain comes from rustup if it is installed there, and otherwise from conda-forge.
set -euo pipefail
cd "$(dirname "$0")/.."

version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
prefix=$PWD/target/rust-$version

if toolchain=$(rustup toolchain list 2>/dev/null | grep -o "^$version[^ ]*" | head -1); then
    export RUSTUP_TOOLCHAIN=$toolchain
elif [ -x "$prefix/bin/cargo" ] || micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge \
    --no-deps "rust=$version" "rust-std-$(rustc --print host-tuple)=$version" >/dev/null; then
    export PATH=$prefix/bin:$PATH
else
    echo "skipped: neither rustup nor micromamba gives Rust $version"
    exit
fi

cargo --version
cargo check --quiet --locked --target-dir target/oldest --all-features \
    --package lexgen-cli --package lexgen-logos --package lexgen-targets
