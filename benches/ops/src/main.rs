//! The single operations on the plain enums, the hand-written boxes and the derived types.

mod derived;

use probe::suite::Suite;

fn main() {
    let mut suite = Suite::default();
    #[cfg(feature = "all")]
    {
        probe::cases::add::<probe::enums::Six>(&mut suite);
        probe::cases::add::<probe::enums::Forty>(&mut suite);
        hand::add_all(&mut suite);
    }
    derived::add_all(&mut suite);
    suite.run();
}
