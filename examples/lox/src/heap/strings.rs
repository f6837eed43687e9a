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

#[inline(always)]
fn intern(texts: &mut Arena<StrId, Box<[u8]>>, table: &mut HashTable<StrId>, text: &[u8]) -> StrId {
    let code = hash(text);
    if let Some(&known) = table.find(code, |&known| *texts[known] == *text) {
        return known;
    }
    let string = texts.insert(text.into());
    table.insert_unique(code, string, |&known| hash(&texts[known]));
    string
}

impl Strings {
    pub fn text(&self, string: StrId) -> &[u8] {
        &self.texts[string]
    }

    pub fn intern(&mut self, text: &[u8]) -> StrId {
        intern(&mut self.texts, &mut self.table, text)
    }

    #[inline]
    pub(super) fn concatenate(&mut self, a: StrId, b: StrId) -> StrId {
        let (left, right) = (self.text(a), self.text(b));
        if left.is_empty() || right.is_empty() {
            return if left.is_empty() { b } else { a };
        }
        self.scratch.clear();
        self.scratch.extend_from_slice(&self.texts[a]);
        self.scratch.extend_from_slice(&self.texts[b]);
        intern(&mut self.texts, &mut self.table, &self.scratch)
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
