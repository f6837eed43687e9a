//! Turns one variant's [`Raw`] into a word and back.
//!
//! Callers pass a constant `Coder`, so each function here folds to the few instructions that the
//! variant needs. Debug builds keep them out of line, where nothing would fold.

use core::hint::cold_path;

use super::Schema;
use super::bits::{Bits, WIDE};
use super::cell::Cell;
use crate::Raw;
use crate::error::Misfit;
use crate::layout::{
    Encoding, Form, Layout, SELF_TAG_MASK, Storage, from_self_tagged, is_nan, to_self_tagged,
};
use crate::num::{extend, min, ones};

/// What the plan says about one variant.
#[derive(Clone, Copy)]
pub(super) struct Coder {
    pub(super) name: &'static str,
    pub(super) storage: Storage,
    pub(super) inline: Form,
    pub(super) heap: Form,
    pub(super) cell: Cell,
    /// How many bits of the field hold the number; any above them are extension.
    pub(super) width: u32,
    /// Whether some values of the type are outside the field.
    narrowed: bool,
    signed: bool,
    /// Whether a pointer loses its tag by a subtraction, and not by a mask.
    subtracts: bool,
    nan: u64,
    offset: u64,
}

impl Coder {
    #[inline(always)]
    pub(super) const fn of<E: Schema>(variant: usize) -> Self {
        let (plan, variant) = (E::LAYOUT, &E::LAYOUT.variants[variant]);
        let inline = if let Some(form) = variant.inline { form } else { Form::NONE };
        let heap = if let Some(form) = variant.heap { form } else { Form::NONE };
        Self {
            name: variant.name,
            storage: variant.storage,
            inline,
            heap,
            cell: Cell::of::<E>(variant.storage, &heap),
            width: min(inline.bits, variant.shape.significant),
            narrowed: inline.bits < variant.shape.significant,
            signed: variant.shape.signed,
            subtracts: const { subtraction_pays(E::LAYOUT) && count_pointers(E::LAYOUT) <= FEW_POINTERS },
            nan: plan.nan,
            offset: plan.encoding.offset(),
        }
    }

    /// The coder for code that is about this variant alone, and so has no other to merge with.
    pub(super) const fn alone(self, plan: &Layout) -> Self {
        Self { subtracts: subtraction_pays(plan), ..self }
    }

    #[inline(always)]
    const fn canonical(&self, float: u64) -> u64 {
        if is_nan(float) {
            cold_path();
            self.nan
        } else {
            float
        }
    }

