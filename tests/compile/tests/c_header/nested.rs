//! The leaves of nested enums, and the other forms that keep a value inline, pass between C and Rust.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::ffi::c_int;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

use crate::library::{Library, numbers};

#[derive(Payload, Clone, Copy, Debug)]
enum Exact {
    #[nanbox(bits = 40, spill)]
    Int(i64),
    Ratio(i8, u8),
}

#[derive(Payload, Clone, Copy, Debug)]
enum Number {
    #[nanbox(self_tag, spill)]
    Float(f64),
    Exact(Exact),
}

#[derive(Payload, Debug)]
enum Heap {
    Nil,
    Counted(Rc<u64>),
    #[nanbox(spill, share)]
    Text(String),
}

/// In the order of `nested.c`.
#[derive(Clone, Copy, PartialEq)]
enum Leaf {
    Float,
    Int,
    Ratio,
    Nil,
    Counted,
    Text,
    Range,
    LongRange,
    Slice,
    LongSlice,
    Order,
    Peeked,
}

/// The fields of a value, as `nested.c` takes them.
type Fields = [u64; 2];

/// The functions of `nested.c`.
struct C {
    kind: extern "C" fn(u64) -> c_int,
    leaves: extern "C" fn(u64) -> c_int,
    sets: extern "C" fn(u64) -> c_int,
    make: extern "C" fn(c_int, &Fields, &mut u64) -> bool,
    /// It reads the heap, so the word is that of a live value.
    take: unsafe extern "C" fn(u64, &mut Fields),
}

impl C {
    fn new(name: &str, header: String) -> Self {
        let library = Library::new(name, &[header], include_str!("nested.c"));
        macro_rules! load {
            ($($field:ident: $name:literal),*) => {
                // SAFETY: each field has the type of the function in `nested.c`.
                Self { $($field: unsafe { library.function($name) }),* }
            };
        }
        load!(kind: c"kind", leaves: c"leaves", sets: c"sets", make: c"make", take: c"take")
    }
}

