#!/usr/bin/env bash
# Packages the crates, then runs the README's first example as a user would: outside the checkout,
# once from those packages and once from a git URL.
#
# usage: scripts/package.sh [--allow-dirty]    (the git URL sees only what is committed)

source "$(dirname "$0")/common.sh"

checkout=$PWD
version=$(cargo pkgid nanbox-core | sed 's/.*[#@]//')
# Kept after a failure, to be looked at.
outside=$(mktemp -d)
# New each time: cargo caches a package by this path and its version, and would verify against an old one.
export CARGO_TARGET_DIR=$outside/target
core=$outside/nanbox-core-$version
derive=$outside/nanbox-derive-$version
from_package="patch.crates-io.nanbox-derive.path='$derive'"

unpack() {
    for crate in "$core" "$derive"; do
        tar --extract --directory "$outside" --file "$CARGO_TARGET_DIR/package/${crate##*/}.crate"
        for file in LICENSE-APACHE LICENSE-MIT README.md; do
            cmp "$file" "$crate/$file" || fail "${crate##*/} does not carry $file"
        done
    done
    sed -n '/^\[dependencies.nanbox-derive\]/,/^$/p' "$core/Cargo.toml" | grep -Fx "version = \"=$version\"" ||
        fail "nanbox-core must pin nanbox-derive with \`=$version\`"
}

# `cargo package` only builds, so it would miss a doctest that includes a file left out of the package.
doctests() {
    (cd "$core" && cargo test --quiet --doc --all-features --config "$from_package")
}

# example NAME DEPENDENCY [CARGO OPTIONS]
example() {
    local user=$outside/$1 crates
    readme_example "$user" "$2"
    shift 2
    (cd "$user" && cargo run --quiet "$@")
    crates=$(cd "$user" && cargo tree --quiet --prefix none "$@" | cut -d' ' -f1 | LC_ALL=C sort -u | xargs)
    [[ $crates == "nanbox-core nanbox-derive proc-macro2 quote syn unicode-ident user" ]] ||
        fail "a user's build has other crates than expected: $crates"
}

step "cargo package" cargo package --package={nanbox-derive,nanbox-core,cargo-nanbox} "$@"
step "contents of the packages" unpack
step "doctests of the packaged crate" doctests
step "README example from the packages" example packaged "\"$version\"" \
    --config "$from_package" --config "patch.crates-io.nanbox-core.path='$core'"
step "README example from git" example cloned "{ git = \"file://$checkout\", rev = \"$(git rev-parse HEAD)\" }"
rm -r "$outside"
