//! Words pass both ways between C and Rust, in each encoding.

use std::ffi::c_int;
use std::ptr;
use std::rc::Rc;

use gallery::Object;
use nanbox_core::{InlineBytes, InlineStr, Layout};

use crate::library::{Library, numbers};
use crate::zoo::{self, Op, Span};

/// The fields of a value, as `exchange.c` takes them.
type Fields = [u64; 4];

/// The functions of `exchange.c`.
struct C {
    kind: extern "C" fn(u64) -> c_int,
    sets: extern "C" fn(u64) -> c_int,
    make: extern "C" fn(c_int, &Fields, &mut u64) -> bool,
    /// These two read the heap, so the word is that of a live value.
    take: unsafe extern "C" fn(u64, &mut Fields),
    follow: unsafe extern "C" fn(u64) -> u64,
}

impl C {
    fn new(name: &str, layout: Layout) -> Self {
        let library = Library::new(name, &[layout.c_header().to_string()], include_str!("exchange.c"));
        macro_rules! load {
            ($($field:ident: $name:literal),*) => {
                // SAFETY: each field has the type of the function in `exchange.c`.
                Self { $($field: unsafe { library.function($name) }),* }
            };
        }
        load!(kind: c"kind", sets: c"sets", make: c"make", take: c"take", follow: c"follow")
    }

    fn make(&self, variant: usize, fields: &Fields) -> Option<u64> {
        let mut word = 0;
        (self.make)(variant as c_int, fields, &mut word).then_some(word)
    }
}

fn op(number: u64) -> Option<Op> {
    [Op::Add, Op::Neg, Op::Call].into_iter().find(|&op| op as i64 == number as i64)
}

/// Random fields, and those at the edges of what each variant takes.
fn inputs() -> Vec<Fields> {
    let powers = (0..64).flat_map(|bit| [1 << bit, (1 << bit) - 1, !0 << bit, (!0 << bit) - 1]);
    let edges = [0xD7FF, 0xD800, 0xDFFF, 0xE000, 0x10_FFFF, 0x11_0000, 0x7FF0 << 48, 0x7FF0 << 48 | 1, 5, !2];
    let firsts = powers.chain(edges).chain(numbers().take(2000));
    let mut inputs: Vec<Fields> = firsts
        .zip(numbers().skip(7))
        .map(|(first, rest)| [first, (rest % 24).wrapping_sub(4), rest >> 5, rest])
        .collect();
    // The first two bytes of UTF-8 decide whether it is overlong, a surrogate or too high.
    for first in [0x7F, 0x80, 0xC1, 0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5, 0xFF] {
        for second in [0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0] {
            for rest in [0x80, b'a'] {
                let text = u64::from_ne_bytes([first, second, rest, rest, 0, b'z', b'z', 0]);
                inputs.extend((0..8).map(|len| [text, len, 0, 0]));
            }
        }
    }
    inputs
}

fn seven() -> u8 {
    7
}

