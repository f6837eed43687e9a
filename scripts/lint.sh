#!/usr/bin/env bash
# Checks formatting, clippy and rustdoc in every workspace, and nanbox-core with each set of features.

source "$(dirname "$0")/common.sh"

# One directory for all the workspaces, which have most of their dependencies in common.
export CARGO_TARGET_DIR=$PWD/target/lint
# Nothing is linked here, so libFuzzer's C++ need not be compiled.
export CUSTOM_LIBFUZZER_PATH=$CARGO_TARGET_DIR/libunused.a

# The other half of the tests' copies has the same source.
lints=(-D warnings --cfg 'test_half="first"')

clippy() {
    cargo clippy --quiet --locked "$@" -- "${lints[@]}"
}

# The pages of generated types must show none of the expansion's own names, which start with two underscores.
# Blanket impls, std's derives and the impls of optional features are left out.
reads_as_written() {
    local pages=("$CARGO_TARGET_DIR"/doc/nanbox_everyday/documented/{struct.PackedValue,enum.ValueRef,enum.ValueKind}.html)
    local text
    text=$(sed 's/id="blanket-implementations".*//; s/<[^>]*>/ /g' "${pages[@]}")
    grep -q 'as_text' <<<"$text" || fail "rustdoc shows no accessors"
    ! grep -oP "\b__(?!(gc|de|S|D|T|H|Collect|any|serializer|deserializer|tracer)\b)\w+|Self::(Nil|Text|Span|is_truthy)" <<<"$text" ||
        fail "rustdoc shows the names above"
}

for workspace in . benches fuzz scripts/sizes; do
    manifest=(--manifest-path "$workspace/Cargo.toml")
    step "rustfmt: $workspace" cargo fmt "${manifest[@]}" --all --check
    step "clippy: $workspace" clippy "${manifest[@]}" --workspace --all-targets --all-features
done
step "clippy: Lox on the packed value" clippy --package lox --all-targets
# What follows `--` reaches only our own crates.
step "clippy: wide pointers" cargo clippy --quiet --locked --package nanbox-core --package nanbox-tests \
    --lib --test faults -- "${lints[@]}" --cfg nanbox_wide_pointers

for features in --no-default-features "--no-default-features --features serde" "" --all-features; do
    read -ra core <<<"--package nanbox-core $features"
    step "check: nanbox-core $features" cargo check --quiet --locked "${core[@]}"
    step "clippy: nanbox-core $features" clippy "${core[@]}"
done

export RUSTDOCFLAGS="-D warnings"
step "rustdoc" cargo doc --quiet --locked --no-deps --workspace --all-features
step "rustdoc: a user's crate" reads_as_written
step "rustdoc: nanbox-core" cargo doc --quiet --locked --no-deps --package nanbox-core
