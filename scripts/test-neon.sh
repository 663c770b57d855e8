#!/usr/bin/env bash
# Runs the tests on 64-bit Arm under qemu: that part of `test-targets.sh`.
exec "$(dirname "$0")/test-targets.sh" aarch64-unknown-linux-gnu
