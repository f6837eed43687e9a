//! Source files, and places in them.

mod edit;

use std::path::PathBuf;

use syn::spanned::Spanned;

pub use self::edit::{Edit, Rendered, Snippet};

/// A position in the list of the workspace's files.
pub type FileId = usize;

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(file: FileId, node: &impl Spanned) -> Self {
        let range = node.span().byte_range();
        Self { file, start: range.start, end: range.end }
    }

    /// The span of another node of the same file.
    pub fn of(self, node: &impl Spanned) -> Self {
        Self::new(self.file, node)
    }

    pub fn before(self) -> Self {
        Self { end: self.start, ..self }
    }

    pub fn after(self) -> Self {
        Self { start: self.end, ..self }
    }

    /// From the start of this span to the end of `last`.
    pub fn through(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    /// From the start of this span to the start of `next`.
    pub fn until(self, next: Self) -> Self {
        Self { end: next.start, ..self }
    }

    pub fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    pub fn contains(self, other: Self) -> bool {
        self.file == other.file && self.start <= other.start && other.end <= self.end
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.file == other.file && self.start < other.end && other.start < self.end
    }
}

pub struct File {
    /// Relative to the workspace's root.
    pub path: PathBuf,
    pub text: String,
}

/// The Rust files and manifests of the workspace, as they were when the command started.
#[derive(Default)]
pub struct Sources {
    pub files: Vec<File>,
}

impl Sources {
    /// A span that ends before it starts is empty.
    pub fn text(&self, span: Span) -> &str {
        self.files[span.file].text.get(span.start..span.end).unwrap_or_default()
    }

    /// The rest of the file after `span`.
    pub fn following(&self, span: Span) -> &str {
        &self.files[span.file].text[span.end..]
    }

    /// The part of its line that comes before `span`.
    pub fn line_before(&self, span: Span) -> &str {
        let before = &self.files[span.file].text[..span.start];
        before.rsplit('\n').next().unwrap_or_default().trim_start_matches('\u{feff}')
    }

    pub fn starts_line(&self, span: Span) -> bool {
        self.line_before(span).trim().is_empty()
    }

    /// A line break in the file's style, and the indentation of the line on which `span` starts.
    pub fn new_line(&self, span: Span) -> String {
        let line = self.line_before(span);
        let crlf =
            self.files[span.file].text.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r'));
        format!("{}{}", if crlf { "\r\n" } else { "\n" }, &line[..line.len() - line.trim_start().len()])
    }

    /// What separates `span` from a sibling that is put before it.
    pub fn separator(&self, span: Span) -> String {
        if self.starts_line(span) { self.new_line(span) } else { " ".to_owned() }
    }

    /// One level of indentation, in the style of the line on which `span` starts.
    pub fn indent(&self, span: Span) -> &'static str {
        if self.line_before(span).starts_with('\t') { "\t" } else { "    " }
    }

    /// `span` with its whole line, if nothing else is on that line.
    pub fn with_line(&self, span: Span) -> Span {
        let rest = self.following(span).split_inclusive('\n').next().unwrap_or_default();
        if self.starts_line(span) && rest.trim().is_empty() {
            Span { start: span.start - self.line_before(span).len(), end: span.end + rest.len(), ..span }
        } else {
            span
        }
    }

    /// An item of a list, with the comma that ends it, or else the comma before it.
    pub fn with_comma(&self, span: Span) -> Span {
        let following = self.following(span);
        if let Some(rest) = following.trim_start().strip_prefix(',') {
            let end = span.end + following.len() - rest.trim_start_matches(' ').len();
            return self.with_line(Span { end, ..span });
        }
        let before = self.files[span.file].text[..span.start].trim_end();
        Span { start: before.strip_suffix(',').map_or(span.start, str::len), ..span }
    }

    /// `path:line`, as a message shows it.
    pub fn locate(&self, span: Span) -> String {
        let file = &self.files[span.file];
        format!("{}:{}", file.path.display(), line_number(&file.text, span.start))
    }
}

pub fn line_number(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
}

/// The identifiers, keywords and numbers of `text`, those in comments and strings too.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}

pub fn mentions(text: &str, word: &str) -> bool {
    words(text).any(|other| other == word)
}

/// `big_int` for `BigInt`, by the rule that the derive uses for its methods.
pub fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.trim_start_matches("r#").chars().collect();
    let mut snake = String::new();
    for (at, letter) in letters.iter().enumerate() {
        if letter.is_uppercase() && at > 0 && letters[at - 1] != '_' {
            let ends_acronym = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
            if !letters[at - 1].is_uppercase() || ends_acronym {
                snake.push('_');
            }
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

/// `name`, or else the first of `name2`, `name3` and so on that is not `taken`.
pub fn fresh(name: &str, taken: impl Fn(&str) -> bool) -> String {
    let mut candidate = name.to_owned();
    let mut number = 1;
    while taken(&candidate) {
        number += 1;
        candidate = format!("{name}{number}");
    }
    candidate
}