macro_rules! exchange {
    ($($module:ident)*) => {$(
        #[test]
        fn $module() {
            use zoo::$module::{PackedZoo, Zoo, ZooKind};

            /// The value that `make` in C should pack, if these fields are valid.
            fn value(kind: ZooKind, &[a, b, c, d]: &Fields) -> Option<Zoo> {
                let bytes = a.to_ne_bytes();
                Some(match kind {
                    ZooKind::Float => Zoo::Float(f64::from_bits(a)),
                    ZooKind::Nil => Zoo::Nil,
                    ZooKind::Bool => Zoo::Bool(a & 1 == 1),
                    ZooKind::Int => Zoo::Int(a as i32),
                    ZooKind::Narrow => Zoo::Narrow((a as i64).try_into().ok()?),
                    ZooKind::Wide => Zoo::Wide(a as i32),
                    ZooKind::Big => Zoo::Big(a as i64),
                    ZooKind::Char => Zoo::Char(char::from_u32(a as u32)?),
                    ZooKind::Single => Zoo::Single(f32::from_bits(a as u32)),
                    ZooKind::Id => Zoo::Id((a as u16).try_into().ok()?),
                    ZooKind::Op => Zoo::Op(op(a)?),
                    ZooKind::Point => {
                        Zoo::Point { x: (a as i64).try_into().ok()?, op: op(b)?, span: Span(c as u8, d as i8) }
                    }
                    ZooKind::Cut => Zoo::Cut(Span(a as u8, (b as i64).try_into().ok()?)),
                    ZooKind::Flagged => Zoo::Flagged(b & 1 == 1, [bytes[0], bytes[1]]),
                    ZooKind::Bytes => Zoo::Bytes(InlineBytes::new(bytes.get(..b as usize)?).ok()?),
                    ZooKind::Text => Zoo::Text(InlineStr::new(str::from_utf8(bytes.get(..b as usize)?).ok()?).ok()?),
                    ZooKind::Raw => Zoo::Raw(ptr::without_provenance(a as usize)),
                    ZooKind::Native | ZooKind::Shared | ZooKind::Maybe | ZooKind::Long => unreachable!(),
                })
            }

            let (layout, inputs) = (PackedZoo::LAYOUT, inputs());
            let c = C::new(stringify!($module), layout);
            let check_tests = |packed: &PackedZoo| {
                let word = packed.to_bits();
                let owns = layout.find(word).is_some_and(|(_, form)| form.owns);
                let sets = c_int::from(owns) | c_int::from(packed.is_number()) << 1;
                assert_eq!(((c.kind)(word), (c.sets)(word)), (packed.kind() as c_int, sets), "{packed:?}");
                owns
            };

            for &kind in &ZooKind::ALL[..=ZooKind::Raw as usize] {
                let mut passed = 0;
                for fields in &inputs {
                    let made = c.make(kind as usize, fields);
                    let Some(packed) = value(kind, fields).and_then(|value| PackedZoo::try_pack(value).ok()) else {
                        assert_eq!(made, None, "C accepts {kind:?} {fields:x?}");
                        continue;
                    };
                    let on_heap = check_tests(&packed);
                    assert_eq!(made, (!on_heap).then_some(packed.to_bits()), "{packed:?}");
                    let mut taken = [0; 4];
                    // SAFETY: `packed` is alive.
                    unsafe { (c.take)(packed.to_bits(), &mut taken) };
                    assert_eq!(format!("{:?}", value(kind, &taken)), format!("{:?}", Some(&packed)));
                    passed += 1;
                }
                assert!(passed > 10, "{kind:?}");
            }

            let (shared, boxed, native) = (Rc::new(Object(41)), Box::new(Object(42)), seven as fn() -> u8);
            for (address, expected, packed) in [
                (Rc::as_ptr(&shared).addr(), 41, PackedZoo::Shared(shared)),
                (ptr::from_ref(&*boxed).addr(), 42, PackedZoo::Maybe(Some(boxed))),
                (native as usize, native as usize as u64, PackedZoo::Native(native)),
            ] {
                check_tests(&packed);
                // SAFETY: `packed` is alive, and has one of the three pointers.
                assert_eq!(unsafe { (c.follow)(packed.to_bits()) }, expected);
                let make = |address: usize| c.make(packed.kind() as usize, &[address as u64, 0, 0, 0]);
                assert_eq!(make(address), Some(packed.to_bits()));
                assert_eq!(make(address | 1 << 48), None);
                assert_eq!(make(address | 4).is_some(), packed.is_native());
                assert_eq!(make(0), packed.is_maybe().then_some(PackedZoo::Maybe(None).to_bits()));
            }
            assert!(check_tests(&PackedZoo::Long("spilled".to_owned())));
        }
    )*};
}

exchange!(nan offset tagged boxed);
