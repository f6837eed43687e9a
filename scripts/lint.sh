#!/usr/bin/env bash
# Checks formatting, clippy and rustdoc in every workspace, and nanbox-core with each set of features.

source "$(dirname "$0")/common.sh"

# One directory for all the workspaces, which have most of their dependencies in common.
export CARGO_TARGET_DIR=$PWD/target/lint
# Nothing is linked here, so libFuzzer's C++ need not be compiled.
export CUSTOM_LIBFUZZER_PATH=$CARGO_TARGET_DIR/libunused.a

clippy() {
    cargo clippy --quiet --locked "$@" -- -D warnings
}

for workspace in . benches fuzz scripts/sizes; do
    manifest=(--manifest-path "$workspace/Cargo.toml")
    step "rustfmt: $workspace" cargo fmt "${manifest[@]}" --all --check
    step "clippy: $workspace" clippy "${manifest[@]}" --workspace --all-targets --all-features
done
step "clippy: Lox on the packed value" clippy --package lox --all-targets
# What follows `--` reaches only our own crates.
step "clippy: wide pointers" cargo clippy --quiet --locked --package nanbox-core --package nanbox-tests \
    --lib --test faults -- -D warnings --cfg nanbox_wide_pointers

for features in --no-default-features "--no-default-features --features serde" "" --all-features; do
    read -ra core <<<"--package nanbox-core $features"
    step "check: nanbox-core $features" cargo check --quiet --locked "${core[@]}"
    step "clippy: nanbox-core $features" clippy "${core[@]}"
done

export RUSTDOCFLAGS="-D warnings"
step "rustdoc" cargo doc --quiet --locked --no-deps --workspace --all-features
step "rustdoc: nanbox-core" cargo doc --quiet --locked --no-deps --package nanbox-core
