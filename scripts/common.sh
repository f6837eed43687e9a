# shellcheck shell=bash
# Sourced by every script: stops at the first failure, and works from the root of the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

fail() {
    echo "error: $*" >&2
    exit 1
}

# need PROGRAM PACKAGE
need() {
    command -v "$1" >/dev/null || fail "\`$1\` is missing: install $2"
}

# Debian's compiler is slower with the C library's allocator than with the one that upstream's has.
preload_jemalloc() {
    [[ ! -e /usr/lib/x86_64-linux-gnu/libjemalloc.so.2 ]] || export LD_PRELOAD=libjemalloc.so.2
}

# Sets `cpu` to the processor seconds that this shell's finished commands have used.
read_cpu() {
    local stat
    read -ra stat <"/proc/$BASHPID/stat"
    # Fields 16 and 17 of proc(5), in hundredths of a second.
    cpu=$(((stat[15] + stat[16]) / 100))
}

timings=()
print_timings() {
    ((${#timings[@]} == 0)) || printf '%s\n' "" " elapsed      CPU" "${timings[@]}"
}
trap print_timings EXIT

# step TITLE COMMAND...: runs the command. The script ends with a table of how long each took.
step() {
    local title=$1 start=$SECONDS cpu cpu_start
    shift
    read_cpu
    cpu_start=$cpu
    echo "==> $title"
    timings+=("           FAILED  $title")
    # Not `"$@" || ...`, which would turn off `set -e` inside a function.
    "$@"
    read_cpu
    printf -v 'timings[-1]' '%6d s %6d s  %s' $((SECONDS - start)) $((cpu - cpu_start)) "$title"
}

# together FUNCTION...: runs the functions at once, each to its end or its first failure, and fails if
# any did. Each writes to target/logs/FUNCTION.log, which is printed when it and those before it are done.
together() {
    local lane failed=()
    local -A pids
    mkdir -p target/logs
    for lane; do
        (
            # A background shell would otherwise ignore Ctrl-C.
            trap - INT
            trap print_timings EXIT
            timings=()
            "$lane"
        ) &>"target/logs/$lane.log" &
        pids[$lane]=$!
    done
    for lane; do
        wait "${pids[$lane]}" || failed+=("target/logs/$lane.log")
        cat "target/logs/$lane.log"
    done
    ((${#failed[@]} == 0)) || fail "a step failed in ${failed[*]}"
}

# The names of the run-time tests. Select them with `--workspace --test`: `--package nanbox-tests` gives
# the dependencies other features than `cargo test --workspace` does, and so builds everything again.
mapfile -t run_time_tests < <(basename --suffix .rs tests/tests/*)

# readme_example DIRECTORY DEPENDENCY: writes a user's package with the README's first example.
readme_example() {
    mkdir -p "$1/src"
    awk '/^```rust/ { inside = 1; next } inside && /^```/ { exit } inside' README.md >"$1/src/main.rs"
    grep -q 'fn main' "$1/src/main.rs" || fail "the README's first Rust example has no \`fn main\`"
    printf '[package]\nname = "user"\nedition = "2024"\n\n[dependencies]\nnanbox-core = %s\n' "$2" \
        >"$1/Cargo.toml"
}
