//! Interned strings: equal text has one handle.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::arena::Arena;
use crate::value::StrId;

#[derive(Default)]
pub struct Strings {
    pub(super) texts: Arena<StrId, Box<[u8]>>,
    table: HashTable<StrId>,
    /// Where a concatenation is put together, so that a known result costs no allocation.
    scratch: Vec<u8>,
}

fn hash(text: &[u8]) -> u64 {
    FxBuildHasher.hash_one(text)
}

impl Strings {
    pub fn text(&self, string: StrId) -> &[u8] {
        &self.texts[string]
    }

    pub fn intern(&mut self, text: &[u8]) -> StrId {
        let Self { texts, table, .. } = self;
        let entry = table.entry(hash(text), |&known| *texts[known] == *text, |&known| hash(&texts[known]));
        *entry.or_insert_with(|| texts.insert(text.into())).get()
    }

    pub(super) fn concatenate(&mut self, a: StrId, b: StrId) -> StrId {
        let mut text = std::mem::take(&mut self.scratch);
        text.clear();
        text.extend_from_slice(self.text(a));
        text.extend_from_slice(self.text(b));
        let string = self.intern(&text);
        self.scratch = text;
        string
    }

    /// Forgets and frees the strings that the collector did not mark.
    pub(super) fn sweep(&mut self) {
        self.table.retain(|&mut string| {
            let live = self.texts.is_marked(string);
            if !live {
                self.texts[string] = Box::default();
            }
            live
        });
    }
}
