#!/bin/sh
# A RUSTC_WORKSPACE_WRAPPER that selects wide storage. Unlike RUSTFLAGS it leaves the dependencies as
# they are, so they are not built again. For TEST_HALF, see tests/src/encodings.rs.

exec "$@" --cfg nanbox_wide_pointers ${TEST_HALF:+"--cfg=test_half=\"$TEST_HALF\""}
