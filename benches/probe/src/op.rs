//! The single operations.

macro_rules! ops {
    ($($op:ident $name:literal $accesses:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Op {
            $($op),*
        }

        impl Op {
            pub const ALL: &[Self] = &[$(Self::$op),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$op => $name),*
                }
            }

            /// How many values the operation reads or makes.
            pub fn accesses(self) -> u64 {
                match self {
                    $(Self::$op => $accesses),*
                }
            }
        }
    };
}

ops! {
    IsFloat "is_float" 1,
    IsFloatByMatch "is_float by match" 1,
    AsInt "as_int" 1,
    AsIntByMatch "as_int by match" 1,
    AsStr "as_str" 1,
    AsStrByMatch "as_str by match" 1,
    IsNumber "group: numbers" 1,
    IsObject "group: pointers" 1,
    BoxFloat "box float" 1,
    BoxInt "box int" 1,
    BoxRc "box Rc" 1,
    FloatAdd "float_add" 3,
    IntAdd "both-int add" 3,
    CloneInt "clone int" 2,
    CloneRc "clone Rc" 2,
    DropInt "drop int" 1,
    DropRc "drop shared Rc" 1,
    MatchFloat "match: float" 1,
    MatchInt "match: int" 1,
    MatchWorst "match: worst variant" 1,
    EqFloat "== floats" 2,
    EqInt "== ints" 2,
    EqMixed "== int and float" 2,
    EqStr "== strings" 2,
}
