#!/bin/bash
# Runs the tests of the runtime and of the generated code on 64-bit Arm, under qemu, on an x86-64
# Debian 12. It shows that the NEON code is correct, not that it is fast.
#
# It installs the packages that are missing. Arguments go to the tests, to pick some by name.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(rustc-web libstd-rust-web-dev:arm64 gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)
if ! dpkg --status "${packages[@]}" >/dev/null 2>&1; then
    as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" dpkg --add-architecture arm64
    "${as_root[@]}" apt-get update
    "${as_root[@]}" apt-get install -y --no-install-recommends "${packages[@]}"
fi

# Debian's compiler is the one that has a standard library for the target. With a directory of its
# own, it does not make the usual compiler build everything again.
export RUSTC=/usr/bin/rustc
export CARGO_TARGET_DIR=target/neon
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64

# Emulation is slow. These seeds take each theme of the random rule sets three times.
export LEXGEN_SEEDS=${LEXGEN_SEEDS:-0..33}

# The tests that are skipped say nothing about the instruction set, and would take many minutes.
cargo test --target aarch64-unknown-linux-gnu --package lexgen-runtime --package lexgen-proof --tests \
    -- --skip automata:: --skip plans:: --skip plan_size:: --skip counts:: \
    --skip combs:: --skip linear_time:: --skip stack:: "$@"
