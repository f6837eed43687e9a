#!/usr/bin/env bash
# Runs the run-time tests under valgrind, in debug and release. Any memory error or leak fails.
#
# usage: scripts/memcheck.sh [ARGUMENTS OF CARGO TEST], such as `--test sequences`

source "$(dirname "$0")/common.sh"

need valgrind valgrind
export PROPTEST_CASES=${PROPTEST_CASES:-32}
# Many tests expect a panic, and an emulated backtrace is slow.
export RUST_BACKTRACE=0

# Under low tags a leaked value can look like a pointer into its block, which is only a "possible" leak.
leaks=definite,indirect,possible
valgrind="valgrind --quiet --error-exitcode=1 --leak-check=full --num-callers=40"
valgrind+=" --show-leak-kinds=$leaks --errors-for-leak-kinds=$leaks"
valgrind+=" --suppressions=../scripts/valgrind.supp" # Tests start in their package's directory.

(($#)) || set -- --tests
for profile in dev release; do
    step "valgrind: $profile" cargo test --quiet --locked --package nanbox-tests --profile $profile \
        --no-fail-fast --config "target.'cfg(all())'.runner='$valgrind'" "$@"
done
