//! The token cursor, with error reports and panic-mode recovery.

use super::scanner::{Kind, Scanner, Token};

pub struct Parser<'s> {
    scanner: Scanner<'s>,
    pub previous: Token<'s>,
    pub current: Token<'s>,
    /// One line for each error so far.
    pub report: Vec<u8>,
    /// Errors are muted from one error until the next statement.
    panicking: bool,
    abandoned: bool,
}

impl<'s> Parser<'s> {
    pub fn new(source: &'s [u8]) -> Self {
        let start = Token { kind: Kind::End, text: b"", line: 1 };
        let mut parser = Self {
            scanner: Scanner::new(source),
            previous: start,
            current: start,
            report: Vec::new(),
            panicking: false,
            abandoned: false,
        };
        parser.advance();
        parser
    }

    pub fn advance(&mut self) -> Token<'s> {
        self.previous = self.current;
        loop {
            self.current = self.scanner.next_token();
            match self.current.kind {
                Kind::UnexpectedCharacter => self.error_at(self.current, "Unexpected character."),
                Kind::UnterminatedString => self.error_at(self.current, "Unterminated string."),
                _ => return self.previous,
            }
        }
    }

    pub fn at(&self, kind: Kind) -> bool {
        self.current.kind == kind
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    /// Returns the text of the last token consumed.
    pub fn expect(&mut self, kind: Kind, message: &str) -> &'s [u8] {
        if !self.eat(kind) {
            self.error_at(self.current, message);
        }
        self.previous.text
    }

    pub fn error(&mut self, message: &str) {
        self.error_at(self.previous, message);
    }

    pub fn error_at(&mut self, token: Token, message: &str) {
        if self.panicking || self.abandoned {
            return;
        }
        self.panicking = true;
        self.report.extend(format!("[line {}] Error", token.line).bytes());
        match token.kind {
            Kind::UnexpectedCharacter | Kind::UnterminatedString => {}
            Kind::End => self.report.extend(b" at end"),
            _ => self.report.extend([b" at '", token.text, b"'"].concat()),
        }
        self.report.extend(format!(": {message}\n").bytes());
    }

    /// Reports an error that allows no recovery, and skips the rest of the source.
    pub fn abandon(&mut self, message: &str) {
        self.error(message);
        self.abandoned = true;
        while !self.at(Kind::End) {
            self.advance();
        }
    }

    /// After an error, skips to what looks like the start of a statement.
    pub fn recover(&mut self) {
        use Kind::*;
        if std::mem::take(&mut self.panicking) {
            while self.previous.kind != Semicolon
                && !matches!(self.current.kind, Class | Fun | Var | For | If | While | Print | Return | End)
            {
                self.advance();
            }
        }
    }
}
