//! The heap cell of a spilled value.
//!
//! Clones of a spilled `Rc<str>`, `Arc<str>` or `&str` share one cell, so that cloning allocates
//! nothing. Each of them owns what a copy of the value would: one strong count. The cell's own
//! count of *holders* follows the value, and says only when to free the cell.
//!
//! Under `share` a cell is *collective*: it owns one value for all its holders. If that is the enum, the
//! count is followed by the function that clones it.

use core::alloc::Layout;
use core::mem::transmute;
use core::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};

use super::address::Address;
use super::bits::Bits;
use super::schema::Schema;
use crate::error::Misfit;
use crate::layout::{Form, Storage, Variant};
use crate::shape::Sharing;

/// How one variant's cells are laid out and pointed to.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    pub(super) address: Address,
    /// Never of size zero.
    layout: Layout,
    sharing: Sharing,
    /// The offset of the count of holders, if cells can be shared.
    count: usize,
    collective: bool,
    has_cloner: bool,
}

impl Cells {
    /// For a `variant` of `E`.
    #[inline]
    pub(super) const fn of<E: Schema>(variant: &Variant) -> Self {
        let form = if let Some(form) = &variant.heap { form } else { &Form::NONE };
        let (value, sharing) = match variant.storage {
            Storage::Spilled(sharing) => (Layout::new::<E>(), sharing),
            _ => (Layout::new::<u64>(), variant.share),
        };
        let collective = !matches!(variant.share, Sharing::None);
        let has_cloner = collective && variant.is_whole();
        let count = value.size().next_multiple_of(8);
        let size = if matches!(sharing, Sharing::None) && count > 0 {
            count
        } else {
            count + 8 + 8 * has_cloner as usize
        };
        let for_tag = 1 << (form.payload >> form.shift).trailing_zeros();
        let align = if for_tag > value.align() { for_tag } else { value.align() };
        // The planner counts on an alignment of 8.
        match Layout::from_size_align(size, if align < 8 { 8 } else { align }) {
            Ok(layout) => {
                Self { address: Address::of::<E>(form), layout, sharing, count, collective, has_cloner }
            }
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
        if self.has_cloner {
            // SAFETY: the layout has room for an aligned pointer after the count.
            unsafe { cell.wrapping_add(self.count + 8).cast::<*mut ()>().write(core::ptr::null_mut()) };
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

    #[inline(always)]
    pub(super) fn is_collective(&self) -> bool {
        self.collective
    }

    /// # Safety
    ///
    /// The caller holds `cell` while it uses the result.
    #[inline(always)]
    unsafe fn cloner_slot<'a>(&self, cell: *mut u8) -> Option<&'a AtomicPtr<()>> {
        // SAFETY: `allocate` wrote the pointer before it shared the cell, every later access is atomic, and
        // no reference to the value covers it.
        self.has_cloner.then(|| unsafe { AtomicPtr::from_ptr(cell.wrapping_add(self.count + 8).cast()) })
    }

    /// Notes how to clone the value, if this is a collective cell with the enum in it. Call it before a holder is added.
    ///
    /// # Safety
    ///
    /// The caller holds `cell`, and `E` is the enum.
    #[inline(always)]
    pub(super) unsafe fn set_cloner<E>(&self, cell: *mut u8, clone: fn(&E) -> E) {
        // SAFETY: the caller holds the cell during this call.
        if let Some(slot) = unsafe { self.cloner_slot(cell) } {
            slot.store(clone as *mut (), Ordering::Relaxed);
        }
    }

    /// How to clone the value, if this is a collective cell with the enum in it, and it has other holders.
    ///
    /// # Safety
    ///
    /// The caller holds `cell`, and `E` is the enum.
    #[inline(always)]
    pub(super) unsafe fn cloner<E>(&self, cell: *mut u8) -> Option<fn(&E) -> E> {
        // SAFETY: the caller holds the cell during this call.
        let slot = unsafe { self.cloner_slot(cell) }?;
        // SAFETY: the caller holds the cell during this call.
        let pointer = unsafe { self.is_shared(cell) }.then(|| slot.load(Ordering::Relaxed))?;
        // SAFETY: `set_cloner` stored such a function before the count rose, and reading the count has
        // made that store visible. It is valid for our lifetimes too, since `Schema` rules out a `Clone` for only some.
        Some(unsafe { transmute::<*mut (), fn(&E) -> E>(pointer) })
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

    /// Takes one holder away, unless it is the last.
    #[inline(always)]
    pub(super) fn leave_unless_last(&self) -> bool {
        if self.count.load(Ordering::Acquire) == 1 {
            return false;
        }
        // The others may have left since.
        let was_last = self.add(-1) == 1;
        if was_last {
            self.count.store(1, Ordering::Relaxed);
        }
        !was_last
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
pub(super) use alloc::alloc as heap;

#[cfg(not(feature = "alloc"))]
pub(super) mod heap {
    use core::alloc::Layout;

    pub(in crate::word) unsafe fn alloc(layout: Layout) -> *mut u8 {
        handle_alloc_error(layout)
    }

    pub(in crate::word) unsafe fn dealloc(_: *mut u8, layout: Layout) {
        handle_alloc_error(layout)
    }

    pub(in crate::word) fn handle_alloc_error(_: Layout) -> ! {
        unreachable!("the planner refuses `spill` without a heap")
    }
}
