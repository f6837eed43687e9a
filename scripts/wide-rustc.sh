#!/bin/sh
# A RUSTC_WORKSPACE_WRAPPER that selects wide storage. Unlike RUSTFLAGS it leaves the dependencies as
# they are, so they are not built again.

exec "$@" --cfg nanbox_wide_pointers
