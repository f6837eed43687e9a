//! A NaN box written by hand for these two enums, as tightly as the derive's promises allow: every
//! NaN is made canonical, every address is checked, and pointers keep their provenance.
//!
//! Floats lie below `INT`, then come the other immediates, and the owning pointers are at the top.

mod forty;
mod six;

use std::hint::cold_path;
use std::marker::PhantomData;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ptr;
use std::rc::Rc;

use probe::enums::Plain;
use probe::suite::Suite;
use probe::{Contender, cases};

const NAN: u64 = 0x7FF8 << 48;
const INT: u64 = 0xFFF9 << 48;
/// No address is zero, so every owner is above this: `>` compiles to one instruction fewer than `>=`.
const OWNERS: u64 = 0xFFFC << 48;
const STR: u64 = 0xFFFF << 48;
const ADDRESS: u64 = (1 << 48) - 1;

pub fn add_all(suite: &mut Suite) {
    cases::add::<Hand<six::Tags>>(suite);
    cases::add::<Hand<forty::Tags>>(suite);
}

/// An integer in the box for the large enum.
pub fn int_among_forty(value: i32) -> impl Contender {
    Hand::<forty::Tags>::int(value)
}

/// The part that depends on the enum.
trait Variants: Sized + 'static {
    type Plain: Plain;

    fn others() -> Vec<Hand<Self>>;
    fn is_str(word: u64) -> bool;
    /// For an owner: its address, if it is an `Rc`. The others are boxes.
    fn shared(word: *mut u8) -> Option<*mut AnyShared>;
    /// For a value that is neither a float nor an integer.
    fn weigh(value: &Hand<Self>) -> u64;

    /// # Safety
    ///
    /// `value` is a box.
    unsafe fn clone_box(value: &Hand<Self>) -> Hand<Self>;

    /// # Safety
    ///
    /// `a` is an owner.
    unsafe fn eq_owner(a: &Hand<Self>, b: &Hand<Self>) -> bool;

    /// # Safety
    ///
    /// `word` is that of an owner, which is not used again.
    unsafe fn free(word: *mut u8);
}

/// Has the size and alignment of everything that an `Rc` here points to, so that `Rc::from_raw` accepts
/// it for any of them, and counting needs no dispatch.
type AnyShared = MaybeUninit<String>;

/// Invariant: the word is a float, whose only NaN is `NAN`, or a tag with a payload of its variant.
/// A pointer came from `into_raw`, and the value owns it.
struct Hand<V: Variants>(*mut u8, PhantomData<V>);

/// The pointer in a word that has this `tag`.
#[inline(always)]
fn untag<T>(word: *mut u8, tag: u64) -> *mut T {
    word.map_addr(|word| word.wrapping_sub(tag as usize)).cast()
}

impl<V: Variants> Hand<V> {
    #[inline(always)]
    fn immediate(word: u64) -> Self {
        Self(ptr::without_provenance_mut(word as usize), PhantomData)
    }

    #[inline(always)]
    fn owner<T>(tag: u64, pointer: *const T) -> Self {
        if pointer.addr() as u64 > ADDRESS {
            address_too_wide(pointer.addr());
        }
        Self(pointer.cast_mut().map_addr(|address| address | tag as usize).cast(), PhantomData)
    }

    #[inline(always)]
    fn word(&self) -> u64 {
        self.0.addr() as u64
    }

    /// The value's own count, if it is an `Rc`.
    #[inline(always)]
    fn shared(&self) -> Option<ManuallyDrop<Rc<AnyShared>>> {
        // SAFETY: it is an `Rc`, whose pointee has the layout of `AnyShared`.
        V::shared(self.0).map(|pointer| ManuallyDrop::new(unsafe { Rc::from_raw(pointer) }))
    }

    /// # Safety
    ///
    /// The value has this `tag`, whose variant points to a `T`.
    #[inline(always)]
    unsafe fn pointee<T>(&self, tag: u64) -> &T {
        // SAFETY: by the invariant, the value keeps its pointee alive.
        unsafe { &*untag(self.0, tag) }
    }
}

