//! A packed type has an auto trait exactly when its enum does, and a view never has one that would
//! let it do more than a reference to the enum.

use std::cell::Cell;
use std::marker::{PhantomData, PhantomPinned};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::{self, Rc};
use std::sync::{self, Arc, MutexGuard};

use nanbox_core::{NanBox, Payload};

/// Whether a type has a trait: the inherent constant wins if its bound holds.
macro_rules! has {
    ($ty:ty: $Trait:path) => {{
        struct Probe<T>(PhantomData<T>);
        trait Otherwise {
            const HAS: bool = false;
        }
        impl<T> Otherwise for Probe<T> {}
        impl<T: $Trait> Probe<T> {
            const HAS: bool = true;
        }
        Probe::<$ty>::HAS
    }};
}

macro_rules! auto_traits {
    ($ty:ty) => {
        [
            ("Send", has!($ty: Send)),
            ("Sync", has!($ty: Sync)),
            ("UnwindSafe", has!($ty: UnwindSafe)),
            ("RefUnwindSafe", has!($ty: RefUnwindSafe)),
            ("Unpin", has!($ty: Unpin)),
        ]
    };
}

/// Checks an enum with one variant, which must lack the listed traits and no others.
macro_rules! check {
    ($([$($setting:tt)*] $ty:ty, lacks [$($lacks:ident)*];)*) => {$({
        #[derive(NanBox)]
        enum Value {
            #[nanbox($($setting)*)]
            Only($ty),
        }
        let (case, packed) = (stringify!($ty), auto_traits!(PackedValue));
        let lacking: Vec<&str> = packed.iter().filter(|(_, has)| !has).map(|(name, _)| *name).collect();
        assert_eq!(lacking.join(" "), stringify!($($lacks)*), "{case}");
        assert_eq!(packed, auto_traits!(Value), "{case}");
        for ((name, view), (_, reference)) in auto_traits!(ValueRef<'static>).into_iter().zip(auto_traits!(&Value)) {
            assert!(reference || !view, "a view of {case} is {name}");
        }
    })*};
}

#[derive(Payload)]
struct ThreadBound(u32, PhantomData<*const ()>);

#[derive(Payload)]
struct Unshared(u32, PhantomData<Cell<()>>);

#[derive(NanBox)]
enum Generic<T> {
    Boxed(Box<T>),
}

fn main() {
    check! {
        [] i32, lacks [];
        [] Box<u64>, lacks [];
        [] Arc<u64>, lacks [];
        [] Rc<u64>, lacks [Send Sync];
        [] rc::Weak<u64>, lacks [Send Sync UnwindSafe RefUnwindSafe];
        [] *const u64, lacks [Send Sync];
        [] Box<Cell<u64>>, lacks [Sync RefUnwindSafe];
        [] Box<MutexGuard<'static, u64>>, lacks [Send];
        [] Box<&'static mut u64>, lacks [UnwindSafe];
        [] &'static Cell<u64>, lacks [Send Sync UnwindSafe RefUnwindSafe];
        [] Arc<Cell<u64>>, lacks [Send Sync UnwindSafe RefUnwindSafe];
        [] Arc<MutexGuard<'static, u64>>, lacks [Send Sync];
        [] sync::Weak<MutexGuard<'static, u64>>, lacks [Send Sync];
        [] sync::Weak<Cell<u64>>, lacks [Send Sync UnwindSafe RefUnwindSafe];
        [] ThreadBound, lacks [Send Sync];
        [] Unshared, lacks [Sync RefUnwindSafe];
        [spill] String, lacks [];
        [spill] Rc<str>, lacks [Send Sync];
        [spill] Cell<u64>, lacks [Sync RefUnwindSafe];
        [spill] PhantomPinned, lacks [Unpin];
    }
    assert_eq!(auto_traits!(PackedGeneric<u64>), auto_traits!(Generic<u64>));
    assert_eq!(auto_traits!(PackedGeneric<Rc<u64>>), auto_traits!(Generic<Rc<u64>>));
    assert_eq!(auto_traits!(PackedGeneric<Cell<u64>>), auto_traits!(Generic<Cell<u64>>));
}
