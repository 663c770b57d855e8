#!/usr/bin/env bash
# Runs the tests, examples and doc examples of each released commit, unedited, against the crates in
# this working tree. A program that was written against a release must go on working.
#
#     scripts/test-released.sh [COMMIT ...]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

releases=(c14d8dc)
[ $# -gt 0 ] || set -- "${releases[@]}"

# Tests of a release that do not describe its public interface.
skipped=(
    # It compares the compiler's messages word for word.
    --skip mistakes_are_explained
    # In c14d8dc it expects a lazy rule to stop before its context holds, which was a bug.
    --skip remembered_failures_hide_no_match
)

export CARGO_TARGET_DIR=$root/target/released/target

# Turns each doc comment with an example in the release's libraries into a page of its docs.
keep_doc_examples() {
    local number=0 file
    for file in $(grep -rlE '^\s*//[/!] ```' lexgen-*/src) lexgen-*/README.md; do
        number=$((number + 1))
        case $file in
        *.rs) sed -nE 's|^\s*//[/!] ?||p' "$file" ;;
        *) cat "$file" ;;
        esac >"docs/library-$number.md"
        echo "#[doc = include_str!(\"library-$number.md\")] mod library_$number {}" >>docs/doctests.rs
    done
}

# Puts today's crates in the place of the release's. Its random tests go, since they reach inside.
use_todays_crates() {
    rm -rf lexgen-* tests/proof tests/reference tests/targets
    cp -a "$root"/lexgen-* "$root/Cargo.lock" .
    {
        printf '[workspace]\nmembers = [%s]\nresolver = "3"\n\n' "$(ls examples/tokenize/Cargo.toml 2>/dev/null | sed 's|\(.*\)/.*|"\1"|')"
        sed -n '/^\[workspace\.package\]/,/^\[package\]/p' "$root/Cargo.toml" | sed '$d'
        sed -n '/^\[package\]/,$p' Cargo.toml
    } >Cargo.today
    mv Cargo.today Cargo.toml
    find . -name Cargo.toml ! -path './lexgen-*' -exec sed -i -E 's/(lexgen-[a-z-]*"), version = "=[^"]*"/\1/' {} +
}

for commit in "$@"; do
    echo "== $commit"
    tree=$root/target/released/$commit
    rm -rf "$tree"
    mkdir -p "$tree"
    git -C "$root" archive "$commit" | tar -x -C "$tree"
    cd "$tree"
    keep_doc_examples
    use_todays_crates
    cargo test --quiet --no-fail-fast --package lexgen-workspace -- "${skipped[@]}"
    cargo test --quiet --manifest-path examples/parsers/Cargo.toml
done
