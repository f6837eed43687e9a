//! The diagram, the SVG, `explain` and `attributes`. The C header's tests run a compiler, so they
//! are in `nanbox-compile-tests`.

mod attributes;
mod diagram;
mod explain;
mod plans;
#[path = "../gallery/subject.rs"]
mod subject;
mod svg;
#[path = "../../../examples/tour.rs"]
#[allow(clippy::box_collection, reason = "the box makes the list one pointer")]
mod tour;
#[allow(dead_code, reason = "the C header's tests make the other values")]
mod zoo;
