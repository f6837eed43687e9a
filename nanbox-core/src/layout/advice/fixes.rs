//! The form that every message has: "cause: first fix. Or second fix".

use crate::message::Piece::Text;
use crate::message::{Message, Piece};

/// A cause, and the fixes that have been offered for it so far.
pub(super) struct Advice {
    pub(super) message: Message,
    has_fix: bool,
}

impl Advice {
    pub(super) const fn new(cause: Message) -> Self {
        Self { message: cause, has_fix: false }
    }

    /// Offers one more fix, which is enough by itself.
    pub(super) const fn fix(self, fix: &[Piece<'_>]) -> Self {
        let separator = Text(if self.has_fix { ". Or " } else { ": " });
        Self { message: self.message.and(&[separator]).and(fix), has_fix: true }
    }

    pub(super) const fn fix_if(self, is_open: bool, fix: &[Piece<'_>]) -> Self {
        if is_open { self.fix(fix) } else { self }
    }
}
