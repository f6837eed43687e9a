#!/usr/bin/env bash
# Runs the run-time tests on other processors under qemu-user, and builds for targets that cannot
# run them.
#
# usage: scripts/platforms.sh [aarch64 s390x i686 x87 powerpc wasm32 no-alloc no-atomics android]
#
# The standard library is built from source, by the toolchain in TOOLCHAIN_BIN. The default is
# Debian's; .ci/run lists the packages.

source "$(dirname "$0")/common.sh"

toolchain=${TOOLCHAIN_BIN:-/usr/bin}
export RUSTC=$toolchain/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$PWD/target/platforms
export PROPTEST_CASES=${PROPTEST_CASES:-32}
# Many tests expect a panic, and an emulated backtrace is slow.
export RUST_BACKTRACE=0

preload_jemalloc

# Both runs share one unoptimised build of the standard library and the other dependencies, whose
# generic and inline code is compiled with ours anyway. Only our crates change between the two.
# Level 1 builds much sooner than 3, and still dispatches as a release build does. So do many units
# without ThinLTO, since each gets its own copy of the word's inline functions.
release=(
    --config 'profile.release.package."*".opt-level=0'
    --config profile.release.opt-level=1 --config 'profile.release.lto="off"'
)
debug=()
for package in nanbox-core nanbox-examples nanbox-tests; do
    for setting in opt-level=0 debug-assertions=true overflow-checks=true; do
        debug+=(--config "profile.release.package.$package.$setting")
    done
done

# emulate RUST_TARGET GNU_TARGET QEMU HALF [TEST]
# Runs every test in release, or else one test binary in release and in debug. Of the copies that
# tests/src/encodings.rs makes it builds the `first` or the `second` half.
emulate() {
    need "$2-gcc" "gcc-$2"
    need "$3" qemu-user
    local which=(--test "${5:-}") flags="'--cfg=test_half=\"$4\"'"
    # Inlining in MIR, as higher levels do, leaves LLVM far less to work through. A debug run must not
    # have it, and would share the flags.
    [[ -n ${5:-} ]] || which=(--tests) flags+=",'-Zinline-mir','-Zmir-opt-level=2'"
    local test=(
        "$toolchain/cargo" test --quiet --locked --release --package nanbox-tests "${which[@]}" --no-fail-fast
        -Zbuild-std --target "$1" "${release[@]}" --config "target.$1.rustflags=[$flags]"
        --config "target.$1.linker='$2-gcc'"
        --config "target.$1.runner='env -u LD_PRELOAD $3 -L /usr/$2 -E LD_LIBRARY_PATH=/usr/$2/lib'"
    )
    step "$1: release tests" "${test[@]}"
    if [[ -n ${5:-} ]]; then
        step "$1: debug tests" "${test[@]}" "${debug[@]}"
    fi
}

# sizes CARGO_COMMAND RUST_TARGET STANDARD_CRATES FEATURES
sizes() {
    step "$2: $1 with $3" "$toolchain/cargo" "$1" --quiet --locked --release \
        --manifest-path scripts/sizes/Cargo.toml --target "$2" -Zbuild-std="$3" --features "$4" \
        --config 'profile.release.package."*".opt-level=0' --config profile.release.package.nanbox-core.opt-level=3
}

need "$RUSTC" "rustc-web, cargo-web and rust-web-src, or set TOOLCHAIN_BIN"
"$RUSTC" --version

(($#)) || set -- wasm32 no-alloc no-atomics android aarch64 s390x i686 x87 powerpc
# Each half meets both widths of pointer, and both byte orders.
for platform; do
    case $platform in
        aarch64) emulate aarch64-unknown-linux-gnu aarch64-linux-gnu qemu-aarch64 first ;;
        s390x) emulate s390x-unknown-linux-gnu s390x-linux-gnu qemu-s390x second ;;
        i686) emulate i686-unknown-linux-gnu i686-linux-gnu qemu-i386 second ;;
        x87) emulate i586-unknown-linux-gnu i686-linux-gnu qemu-i386 first faults ;;
        powerpc) emulate powerpc-unknown-linux-gnu powerpc-linux-gnu qemu-ppc first ;;
        wasm32) sizes build wasm32-unknown-unknown core,alloc alloc ;;
        no-alloc) sizes build thumbv7em-none-eabihf core "" ;;
        no-atomics) sizes build thumbv6m-none-eabi core,alloc alloc ;;
        android) sizes check aarch64-linux-android core,alloc alloc ;;
        *) fail "unknown platform \`$platform\`: the top of $0 lists them" ;;
    esac
done
