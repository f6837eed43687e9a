//! Source bytes to tokens.

#[rustfmt::skip]
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    LeftParen, RightParen, LeftBrace, RightBrace, Comma, Dot, Semicolon, Minus, Plus, Slash, Star,
    Bang, BangEqual, Equal, EqualEqual, Greater, GreaterEqual, Less, LessEqual,
    Identifier, String, Number,
    And, Class, Else, False, For, Fun, If, Nil, Or, Print, Return, Super, This, True, Var, While,
    UnexpectedCharacter, UnterminatedString, End,
}

#[derive(Clone, Copy)]
pub struct Token<'s> {
    pub kind: Kind,
    pub text: &'s [u8],
    /// The line on which the token ends.
    pub line: u32,
}

pub struct Scanner<'s> {
    rest: &'s [u8],
    line: u32,
}

impl<'s> Scanner<'s> {
    /// As in C, a NUL byte ends the source.
    pub fn new(source: &'s [u8]) -> Self {
        Self { rest: &source[..span(source, |byte| byte != 0)], line: 1 }
    }

    pub fn next_token(&mut self) -> Token<'s> {
        loop {
            self.take(span(self.rest, |byte| b" \t\r\n".contains(&byte)));
            if !self.rest.starts_with(b"//") {
                break;
            }
            self.take(span(self.rest, |byte| byte != b'\n'));
        }
        let (kind, length) = classify(self.rest);
        let text = self.take(length);
        Token { kind, text, line: self.line }
    }

    fn take(&mut self, length: usize) -> &'s [u8] {
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.line += text.iter().filter(|&&byte| byte == b'\n').count() as u32;
        text
    }
}

/// How many bytes at the start of `text` pass the test.
fn span(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| test(byte)).count()
}

/// The kind and length of the token at the start of `text`.
fn classify(text: &[u8]) -> (Kind, usize) {
    match text {
        [] => (Kind::End, 0),
        [b'!', b'=', ..] => (Kind::BangEqual, 2),
        [b'=', b'=', ..] => (Kind::EqualEqual, 2),
        [b'>', b'=', ..] => (Kind::GreaterEqual, 2),
        [b'<', b'=', ..] => (Kind::LessEqual, 2),
        [b'"', rest @ ..] => match rest.iter().position(|&byte| byte == b'"') {
            Some(length) => (Kind::String, length + 2),
            None => (Kind::UnterminatedString, text.len()),
        },
        [b'0'..=b'9', ..] => {
            let digits = |text| span(text, |byte| byte.is_ascii_digit());
            let whole = digits(text);
            match text[whole..] {
                [b'.', b'0'..=b'9', ..] => (Kind::Number, whole + 1 + digits(&text[whole + 1..])),
                _ => (Kind::Number, whole),
            }
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            let length = span(text, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
            (word(&text[..length]), length)
        }
        [byte, ..] => (punctuation(*byte), 1),
    }
}

fn punctuation(byte: u8) -> Kind {
    match byte {
        b'(' => Kind::LeftParen,
        b')' => Kind::RightParen,
        b'{' => Kind::LeftBrace,
        b'}' => Kind::RightBrace,
        b',' => Kind::Comma,
        b'.' => Kind::Dot,
        b';' => Kind::Semicolon,
        b'-' => Kind::Minus,
        b'+' => Kind::Plus,
        b'/' => Kind::Slash,
        b'*' => Kind::Star,
        b'!' => Kind::Bang,
        b'=' => Kind::Equal,
        b'>' => Kind::Greater,
        b'<' => Kind::Less,
        _ => Kind::UnexpectedCharacter,
    }
}

fn word(text: &[u8]) -> Kind {
    match text {
        b"and" => Kind::And,
        b"class" => Kind::Class,
        b"else" => Kind::Else,
        b"false" => Kind::False,
        b"for" => Kind::For,
        b"fun" => Kind::Fun,
        b"if" => Kind::If,
        b"nil" => Kind::Nil,
        b"or" => Kind::Or,
        b"print" => Kind::Print,
        b"return" => Kind::Return,
        b"super" => Kind::Super,
        b"this" => Kind::This,
        b"true" => Kind::True,
        b"var" => Kind::Var,
        b"while" => Kind::While,
        _ => Kind::Identifier,
    }
}
