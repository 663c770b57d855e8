#!/usr/bin/env bash
# Runs a command with Cargo set up for another target:
#
#     scripts/target.sh wasm32-unknown-unknown cargo test --package lexgen-runtime --lib
#
# A target that rustup has installed is used as it is. For any other, this needs Debian 12 on x86-64:
# it installs Debian's compiler, and where Debian has no standard library for the target, builds one.
# TARGET_RUSTFLAGS adds flags for the target alone. SYSROOT_OPT_LEVEL=3 optimizes a library that is
# built here, which takes twice as long and matters only to a measurement.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
target=$1
shift
variable=CARGO_TARGET_$(tr 'a-z.-' 'A-Z__' <<<"$target")
flags=${TARGET_RUSTFLAGS:-}
opt_level=${SYSROOT_OPT_LEVEL:-0}

install() {
    dpkg --status "$@" >/dev/null 2>&1 && return
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    for package in "$@"; do
        [[ $package != *:* ]] || "${as_root[@]}" dpkg --add-architecture "${package#*:}"
    done
    "${as_root[@]}" apt-get update >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@" >&2
}

# Builds the standard library by way of an empty crate, and keeps it where `--sysroot` looks.
build_sysroot() {
    local libraries=$1 crates=$2 empty
    empty=$(mktemp -d)
    printf '[package]\nname = "empty"\nedition = "2024"\n[lib]\npath = "lib.rs"\n' >"$empty/Cargo.toml"
    echo '#![no_std]' >"$empty/lib.rs"
    printf '[profile.release]\nopt-level = %s\n' "$opt_level" >>"$empty/Cargo.toml"
    (cd "$empty" && RUSTC_BOOTSTRAP=1 cargo build --quiet --release --target "$target" --target-dir out -Zbuild-std="$crates")
    mkdir -p "$libraries.partial"
    find "$empty/out/$target" -name '*-*.r[lm]*' ! -name 'libempty*' -exec cp {} "$libraries.partial" \;
    mv "$libraries.partial" "$libraries"
    rm -rf "$empty"
}

architecture=
case $target in
powerpc-unknown-linux-gnu)
    install gcc-powerpc-linux-gnu libc6-dev-powerpc-cross qemu-user
    export "${variable}_LINKER=powerpc-linux-gnu-gcc" "${variable}_RUNNER=qemu-ppc -L /usr/powerpc-linux-gnu"
    crates=std,panic_unwind,test
    ;;
aarch64-unknown-linux-gnu)
    install gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
    export "${variable}_LINKER=aarch64-linux-gnu-gcc" "${variable}_RUNNER=qemu-aarch64"
    architecture=arm64
    ;;
i686-unknown-linux-gnu) architecture=i386 ;;
armv7-unknown-linux-gnueabihf) architecture=armhf ;;
wasm32-unknown-unknown)
    command -v node >/dev/null || install nodejs
    export "${variable}_RUNNER=node $root/scripts/run-wasm-tests.mjs"
    # Debian's compiler comes without this linker.
    export "${variable}_LINKER=$(rustc --print target-libdir)/../bin/rust-lld"
    crates=std,panic_abort,test
    ;;
*-none*) crates=core,alloc ;;
*-uefi) crates=std,panic_abort ;;
*) crates=std,panic_unwind ;;
esac

if [ ! -d "$(rustc --print target-libdir --target "$target")" ]; then
    install rustc-web rust-web-src ${architecture:+"libstd-rust-web-dev:$architecture"}
    export RUSTC=/usr/bin/rustc
    if [ -z "$architecture" ]; then
        sysroot=$root/target/sysroot-$($RUSTC --version | cut -d' ' -f2)-O$opt_level
        libraries=$sysroot/lib/rustlib/$target/lib
        [ -d "$libraries" ] || build_sysroot "$libraries" "$crates"
        flags+=" --sysroot $sysroot"
    fi
fi

# With a directory of its own, another compiler does not make the usual one build everything again.
export CARGO_TARGET_DIR=$root/target/cross CARGO_BUILD_TARGET=$target "${variable}_RUSTFLAGS=$flags"
exec "$@"
