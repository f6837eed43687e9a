//! A trait that unsafe code relies on cannot be implemented in safe code.

use nanbox_core::__private::{Case, Codec, Schema};
use nanbox_core::{Payload, Unique};

struct Forged;

impl Payload for Forged {} //~ E0200

impl Unique for Forged {} //~ E0200

impl Codec for Forged {} //~ E0200

impl Schema for Forged {} //~ E0200

impl Case<Forged, 0> for Forged {} //~ E0200

fn main() {}
