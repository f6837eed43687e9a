//! Six variants: the top 16 bits tell them all apart.

use std::hint::unreachable_unchecked;
use std::rc::Rc;

use probe::Contender;
use probe::enums::{self, Six};

use super::{AnyShared, Hand, STR, Variants, untag};

const BOOL: u64 = 0xFFFA << 48;
const NIL: u64 = 0xFFFB << 48;
const OBJ: u64 = 0xFFFC << 48;

pub struct Tags;

fn boxed(value: u64) -> Hand<Tags> {
    Hand::owner(OBJ, Box::into_raw(Box::new(value)))
}

impl Variants for Tags {
    type Plain = Six;

    fn others() -> Vec<Hand<Self>> {
        vec![Hand::immediate(BOOL | 1), Hand::immediate(NIL), boxed(enums::OBJ)]
    }

    #[inline(always)]
    fn is_str(word: u64) -> bool {
        word > STR
    }

    #[inline(always)]
    fn shared(word: *mut u8) -> Option<*mut AnyShared> {
        Self::is_str(word.addr() as u64).then(|| untag(word, STR))
    }

    #[inline(always)]
    fn weigh(value: &Hand<Self>) -> u64 {
        let word = value.word();
        match word >> 48 {
            0xFFFA => word & 1,
            0xFFFB => enums::NIL,
            // SAFETY: that is the tag.
            0xFFFC => *unsafe { value.pointee(OBJ) },
            // SAFETY: that is the tag.
            0xFFFF => unsafe { value.pointee::<String>(STR) }.len() as u64,
            // SAFETY: there is no other tag.
            _ => unsafe { unreachable_unchecked() },
        }
    }

    #[inline(never)]
    unsafe fn clone_box(value: &Hand<Self>) -> Hand<Self> {
        // SAFETY: there is no other box.
        boxed(*unsafe { value.pointee(OBJ) })
    }

    #[inline(always)]
    unsafe fn eq_owner(a: &Hand<Self>, b: &Hand<Self>) -> bool {
        if let Some(a) = a.as_str() {
            return Some(a) == b.as_str();
        }
        // SAFETY: `a` is the only other owner, and the tag of `b` is tested first.
        let read = |value: &Hand<Self>| *unsafe { value.pointee::<u64>(OBJ) };
        b.word() >> 48 == OBJ >> 48 && read(a) == read(b)
    }

    #[inline(never)]
    unsafe fn free(word: *mut u8) {
        if Self::is_str(word.addr() as u64) {
            // SAFETY: the caller gives up its count of this `Rc<String>`.
            drop(unsafe { Rc::<String>::from_raw(untag(word, STR)) });
        } else {
            // SAFETY: the only other owner, which the caller gives up.
            drop(unsafe { Box::<u64>::from_raw(untag(word, OBJ)) });
        }
    }
}
