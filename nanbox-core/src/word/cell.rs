//! The heap cell of a spilled value.
//!
//! Clones of a spilled `Rc<str>`, `Arc<str>` or `&str` share one cell, so that cloning allocates
//! nothing. Each of them owns what a copy of the value would: one strong count. The cell's own
//! count of *holders* follows the value, and says only when to free the cell.

use core::alloc::Layout;
use core::sync::atomic::{AtomicUsize, Ordering};

use super::address::Address;
use super::bits::Bits;
use super::schema::Schema;
use crate::error::Misfit;
use crate::layout::{Form, Sharing, Storage, Variant};

/// How one variant's cells are laid out and pointed to.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    pub(super) address: Address,
    /// Never of size zero.
    layout: Layout,
    sharing: Sharing,
    /// The offset of the count of holders, if cells can be shared.
    count: usize,
}

impl Cells {
    /// For a `variant` of `E`.
    pub(super) const fn of<E: Schema>(variant: &Variant) -> Self {
        let form = if let Some(form) = &variant.heap { form } else { &Form::NONE };
        let (value, sharing) = match variant.storage {
            Storage::Spilled(sharing) => (Layout::new::<E>(), sharing),
            _ => (Layout::new::<u64>(), Sharing::None),
        };
        let count = value.size().next_multiple_of(8);
        let size = if matches!(sharing, Sharing::None) && count > 0 { count } else { count + 8 };
        let for_tag = 1 << (form.payload >> form.shift).trailing_zeros();
        let align = if for_tag > value.align() { for_tag } else { value.align() };
        // The planner counts on an alignment of 8.
        match Layout::from_size_align(size, if align < 8 { 8 } else { align }) {
            Ok(layout) => Self { address: Address::of::<E>(form), layout, sharing, count },
            Err(_) => panic!("the enum is too large to spill"),
        }
    }

    /// The bits of a new cell that has one holder and a copy of the bytes of `value`.
    ///
    /// # Safety
    ///
    /// `value` may be read, and `T` is what this variant's cells hold: the enum, or a `u64`.
    #[inline]
    pub(super) unsafe fn allocate<T>(&self, value: *const T) -> Result<Bits, Misfit> {
        // SAFETY: the size is not zero.
        let cell = unsafe { heap::alloc(self.layout) };
        if cell.is_null() {
            heap::handle_alloc_error(self.layout);
        }
        // SAFETY: the layout is at least as large and as aligned as a `T`, and the cell is new.
        unsafe { cell.cast::<T>().copy_from_nonoverlapping(value, 1) };
        if !matches!(self.sharing, Sharing::None) {
            // SAFETY: the layout has room for an aligned count at that offset.
            unsafe { cell.wrapping_add(self.count).cast::<usize>().write(1) };
        }
        // SAFETY: we hold the cell, and no word points to it if its address was refused.
        self.address.tag(cell).inspect_err(|_| unsafe { self.release(cell) })
    }

    /// The count of holders, if the cell has one.
    ///
    /// # Safety
    ///
    /// The caller holds `cell` while it uses the result.
    #[inline(always)]
    pub(super) unsafe fn holders<'a>(&self, cell: *mut u8) -> Option<Holders<'a>> {
        if matches!(self.sharing, Sharing::None) {
            return None;
        }
        // SAFETY: `allocate` wrote the count before it shared the cell, every later access is
        // atomic, and no reference to the value covers it.
        let count = unsafe { AtomicUsize::from_ptr(cell.wrapping_add(self.count).cast()) };
        Some(Holders { count, sharing: self.sharing })
    }

    /// Whether the cell has other holders. One that finds itself alone also sees the last reads of the
    /// others as done.
    ///
    /// # Safety
    ///
    /// The caller holds `cell`.
    #[inline(always)]
    pub(super) unsafe fn is_shared(&self, cell: *mut u8) -> bool {
        // SAFETY: the caller holds the cell during this call.
        unsafe { self.holders(cell) }.is_some_and(|holders| holders.count.load(Ordering::Acquire) != 1)
    }

    /// Gives up the cell, and frees it if that was its last holder. The value is not dropped.
    ///
    /// # Safety
    ///
    /// The caller holds `cell`, and does not use it again.
    #[inline]
    pub(super) unsafe fn release(&self, cell: *mut u8) {
        // SAFETY: we hold the cell until the count falls.
        if unsafe { self.holders(cell) }.is_none_or(|holders| holders.add(-1) == 1) {
            // SAFETY: `allocate` made the cell with this layout, and nobody holds it.
            unsafe { heap::dealloc(cell, self.layout) }
        }
    }
}

/// How many words point to a cell.
pub(super) struct Holders<'a> {
    count: &'a AtomicUsize,
    sharing: Sharing,
}

impl Holders<'_> {
    /// Adds a holder, unless the count is about to overflow.
    #[inline(always)]
    pub(super) fn try_add_one(&self) -> bool {
        self.count.load(Ordering::Relaxed) <= isize::MAX as usize && self.add(1) > 0
    }

    /// Returns the old count.
    #[inline(always)]
    fn add(&self, amount: isize) -> usize {
        match self.sharing {
            // The ordering puts every read of the cell before it is freed.
            #[cfg(target_has_atomic = "ptr")]
            Sharing::Atomic => self.count.fetch_add(amount as usize, Ordering::AcqRel),
            // All holders are on this thread.
            _ => {
                let old = self.count.load(Ordering::Relaxed);
                self.count.store(old.wrapping_add_signed(amount), Ordering::Relaxed);
                old
            }
        }
    }
}

#[cfg(feature = "alloc")]
use alloc::alloc as heap;

#[cfg(not(feature = "alloc"))]
mod heap {
    use core::alloc::Layout;

    pub(super) unsafe fn alloc(layout: Layout) -> *mut u8 {
        handle_alloc_error(layout)
    }

    pub(super) unsafe fn dealloc(_: *mut u8, layout: Layout) {
        handle_alloc_error(layout)
    }

    pub(super) fn handle_alloc_error(_: Layout) -> ! {
        unreachable!("the planner refuses `spill` without a heap")
    }
}
