//! Forty variants. Immediates share one prefix and are numbered in bits 32 to 39. Pointers are numbered
//! by the prefix's last two bits and their own three alignment bits.

use std::hint::unreachable_unchecked;
use std::rc::Rc;

use probe::enums::{self, Forty, Object};
use probe::forty;

use super::{ADDRESS, AnyShared, Hand, INT, OWNERS, STR, Variants, untag};

const BOOL: u8 = 1;
const NIL: u8 = 2;
const OBJ: u64 = 0;
const TEXT: u64 = 24;
const POINTER: u64 = ADDRESS & !7;

const _: () = assert!(tag(TEXT) == STR);
const _: () = assert!(size_of::<Object<0>>() == size_of::<AnyShared>());
const _: () = assert!(align_of::<Object<0>>() == align_of::<AnyShared>());

const fn tag(number: u64) -> u64 {
    OWNERS | (number / 8) << 48 | (number % 8)
}

#[inline(always)]
fn number(word: u64) -> u64 {
    (word >> 45 & 24) | (word & 7)
}

fn immediate(number: u8, payload: u32) -> Hand<Tags> {
    Hand::immediate(INT | u64::from(number) << 32 | u64::from(payload))
}

pub struct Tags;

macro_rules! variants {
    (;
        scalars [$($scalar:ident($type:ty) $s:literal),*]
        constants [$($constant:ident $c:literal),*]
        pointers [$($pointer:ident($owner:ident) $p:literal),*]
    ) => {
        impl Variants for Tags {
            type Plain = Forty;
            const SHARED: u64 = tag(8);
            const POINTER: u64 = POINTER;

            fn others() -> Vec<Hand<Self>> {
                vec![
                    immediate(BOOL, 1),
                    immediate(NIL, 0),
                    Hand::owner(tag(OBJ), Box::into_raw(Box::new(enums::OBJ))),
                    $(immediate($s, $s),)*
                    $(immediate($c, 0),)*
                    $(Hand::owner(tag($p), $owner::into_raw($owner::new(Object::<$p>::sample()))),)*
                ]
            }

            #[inline(always)]
            fn is_str(word: u64) -> bool {
                word & !POINTER == STR
            }

            #[inline(always)]
            fn weigh(value: &Hand<Self>) -> u64 {
                let word = value.word();
                if word < INT {
                    return word;
                }
                if word < OWNERS {
                    return match (word >> 32) as u8 {
                        0 => i64::from(word as i32).cast_unsigned(),
                        BOOL => word & 1,
                        NIL => enums::NIL,
                        $($s => u64::from(word as $type) + 100 * $s,)*
                        $($c => 1000 * $c,)*
                        // SAFETY: there is no other immediate.
                        _ => unsafe { unreachable_unchecked() },
                    };
                }
                match number(word) {
                    // SAFETY: that is the tag.
                    OBJ => *unsafe { value.pointee(tag(OBJ)) },
                    // SAFETY: that is the tag.
                    TEXT => unsafe { value.pointee::<String>(STR) }.len() as u64,
                    // SAFETY: that is the tag.
                    $($p => unsafe { value.pointee::<Object<$p>>(tag($p)) }.weigh(),)*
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
                    $($p if $p < 8 => unsafe { clone_box::<Object<$p>>(value, $p) },)*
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
                        $($p => unsafe { eq_pointees::<Object<$p>>(a, b, $p) },)*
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
                    $($p => drop(unsafe { $owner::<Object<$p>>::from_raw(untag(word, tag($p))) }),)*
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
