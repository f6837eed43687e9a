//! Enums as a stranger writes them. `scripts/lint.sh` reads their rustdoc, and `scripts/editor.py` hovers over
//! the variables in `hover.rs`.
#![forbid(warnings)]

pub mod documented;
pub mod hover;
pub mod quiet;
