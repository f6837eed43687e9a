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

timings=()
trap '((${#timings[@]} == 0)) || printf "%s\n" "" "${timings[@]}"' EXIT

# step TITLE COMMAND...: runs the command. The script ends with a table of how long each took.
step() {
    local title=$1 start=$SECONDS
    shift
    echo "==> $title"
    timings+=(" FAILED  $title")
    # Not `"$@" || ...`, which would turn off `set -e` inside a function.
    "$@"
    printf -v 'timings[-1]' '%5d s  %s' $((SECONDS - start)) "$title"
}
