#!/usr/bin/env bash
# Runs the README's first example on the `rust-version` that the crates declare.
#
# That compiler is Debian's. It is unpacked and not installed, since it would replace the newer one.

source "$(dirname "$0")/common.sh"

need apt-get "Debian 12"
rust=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
# Kept after a failure, to be looked at.
outside=$(mktemp -d)
usr=$outside/usr

unpack_compiler() {
    local version package
    version=$(apt-cache madison rustc-web | awk -v prefix="$rust." 'index($3, prefix) == 1 && !found++ { print $3 }')
    [[ -n $version ]] || fail "apt knows no rustc-web $rust: run \`apt-get update\`"
    # apt downloads as a user of its own.
    install --directory --mode 777 "$outside/packages"
    chmod go+x "$outside"
    (cd "$outside/packages" && apt-get download -qq {rustc-web,libstd-rust-web-{dev,"$rust"}}="$version")
    for package in "$outside"/packages/*.deb; do
        dpkg --extract "$package" "$outside"
    done
}

with_old_compiler() (
    cd "$outside/user"
    export RUSTC=$usr/bin/rustc RUSTFLAGS="--sysroot $usr" CARGO_TARGET_DIR=$outside/target
    export LD_LIBRARY_PATH=$usr/lib/x86_64-linux-gnu
    "$RUSTC" --version | grep "^rustc $rust\." || fail "the unpacked compiler is not a working Rust $rust"
    cargo "$@"
)

step "unpack Rust $rust" unpack_compiler
readme_example "$outside/user" "{ path = \"$PWD/nanbox-core\" }"
step "README example on Rust $rust" with_old_compiler run --quiet
# The `gc-arena` feature is left out, since that crate needs a newer Rust.
step "the same with serde" with_old_compiler check --quiet --features nanbox-core/serde
rm -r "$outside"
