#!/usr/bin/env bash
# Wraps the oldest compiler. gc-arena 0.7, which the tests use, calls three functions that were not yet stable
# there. Only that crate is allowed them.

if [[ ${CARGO_PKG_NAME-} == gc-arena && ${CARGO_PKG_VERSION-} == 0.7.* ]]; then
    RUSTC_BOOTSTRAP=1 exec "$@" '-Zcrate-attr=feature(cell_update, ptr_as_ref_unchecked, unsigned_is_multiple_of)'
fi
exec "$@"