/// Cannot unwind, so that its callers need no stack frame.
#[cold]
#[inline(never)]
extern "C" fn address_too_wide(address: usize) -> ! {
    panic!("the address {address:#x} needs more than 48 bits")
}

impl<V: Variants> Clone for Hand<V> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let word = self.0;
        if self.word() > OWNERS {
            // SAFETY: an owner that is not an `Rc` is a box.
            let Some(rc) = self.shared() else { return unsafe { V::clone_box(self) } };
            std::mem::forget(Rc::clone(&rc));
        }
        Self(word, PhantomData)
    }
}

impl<V: Variants> Drop for Hand<V> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.word() > OWNERS {
            match self.shared() {
                // Testing the count first spares this path the stack frame that freeing needs.
                Some(rc) if Rc::strong_count(&rc) != 1 => drop(ManuallyDrop::into_inner(rc)),
                // SAFETY: it is an owner, and this is its last use.
                _ => unsafe { V::free(self.0) },
            }
        }
    }
}

impl<V: Variants> PartialEq for Hand<V> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (self.word(), other.word());
        if a == b {
            a != NAN
        } else if a <= OWNERS {
            // Only the two zeros are equal with different words.
            (a | b) << 1 == 0
        } else {
            // SAFETY: it is an owner.
            unsafe { V::eq_owner(self, other) }
        }
    }
}

impl<V: Variants> Contender for Hand<V> {
    type Plain = V::Plain;
    const NAME: &str = "by hand";

    #[inline(always)]
    fn float(value: f64) -> Self {
        if value.is_nan() {
            cold_path();
            return Self::immediate(NAN);
        }
        Self::immediate(value.to_bits())
    }

    #[inline(always)]
    fn int(value: i32) -> Self {
        Self::immediate(INT | u64::from(value.cast_unsigned()))
    }

    #[inline(always)]
    fn str(value: Rc<String>) -> Self {
        Self::owner(STR, Rc::into_raw(value))
    }

    fn others() -> Vec<Self> {
        V::others()
    }

    #[inline(always)]
    fn is_float(&self) -> bool {
        self.word() < INT
    }

    #[inline(always)]
    fn as_float(&self) -> Option<f64> {
        self.is_float().then(|| f64::from_bits(self.word()))
    }

    #[inline(always)]
    fn as_int(&self) -> Option<i32> {
        (self.word() >> 32 == INT >> 32).then_some(self.word() as i32)
    }

    #[inline(always)]
    fn as_str(&self) -> Option<&String> {
        // SAFETY: the tag is tested first.
        V::is_str(self.word()).then(|| unsafe { self.pointee(STR) })
    }

    #[inline(always)]
    fn is_number(&self) -> bool {
        self.word() < INT + (1 << 32)
    }

    #[inline(always)]
    fn is_object(&self) -> bool {
        self.word() > OWNERS
    }

    #[inline(always)]
    fn weigh(&self) -> u64 {
        if self.is_float() {
            return self.word();
        }
        if self.word() >> 48 == INT >> 48 {
            return i64::from(self.word() as i32).cast_unsigned();
        }
        V::weigh(self)
    }

    #[inline(always)]
    fn float_add(&self, other: &Self) -> Option<Self> {
        // Every other variant is a NaN, so a sum that is none came from two floats.
        let sum = f64::from_bits(self.word()) + f64::from_bits(other.word());
        if sum.is_nan() {
            cold_path();
            return (self.is_float() && other.is_float()).then(|| Self::immediate(NAN));
        }
        Some(Self::immediate(sum.to_bits()))
    }

    #[inline(always)]
    fn int_add(&self, other: &Self) -> Option<Self> {
        let (a, b) = (self.word(), other.word());
        if ((a ^ INT) | (b ^ INT)) >> 48 != 0 {
            return None;
        }
        let (sum, overflowed) = (a as i32).overflowing_add(b as i32);
        if overflowed {
            cold_path();
            return None;
        }
        Some(Self::int(sum))
    }
}
