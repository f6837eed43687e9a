//! Objects of one type, addressed by handle.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use crate::value::Handle;

/// There is no sweep: allocation walks the slots and takes those that the last collection left unmarked.
pub struct Arena<H, T> {
    slots: Vec<T>,
    /// One mark for each slot that existed at the last collection.
    marks: Vec<bool>,
    /// The first slot that allocation has not yet passed.
    cursor: usize,
    handle: PhantomData<H>,
}

impl<H, T> Default for Arena<H, T> {
    fn default() -> Self {
        Self { slots: Vec::new(), marks: Vec::new(), cursor: 0, handle: PhantomData }
    }
}

impl<H: Handle, T> Arena<H, T> {
    pub fn insert(&mut self, object: T) -> H {
        if let Some(handle) = self.recycle() {
            self[handle] = object;
            return handle;
        }
        let index = self.slots.len().try_into().expect("an arena holds at most 2^32 objects");
        self.slots.push(object);
        H::new(index)
    }

    /// Takes the slot of a dead object, which is still in it.
    #[inline]
    pub fn recycle(&mut self) -> Option<H> {
        loop {
            let live = *self.marks.get(self.cursor)?;
            self.cursor += 1;
            if !live {
                return Some(H::new((self.cursor - 1) as u32));
            }
        }
    }

    /// Starts a collection. Returns the number of slots, live or dead.
    pub fn clear_marks(&mut self) -> usize {
        self.marks.clear();
        self.marks.resize(self.slots.len(), false);
        self.cursor = 0;
        self.slots.len()
    }

    /// Returns the object if it was not yet marked.
    pub fn mark(&mut self, handle: H) -> Option<&T> {
        let seen = std::mem::replace(&mut self.marks[handle.index()], true);
        (!seen).then(|| &self[handle])
    }

    pub fn is_marked(&self, handle: H) -> bool {
        self.marks[handle.index()]
    }
}

impl<H: Handle, T> Index<H> for Arena<H, T> {
    type Output = T;

    fn index(&self, handle: H) -> &T {
        &self.slots[handle.index()]
    }
}

impl<H: Handle, T> IndexMut<H> for Arena<H, T> {
    fn index_mut(&mut self, handle: H) -> &mut T {
        &mut self.slots[handle.index()]
    }
}
