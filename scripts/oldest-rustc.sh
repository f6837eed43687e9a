#!/usr/bin/env bash
# Wraps the oldest compiler. The tests, and gc-arena 0.7 which they use, call some functions of std that were not
# yet stable there. Only those two crates are allowed them.

case ${CARGO_PKG_NAME-}@${CARGO_PKG_VERSION-} in
gc-arena@0.7.*) features='cell_update, ptr_as_ref_unchecked, unsigned_is_multiple_of' ;;
nanbox-tests@*) features='cell_update, integer_sign_cast, round_char_boundary, slice_as_chunks' ;;
*) exec "$@" ;;
esac
RUSTC_BOOTSTRAP=1 exec "$@" "-Zcrate-attr=feature($features)"