macro_rules! exchange {
    ($($encoding:ident)*) => {$(
        #[test]
        fn $encoding() {
            #[derive(NanBox, Debug)]
            #[nanbox(encoding = $encoding)]
            enum Value {
                #[nanbox(group = numeric)]
                Number(Number),
                Heap(Heap),
                #[nanbox(spill, group = numeric)]
                Range(#[nanbox(bits = 20)] i64, #[nanbox(bits = 0)] Option<String>, #[nanbox(bits = 4)] u64),
                #[nanbox(spill, share)]
                Slice(Rc<u64>, #[nanbox(bits = 0)] usize),
                Order(Ordering),
                Peeked(Option<char>),
                Void(Infallible),
            }

            let layout = PackedValue::LAYOUT;
            let c = C::new(concat!("nested_", stringify!($encoding)), layout.c_header().to_string());
            let check = |leaf: Leaf, fields: Fields, packed: PackedValue| {
                let (word, kind) = (packed.to_bits(), packed.kind() as c_int);
                let owns = layout.find(word).is_some_and(|(_, form)| form.owns);
                let sets = 1 << kind | c_int::from(packed.is_numeric()) << 7 | c_int::from(owns) << 8;
                let found = ((c.kind)(word), (c.leaves)(word), (c.sets)(word));
                assert_eq!(found, (kind, 1 << leaf as c_int, sets), "{packed:?}");

                let (mut made, mut taken) = (0, [0; 2]);
                let can_make = matches!(leaf, Leaf::Counted | Leaf::Slice) || !owns && leaf != Leaf::Peeked;
                let made = (c.make)(leaf as c_int, &fields, &mut made).then_some(made);
                assert_eq!(made, can_make.then_some(word), "{packed:?}");
                // SAFETY: `packed` is alive.
                unsafe { (c.take)(word, &mut taken) };
                assert_eq!(taken, if leaf == Leaf::LongRange { [0; 2] } else { fields }, "{packed:?}");
            };

            let exact = |exact| PackedValue::Number(Number::Exact(exact));
            for (a, b) in numbers().zip(numbers().skip(3).map(|number| number % 20)).take(1000) {
                let float = Some(f64::from_bits(a)).filter(|float| !float.is_nan()).unwrap_or(b as f64);
                check(Leaf::Float, [float.to_bits(), 0], PackedValue::Number(Number::Float(float)));
                check(Leaf::Int, [a, 0], exact(Exact::Int(a as i64)));
                check(Leaf::Ratio, [a as i8 as u64, b], exact(Exact::Ratio(a as i8, b as u8)));
                let fits = (-1 << 19..1 << 19).contains(&(a as i64)) && b < 16;
                check(if fits { Leaf::Range } else { Leaf::LongRange }, [a, b], PackedValue::Range(a as i64, None, b));
            }
            let object = Rc::new(1);
            let address = Rc::as_ptr(&object).addr() as u64;
            check(Leaf::Nil, [0, 0], PackedValue::Heap(Heap::Nil));
            check(Leaf::Counted, [address, 0], PackedValue::Heap(Heap::Counted(Rc::clone(&object))));
            check(Leaf::Text, [0, 0], PackedValue::Heap(Heap::Text("text".to_owned())));
            check(Leaf::Slice, [address, 0], PackedValue::Slice(Rc::clone(&object), 0));
            check(Leaf::LongSlice, [0, 0], PackedValue::Slice(object, 1));
            for order in [Ordering::Less, Ordering::Equal, Ordering::Greater] {
                check(Leaf::Order, [order as i64 as u64, 0], PackedValue::Order(order));
            }
            check(Leaf::Peeked, [0, 0], PackedValue::Peeked(None));
            check(Leaf::Peeked, [1, char::MAX.into()], PackedValue::Peeked(Some(char::MAX)));
        }
    )*};
}

exchange!(nan offset tagged);

/// Compiles `body` as that of `uint64_t call(uint64_t word)`.
fn function(name: &str, header: String, body: &str) -> extern "C" fn(u64) -> u64 {
    let library = Library::new(name, &[header], &format!("uint64_t call(uint64_t word) {{ {body} }}\n"));
    // SAFETY: that is the function's type. No body in this file follows a pointer.
    unsafe { library.function(c"call") }
}

#[test]
fn c_reads_a_wide_integer_only_while_it_is_inline() {
    #[derive(NanBox, Clone, Copy)]
    #[nanbox(copy, wide = &'static i64)]
    enum Lua {
        Float(f64),
        #[nanbox(bits = 48, spill)]
        Int(i64),
    }

    let header = PackedLua::LAYOUT.c_header().to_string();
    assert!(!header.contains("Lua_as_Int"), "{header}");
    let body = "if (!Lua_is_Int(word) || Lua_owns(word)) return 0;
        return (word & Lua_MASK_Int) == Lua_TAG_Int ? (uint64_t)Lua_asinline_Int(word) : 1;";
    let call = function("wide", header, body);
    let values = [Lua::Float(0.5), Lua::Int(i64::MAX), Lua::Int(-7)];
    let answers = values.map(|value| call(PackedLua::pack_in(value, |_| &i64::MAX).to_bits()) as i64);
    assert_eq!(answers, [0, 1, -7]);
}

#[test]
fn c_reads_the_bits_of_a_float_only_while_they_are_inline() {
    #[derive(NanBox)]
    enum Wasm {
        #[nanbox(spill)]
        F64(#[nanbox(float)] u64),
        I32(i32),
    }

    let body = "if (Wasm_is_F64_heap(word)) return 1;
        return Wasm_is_F64_inline(word) ? Wasm_from_F64_inline(2 * Wasm_as_F64_inline(word)) : 0;";
    let call = function("float_bits", PackedWasm::LAYOUT.c_header().to_string(), body);
    let values = [PackedWasm::I32(1), PackedWasm::F64(u64::MAX), PackedWasm::F64(0.5_f64.to_bits())];
    assert_eq!(values.map(|packed| call(packed.to_bits())), [0, 1, 1.0_f64.to_bits()]);
}

#[test]
#[allow(non_camel_case_types, reason = "the names are what is tested")]
fn paths_that_would_have_one_name_stay_apart() {
    #[derive(Payload)]
    enum Inner {
        B(u8),
        B_C(u8),
    }

    #[derive(Payload)]
    enum Other {
        C(u8),
    }

    #[derive(NanBox)]
    enum Clash {
        A(Inner),
        A_B(Other),
    }

    let body = "return (uint64_t)(Clash_is_A_u003AB(word) | Clash_is_A_u003AB_C(word) << 1
        | Clash_is_A_B_u003AC(word) << 2 | Clash_is_A_B(word) << 3);";
    let call = function("paths", PackedClash::LAYOUT.c_header().to_string(), body);
    let values = [PackedClash::A(Inner::B(0)), PackedClash::A(Inner::B_C(0)), PackedClash::A_B(Other::C(0))];
    assert_eq!(values.map(|packed| call(packed.to_bits())), [0b0001, 0b0010, 0b1100]);
}
