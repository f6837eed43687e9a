//! Inherent items, which win over the trait items of the same name.
#![allow(dead_code, clippy::should_implement_trait)]

use crate::heap::{Handle, Owner, PackedValue, Symbol, Value};
use crate::inline::{
    Amount, Keyword, Operator, PackedKeyword, PackedScalar, Position, Real, Scalar, ScalarKind, ScalarRef,
};

macro_rules! clashing_items {
    ($($ty:ty),*) => {$(
        impl $ty {
            pub const SHAPE: () = ();
            pub const STAND_IN: () = ();
            pub const TREE: () = ();

            clashing_items!(@ to_raw try_to_raw from_raw encode visit trace serialize deserialize);
            clashing_items!(@ put get view_in_place);
            clashing_items!(@ clone fmt eq ne cmp partial_cmp hash default from into);
        }
    )*};
    (@ $($name:ident)*) => { $(pub fn $name() {})* };
}

clashing_items!(Handle, Operator, Position, Real);
clashing_items!(Amount, Owner, Symbol);
clashing_items!(Keyword, Scalar<'_>, Value);
clashing_items!(PackedKeyword, PackedScalar<'_>, PackedValue, ScalarKind, ScalarRef<'_, '_>);

impl Value {
    pub const LAYOUT: () = ();

    clashing_items!(@ pack unpack view kind with);
}

impl Handle {
    clashing_items!(@ view get_mut);
}
