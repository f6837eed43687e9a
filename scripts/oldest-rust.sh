#!/usr/bin/env bash
# Runs the README's first example, and the run-time and unit tests, on the `rust-version` that the crates declare.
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
    export RUSTC_WRAPPER=$PWD/scripts/oldest-rustc.sh CARGO_PROFILE_DEV_DEBUG=false PROPTEST_CASES=32
    export RUSTC=$usr/bin/rustc RUSTFLAGS="--sysroot $usr --cfg test_half=\"second\"" CARGO_TARGET_DIR=$outside/target
    export LD_LIBRARY_PATH=$usr/lib/x86_64-linux-gnu
    preload_jemalloc
    "$RUSTC" --version | grep "^rustc $rust\." || fail "the unpacked compiler is not a working Rust $rust"
    cargo "$@"
)

step "unpack Rust $rust" unpack_compiler
# The README's dependency line is used as it is written.
mkdir "$outside/nanbox"
tar --create --exclude target --exclude .git . | tar --extract --directory "$outside/nanbox"
cd "$outside/nanbox"
# In that Rust, `Cell::update` gives a value, and an argument of `assert_eq!` cannot start with `const`.
sed --in-place 's/assert_eq!(\(const .* }\)\./assert_eq!((\1)./' tests/tests/api/items.rs
sed --in-place 's/=> cell\.update(/=> _ = cell.update(/' tests/tests/faults/ownership.rs
readme_example "$outside/user" "$(sed -n 's/^nanbox-core = //p' README.md)"
step "README example on Rust $rust" with_old_compiler run --quiet --manifest-path "$outside/user/Cargo.toml"
# The tests declare a newer Rust, as some of their dependencies do.
step "tests on Rust $rust" with_old_compiler test --quiet --locked --ignore-rust-version --lib \
    --package nanbox-core --package nanbox-derive --package nanbox-tests "${run_time_tests[@]/#/--test=}"
rm -r "$outside"
