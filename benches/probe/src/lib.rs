//! What the measured programs share, with each other and with the driver that runs them.

pub mod call;
pub mod cases;
mod contender;
pub mod enums;
mod op;
pub mod stats;
pub mod suite;

pub use contender::Contender;
pub use op::Op;
