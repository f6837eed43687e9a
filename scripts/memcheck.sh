#!/usr/bin/env bash
# Runs the run-time tests under valgrind, in debug and release. Any memory error or leak fails.
#
# usage: scripts/memcheck.sh [TEST...], such as `sequences`

source "$(dirname "$0")/common.sh"

need valgrind valgrind
export PROPTEST_CASES=${PROPTEST_CASES:-32}
# Many tests expect a panic, and an emulated backtrace is slow.
export RUST_BACKTRACE=0

# Under low tags a leaked value can look like a pointer into its block, which is only a "possible" leak.
leaks=definite,indirect,possible
no_leaks="--leak-check=full --show-leak-kinds=$leaks --errors-for-leak-kinds=$leaks"
no_leaks+=" --suppressions=../scripts/valgrind.supp" # Tests start in their package's directory.

# memcheck PROFILE TEST
memcheck() {
    local valgrind="valgrind --quiet --error-exitcode=1 --num-callers=40"
    # That test ends the process inside `with_mut`, which abandons the values that are lent.
    [[ $2 == exit ]] || valgrind+=" $no_leaks"
    cargo test --quiet --locked --workspace --profile "$1" --test "$2" \
        --config "target.'cfg(all())'.runner='$valgrind'"
}

(($#)) || set -- "${run_time_tests[@]}"
for profile in dev release; do
    step "build: $profile" cargo test --quiet --locked --workspace --profile $profile --no-run "${@/#/--test=}"
    for test; do
        step "valgrind: $profile, $test" memcheck $profile "$test"
    done
done
