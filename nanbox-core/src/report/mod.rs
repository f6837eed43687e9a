//! Ways to look at a [`Layout`](crate::Layout). They read the plan and nothing else, and none of
//! them allocates: each is a value that implements `Display`.
#![forbid(unsafe_code)]

mod attributes;
mod c_header;
mod diagram;
mod explain;
mod parts;
mod rows;
mod svg;
mod text;
mod title;

pub use attributes::Attributes;
pub use c_header::CHeader;
pub use explain::{Content, Explanation, FieldValue, Flaw};
pub use svg::Svg;
