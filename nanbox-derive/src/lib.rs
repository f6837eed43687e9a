//! The derive macros of `nanbox-core`.
