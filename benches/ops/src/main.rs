//! The single operations on the plain enums, the hand-written boxes and the derived types.

mod derived;

use probe::cases::add;
use probe::enums::{Forty, Six};
use probe::suite::Suite;

fn main() {
    let mut suite = Suite::default();
    add::<Six>(&mut suite);
    add::<Forty>(&mut suite);
    hand::add_all(&mut suite);
    derived::add_all(&mut suite);
    suite.run();
}
