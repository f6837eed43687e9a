//! The heap cell of a spilled value.
//!
//! Clones of a spilled `Rc<str>`, `Arc<str>` or `&str` share one cell, so that cloning allocates
//! nothing. Each of them owns what a copy of the value would: one strong count. The cell's own
//! count of *holders* follows the value, and says only when to free the cell.

use core::alloc::Layout;

use crate::layout::{Form, Sharing, Storage};

/// How one variant's cells are laid out.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    layout: Layout,
    sharing: Sharing,
    /// The offset of the count of holders, if there is one.
    count: usize,
}

impl Cell {
    /// For a variant of `E` whose words have this `form` while it is on the heap.
    #[inline(always)]
    pub(super) const fn of<E>(storage: Storage, form: &Form) -> Self {
        let (value, sharing) = match storage {
            Storage::Spilled(sharing) => (Layout::new::<E>(), sharing),
            _ => (Layout::new::<u64>(), Sharing::None),
        };
        let count = value.size().next_multiple_of(8);
        let size = if matches!(sharing, Sharing::None) && count > 0 { count } else { count + 8 };
        let for_tag = 1 << (form.payload >> form.shift).trailing_zeros();
        // The planner counts on 8 when it looks for a niche.
        let align = if for_tag > value.align() { for_tag } else { value.align() };
        match Layout::from_size_align(size, if align < 8 { 8 } else { align }) {
            Ok(layout) => Self { layout, sharing, count },
            Err(_) => panic!("the enum is too large to spill"),
        }
    }

    /// A cell with one holder and no value yet.
    #[inline(always)]
    pub(super) fn allocate(&self) -> *mut u8 {
        let cell = heap::allocate(self.layout);
        if self.can_be_shared() {
            // SAFETY: the layout has room for an aligned count at that offset.
            unsafe { self.count(cell).write(1) };
        }
        cell
    }

    #[inline(always)]
    fn count(&self, cell: *mut u8) -> *mut usize {
        cell.wrapping_add(self.count).cast()
    }

    #[inline(always)]
    pub(super) fn can_be_shared(&self) -> bool {
        self.sharing != Sharing::None
    }

    /// Adds a holder, unless the count is about to overflow.
    ///
    /// # Safety
    ///
    /// The caller holds `cell`, which can be shared.
    #[inline(always)]
    pub(super) unsafe fn share(&self, cell: *mut u8) -> bool {
        // SAFETY: the caller makes the same promise.
        if unsafe { self.holders(cell) } > isize::MAX as usize {
            return false;
        }
        // SAFETY: the caller makes the same promise, and the cell has a count.
        unsafe { self.add(cell, 1) };
        true
    }

    /// # Safety
    ///
    /// The caller holds `cell`.
    #[inline(always)]
    pub(super) unsafe fn holders(&self, cell: *mut u8) -> usize {
        match self.sharing {
            Sharing::None => 1,
            // SAFETY: the cell is live, and all its holders are on this thread.
            Sharing::OneThread => unsafe { self.count(cell).read() },
            // SAFETY: the cell is live, and its count is only ever accessed atomically.
            Sharing::Atomic => unsafe { atomic::load(self.count(cell)) },
        }
    }

    /// Gives up the cell, and frees it if that was its last holder. The value is not dropped.
    ///
    /// # Safety
    ///
    /// The caller holds `cell`, and does not use it again.
    #[inline(always)]
    pub(super) unsafe fn release(&self, cell: *mut u8) {
        // SAFETY: the caller holds the cell, and it has a count.
        if self.sharing == Sharing::None || unsafe { self.add(cell, usize::MAX) } == 1 {
            // SAFETY: `allocate` made the cell with this layout, and nobody holds it.
            unsafe { heap::free(cell, self.layout) }
        }
    }

    /// Adds to the count, wrapping, and returns the old one.
    ///
    /// # Safety
    ///
    /// The caller holds `cell`, which has a count.
    #[inline(always)]
    unsafe fn add(&self, cell: *mut u8, amount: usize) -> usize {
        if self.sharing == Sharing::Atomic {
            // SAFETY: as in `holders`.
            return unsafe { atomic::add(self.count(cell), amount) };
        }
        // SAFETY: as in `holders`; no reference to the value covers the count.
        let count = unsafe { &mut *self.count(cell) };
        core::mem::replace(count, count.wrapping_add(amount))
    }
}

#[cfg(feature = "alloc")]
mod heap {
    pub(super) use alloc::alloc::dealloc as free;
    use alloc::alloc::{Layout, alloc, handle_alloc_error};

    #[inline(always)]
    pub(super) fn allocate(layout: Layout) -> *mut u8 {
        assert!(layout.size() > 0);
        // SAFETY: the size is not zero.
        let cell = unsafe { alloc(layout) };
        if cell.is_null() { handle_alloc_error(layout) } else { cell }
    }
}

#[cfg(not(feature = "alloc"))]
mod heap {
    use core::alloc::Layout;

    pub(super) fn allocate(_: Layout) -> *mut u8 {
        unreachable!("the planner refuses `spill` without a heap")
    }

    pub(super) unsafe fn free(_: *mut u8, _: Layout) {
        unreachable!("nothing was allocated")
    }
}

/// Both functions need `count` to be live, aligned and only accessed through them.
#[cfg(target_has_atomic = "ptr")]
mod atomic {
    use core::sync::atomic::{AtomicUsize, Ordering};

    #[inline(always)]
    pub(super) unsafe fn load(count: *mut usize) -> usize {
        // SAFETY: the caller's promise. A holder that sees 1 also sees the others' last reads done.
        unsafe { AtomicUsize::from_ptr(count) }.load(Ordering::Acquire)
    }

    #[inline(always)]
    pub(super) unsafe fn add(count: *mut usize, amount: usize) -> usize {
        // SAFETY: the caller's promise. The ordering puts every read before the cell is freed.
        unsafe { AtomicUsize::from_ptr(count) }.fetch_add(amount, Ordering::AcqRel)
    }
}

#[cfg(not(target_has_atomic = "ptr"))]
mod atomic {
    pub(super) unsafe fn load(_: *mut usize) -> usize {
        unreachable!("no type shares atomically on this target")
    }

    pub(super) unsafe fn add(_: *mut usize, _: usize) -> usize {
        unreachable!("no type shares atomically on this target")
    }
}