    /// The word for a number, if it needs no heap.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn scalar_word(&self, value: u64) -> Result<u64, Misfit> {
        let Form { tag, payload, shift, bits, .. } = self.inline;
        match self.storage {
            Storage::Float => Ok(self.canonical(value).wrapping_add(self.offset)),
            Storage::SelfTagged => {
                let word = to_self_tagged(self.canonical(value), tag);
                if word & SELF_TAG_MASK == tag { Ok(word) } else { Err(Misfit::NEEDS_HEAP) }
            }
            Storage::Inline | Storage::Split => {
                if self.narrowed {
                    attempt!(Misfit::check_number(value, bits, self.signed));
                }
                Ok(tag | value << shift & payload)
            }
            Storage::HeapFloat | Storage::Spilled(_) => Err(Misfit::NEEDS_HEAP),
        }
    }

    /// The bits for a variant that is not spilled whole. They own any cell that this allocates.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn encode(&self, raw: Raw) -> Result<Bits, Misfit> {
        if self.inline.pointer {
            return tag_pointer(&self.inline, raw.ptr);
        }
        match (self.scalar_word(raw.bits), self.storage) {
            (Ok(word), _) => Ok(Bits::from_word(word)),
            (Err(misfit), Storage::Float | Storage::Inline | Storage::Spilled(_)) => Err(misfit),
            (Err(_), Storage::HeapFloat) => self.allocate(self.canonical(raw.bits)),
            (Err(_), Storage::Split | Storage::SelfTagged) => {
                cold_path();
                self.allocate(raw.bits)
            }
        }
    }

    #[inline(always)]
    fn allocate(&self, number: u64) -> Result<Bits, Misfit> {
        let (bits, cell) = self.new_cell()?;
        // SAFETY: the cell of a variant that is not spilled whole is made for a `u64`.
        unsafe { cell.cast::<u64>().write(number) };
        Ok(bits)
    }

    /// An empty cell, and the bits that point to it.
    #[inline(always)]
    pub(super) fn new_cell(&self) -> Result<(Bits, *mut u8), Misfit> {
        let cell = self.cell.allocate();
        let bits = tag_pointer(&self.heap, cell).inspect_err(|_| {
            // SAFETY: we hold the cell, and nothing points to it.
            unsafe { self.cell.release(cell) }
        })?;
        Ok((bits, cell))
    }

    /// Whether a word of this variant points to a cell.
    #[inline(always)]
    pub(super) const fn is_on_heap(&self, word: u64) -> bool {
        match self.storage {
            Storage::Float | Storage::Inline => false,
            Storage::HeapFloat | Storage::Spilled(_) => true,
            // One bit tells the forms apart, unless the inline one is the other's null word.
            Storage::Split | Storage::SelfTagged => {
                let differing = (self.inline.tag ^ self.heap.tag) & self.inline.mask() & self.heap.mask();
                let bit = differing & differing.wrapping_neg();
                if bit == 0 { !self.inline.matches(word) } else { word & bit == self.heap.tag & bit }
            }
        }
    }

    /// The cell that a heap word points to.
    #[inline(always)]
    pub(super) fn cell(&self, bits: Bits) -> *mut u8 {
        self.untag(&self.heap, bits)
    }

    #[inline(always)]
    fn untag(&self, form: &Form, bits: Bits) -> *mut u8 {
        let word = bits.word();
        bits.pointer(if self.subtracts && form.shift == 0 {
            word.wrapping_sub(form.tag)
        } else {
            form.tight().field(word)
        })
    }

    /// The payload. That of a variant that is spilled whole is the pointer to its cell.
    ///
    /// # Safety
    ///
    /// `bits` are those of a live value of this variant, and `on_heap` is true of them.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn decode_as(&self, bits: Bits, on_heap: bool) -> Raw {
        let word = bits.word();
        match self.storage {
            Storage::Spilled(_) => Raw::from_ptr(self.cell(bits)),
            // SAFETY: by invariant 3 the cell is live, and `allocate` wrote a `u64` to it.
            _ if on_heap => Raw::from_bits(unsafe { self.cell(bits).cast::<u64>().read() }),
            Storage::Float => Raw::from_bits(word.wrapping_sub(self.offset)),
            Storage::SelfTagged => Raw::from_bits(from_self_tagged(word, self.inline.tag)),
            _ if self.inline.pointer => Raw::from_ptr(self.untag(&self.inline, bits)),
            _ => Raw::from_bits(extend(word >> self.inline.shift, self.width, self.signed)),
        }
    }

    /// # Safety
    ///
    /// `bits` are those of a live value of this variant.
    #[inline(always)]
    pub(super) unsafe fn decode(&self, bits: Bits) -> Raw {
        // SAFETY: the caller makes the same promise.
        unsafe { self.decode_as(bits, self.is_on_heap(bits.word())) }
    }

    /// Gives up the cell, if the word has one.
    ///
    /// # Safety
    ///
    /// `bits` are those of a value of this variant that the caller owns and does not use again.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn release(&self, bits: Bits) {
        if self.is_on_heap(bits.word()) {
            // SAFETY: by invariant 3 the word holds the cell.
            unsafe { self.cell.release(self.cell(bits)) }
        }
    }

    /// Where the field begins among the bytes of the word.
    #[inline(always)]
    pub(super) const fn first_byte(&self) -> usize {
        let Form { shift, .. } = self.inline;
        (if cfg!(target_endian = "big") { 64 - shift - self.width } else { shift }) as usize / 8
    }
}

/// With more pointer variants than this, one mask for all lets their clones and drops be one piece
/// of code, which is worth more than a subtraction saves.
const FEW_POINTERS: usize = 3;

/// Whether the processor can subtract the tag as part of an address.
const fn subtraction_pays(plan: &Layout) -> bool {
    cfg!(target_arch = "x86_64") || matches!(plan.encoding, Encoding::Tagged)
}

const fn count_pointers(plan: &Layout) -> usize {
    let mut count = 0;
    each!(i in 0, plan.variants.len() => count += matches!(plan.variants[i].inline, Some(form) if form.pointer) as usize);
    count
}

#[inline(always)]
fn tag_pointer(form: &Form, pointer: *mut u8) -> Result<Bits, Misfit> {
    let (address, room) = (pointer.addr() as u64, form.payload >> form.shift);
    if WIDE {
        // The word must still say whether the pointer is null.
        let kept = if address & room == 0 && address != 0 { 1 << room.ilog2() } else { address & room };
        return Ok(Bits::with_pointer(form.tag | kept << form.shift, pointer));
    }
    let known_zero = if form.aligned { ones(room.trailing_zeros()) } else { 0 };
    if address & !(room | known_zero) != 0 {
        cold_path();
        return Err(Misfit::address(address, room));
    }
    Ok(Bits::with_pointer(form.tag | address << form.shift, pointer))
}
