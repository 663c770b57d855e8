#!/usr/bin/env bash
# Builds derived lexers for each supported target, with each set of features that the target allows,
# and runs the tests on those that can be emulated. That shows correctness, not speed.
#
#     scripts/test-targets.sh [--quick] [TARGET ...]
#
# --quick leaves out the optimized builds and the random rule sets.
# `target.sh` says what this needs. `miri` stands for this machine with the `cfg` that Miri sets.
set -euo pipefail
cd "$(dirname "$0")/.."

all=(
    wasm32-unknown-unknown powerpc-unknown-linux-gnu aarch64-unknown-linux-gnu i686-unknown-linux-gnu
    armv7-unknown-linux-gnueabihf x86_64-unknown-uefi x86_64-unknown-none aarch64-unknown-none-softfloat
    thumbv6m-none-eabi thumbv7em-none-eabihf riscv32imc-unknown-none-elf riscv64gc-unknown-none-elf miri
)
is_quick=false profiles=(dev release)
if [ "${1:-}" = --quick ]; then
    is_quick=true profiles=(dev)
    shift
fi
[ $# -gt 0 ] || set -- "${all[@]}"

# Emulation is slow. These seeds take each theme of the random rule sets once.
export LEXGEN_SEEDS=${LEXGEN_SEEDS:-0..11}

on() {
    echo "== [${SECONDS} s] $target${TARGET_RUSTFLAGS:+ $TARGET_RUSTFLAGS}: cargo $*"
    TARGET_RUSTFLAGS="${TARGET_RUSTFLAGS:-} -Dwarnings" scripts/target.sh "$target" cargo "$1" --quiet --locked "${@:2}"
}

# A crash in code generation shows in no check, and some show only with the optimizer or without.
build() {
    for features in "$@"; do
        for profile in "${profiles[@]}"; do
            on build --package lexgen-targets --profile $profile --no-default-features --features "$features"
        done
    done
}

run_tests() {
    on test --package lexgen-runtime --package lexgen-targets --lib
    if $is_quick; then return; fi
    on test --package lexgen-proof --test even --test odd --test constructs
    [ $# = 0 ] || on test --package lexgen-workspace "$@"
}

for target in "$@"; do
    case $target in
    wasm32-*)
        for TARGET_RUSTFLAGS in "" -Ctarget-feature=+simd128; do
            export TARGET_RUSTFLAGS
            build "" alloc std
            run_tests
        done
        unset TARGET_RUSTFLAGS
        ;;
    powerpc-* | aarch64-*-linux-*)
        build "" alloc std rayon
        run_tests --test adaptors --test derive --test stream --test whole
        ;;
    miri)
        target=$(rustc --print host-tuple)
        TARGET_RUSTFLAGS="--cfg miri" build "" alloc std rayon
        ;;
    *-none*) build "" alloc ;;
    *-uefi) build "" alloc std ;;
    *) build "" alloc std rayon ;;
    esac
done
echo "== [${SECONDS} s] done"
