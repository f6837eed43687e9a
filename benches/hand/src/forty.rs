//! Forty variants. All but the float and the integer are numbered by the last three bits of the prefix and
//! the lowest three of the word, which alignment leaves free in a pointer. One jump table serves them all.

#![allow(non_upper_case_globals, reason = "each variant's number is named as the variant")]

use std::hint::unreachable_unchecked;
use std::rc::Rc;

use probe::enums::{self, Forty, Object};
use probe::forty;

use super::{ADDRESS, AnyShared, Hand, OWNERS, STR, Variants, untag};

/// The number of the first immediate, and that of the first pointer.
const IMMEDIATES: u64 = 16;
const POINTERS: u64 = 32;

const BOOL: u64 = IMMEDIATES;
const NIL: u64 = IMMEDIATES + 1;
const OBJ: u64 = POINTERS;
const FIRST_RC: u64 = POINTERS + 8;
const TEXT: u64 = POINTERS + 24;
const POINTER: u64 = ADDRESS & !7;

const _: () = assert!(tag(OBJ) == OWNERS && tag(TEXT) == STR);
const _: () = assert!(size_of::<Object<0>>() == size_of::<AnyShared>());
const _: () = assert!(align_of::<Object<0>>() == align_of::<AnyShared>());

const fn tag(number: u64) -> u64 {
    (0xFFF8 + number / 8) << 48 | (number % 8)
}

#[inline(always)]
fn number(word: u64) -> u64 {
    (word >> 48).wrapping_sub(0xFFF8).wrapping_mul(8).wrapping_add(word & 7)
}

fn immediate(number: u64, payload: u32) -> Hand<Tags> {
    Hand::immediate(tag(number) | u64::from(payload) << 8)
}

pub struct Tags;

macro_rules! variants {
    (;
        scalars [$($scalar:ident($type:ty) $s:literal),*]
        constants [$($constant:ident $c:literal),*]
        pointers [$($pointer:ident($owner:ident) $p:literal),*]
    ) => {
        $(const $scalar: u64 = IMMEDIATES + $s;)*
        $(const $constant: u64 = IMMEDIATES + $c;)*
        $(const $pointer: u64 = POINTERS + $p;)*

        impl Variants for Tags {
            type Plain = Forty;

            fn others() -> Vec<Hand<Self>> {
                vec![
                    immediate(BOOL, 1),
                    immediate(NIL, 0),
                    Hand::owner(tag(OBJ), Box::into_raw(Box::new(enums::OBJ))),
                    $(immediate($scalar, $s),)*
                    $(immediate($constant, 0),)*
                    $(Hand::owner(tag($pointer), $owner::into_raw($owner::new(Object::<$p>::sample()))),)*
                ]
            }

            #[inline(always)]
            fn is_str(word: u64) -> bool {
                word & !POINTER == STR
            }

            #[inline(always)]
            fn shared(word: *mut u8) -> Option<*mut AnyShared> {
                let is_rc = word.addr() as u64 > tag(FIRST_RC);
                is_rc.then(|| word.map_addr(|word| word & POINTER as usize).cast())
            }

            #[inline(always)]
            fn weigh(value: &Hand<Self>) -> u64 {
                let word = value.word();
                match number(word) {
                    BOOL => word >> 8 & 1,
                    NIL => enums::NIL,
                    $($scalar => u64::from((word >> 8) as $type) + 100 * $s,)*
                    $($constant => 1000 * $c,)*
                    // SAFETY: that is the tag.
                    OBJ => *unsafe { value.pointee(tag(OBJ)) },
                    // SAFETY: that is the tag.
                    TEXT => unsafe { value.pointee::<String>(STR) }.len() as u64,
                    // SAFETY: that is the tag.
                    $($pointer => unsafe { value.pointee::<Object<$p>>(tag($pointer)) }.weigh(),)*
                    // SAFETY: there is no other owner.
                    _ => unsafe { unreachable_unchecked() },
                }
            }

            #[inline(never)]
            unsafe fn clone_box(value: &Hand<Self>) -> Hand<Self> {
                match number(value.word()) {
                    // SAFETY: that is the tag.
                    OBJ => unsafe { clone_box::<u64>(value, OBJ) },
                    // SAFETY: that is the tag, and the caller promises that it is a box's.
                    $($pointer if $pointer < FIRST_RC => unsafe { clone_box::<Object<$p>>(value, $pointer) },)*
                    // SAFETY: there is no other box.
                    _ => unsafe { unreachable_unchecked() },
                }
            }

            #[inline(always)]
            unsafe fn eq_owner(a: &Hand<Self>, b: &Hand<Self>) -> bool {
                (a.word() ^ b.word()) & !POINTER == 0
                    && match number(a.word()) {
                        // SAFETY: that is the tag of both.
                        OBJ => unsafe { eq_pointees::<u64>(a, b, OBJ) },
                        // SAFETY: that is the tag of both.
                        TEXT => unsafe { eq_pointees::<String>(a, b, TEXT) },
                        // SAFETY: that is the tag of both.
                        $($pointer => unsafe { eq_pointees::<Object<$p>>(a, b, $pointer) },)*
                        // SAFETY: there is no other owner.
                        _ => unsafe { unreachable_unchecked() },
                    }
            }

            #[inline(never)]
            unsafe fn free(word: *mut u8) {
                match number(word.addr() as u64) {
                    // SAFETY: that is the tag, and the caller gives the pointer up.
                    OBJ => drop(unsafe { Box::<u64>::from_raw(untag(word, tag(OBJ))) }),
                    // SAFETY: as above.
                    TEXT => drop(unsafe { Rc::<String>::from_raw(untag(word, STR)) }),
                    // SAFETY: as above.
                    $($pointer => drop(unsafe { $owner::<Object<$p>>::from_raw(untag(word, tag($pointer))) }),)*
                    // SAFETY: there is no other owner.
                    _ => unsafe { unreachable_unchecked() },
                }
            }
        }
    };
}

forty!(variants!());

/// # Safety
///
/// `value` is the owner with this `number`, and points to a `T`.
unsafe fn clone_box<T: Clone>(value: &Hand<Tags>, number: u64) -> Hand<Tags> {
    // SAFETY: the caller's promise.
    let pointee: &T = unsafe { value.pointee(tag(number)) };
    Hand::owner(tag(number), Box::into_raw(Box::new(pointee.clone())))
}

/// # Safety
///
/// Both values are the owner with this `number`, and point to a `T`.
#[inline(always)]
unsafe fn eq_pointees<T: Eq>(a: &Hand<Tags>, b: &Hand<Tags>, number: u64) -> bool {
    // SAFETY: the caller's promise.
    let [a, b] = [a, b].map(|value| unsafe { value.pointee::<T>(tag(number)) });
    a == b
}
