//! Edits of the original text, and the way back from their result.
//!
//! An edit can quote parts of the original, and other edits apply inside those quotes. So a `match` can be
//! reshaped with no knowledge of what happens in its arms.

use std::cmp::Reverse;

use super::{Sources, Span};

#[derive(Clone, Debug, PartialEq)]
enum Piece {
    Text(String),
    Quote(Span),
    /// Pieces whose lines after the first get more indentation.
    Indented(&'static str, Vec<Piece>),
}

impl Piece {
    fn writes(&self, text: &str) -> bool {
        match self {
            Self::Text(own) => own.contains(text),
            Self::Quote(_) => false,
            Self::Indented(_, pieces) => pieces.iter().any(|piece| piece.writes(text)),
        }
    }
}

/// New text, mixed with quotes of the original.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Snippet(Vec<Piece>);

impl Snippet {
    pub fn and(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub fn indented(self, indent: &'static str) -> Self {
        Self(vec![Piece::Indented(indent, self.0)])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        parts.into_iter().reduce(|list, part| list.and(separator).and(part)).unwrap_or_default()
    }
}

impl From<String> for Snippet {
    fn from(text: String) -> Self {
        Self(vec![Piece::Text(text)])
    }
}

impl From<&str> for Snippet {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Span> for Snippet {
    fn from(span: Span) -> Self {
        Self(vec![Piece::Quote(span)])
    }
}

/// Joins strings, spans and snippets into a [`Snippet`].
#[macro_export]
macro_rules! snippet {
    ($($part:expr),* $(,)?) => { $crate::text::Snippet::default()$(.and($part))* };
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub span: Span,
    replacement: Snippet,
    in_place: bool,
}

impl Edit {
    pub fn new(span: Span, replacement: impl Into<Snippet>) -> Self {
        Self { span, replacement: replacement.into(), in_place: false }
    }

    /// An edit that a quote of just its span does not show, so that the expression can be repeated as it was.
    pub fn in_place(span: Span, replacement: impl Into<Snippet>) -> Self {
        Self { in_place: true, ..Self::new(span, replacement) }
    }

    /// Whether the new text includes `text`.
    pub fn writes(&self, text: &str) -> bool {
        self.replacement.0.iter().any(|piece| piece.writes(text))
    }

    pub fn delete(span: Span) -> Self {
        Self::new(span, Snippet::default())
    }
}

/// A stretch of output, and the original text that it copies or replaces.
struct Segment {
    start: usize,
    origin: Span,
    copied: bool,
}

/// Text with edits applied.
pub struct Rendered {
    pub text: String,
    segments: Vec<Segment>,
}

impl Rendered {
    pub fn files(sources: &Sources, edits: &[Edit]) -> Vec<Self> {
        let whole = |file: usize| Span { file, start: 0, end: sources.files[file].text.len() };
        (0..sources.files.len()).map(|file| Self::new(sources, whole(file), edits)).collect()
    }

    /// Applies the edits that lie in `span`. Of two with the same span, the earlier is the outer.
    pub fn new(sources: &Sources, span: Span, edits: &[Edit]) -> Self {
        let mut edits: Vec<&Edit> = edits.iter().filter(|edit| span.contains(edit.span)).collect();
        edits.sort_by_key(|edit| (edit.span.start, edit.span.len() > 0, Reverse(edit.span.end)));
        let mut rendered = Self { text: String::new(), segments: Vec::new() };
        rendered.apply(sources, span, &edits);
        rendered
    }

    fn apply(&mut self, sources: &Sources, span: Span, edits: &[&Edit]) {
        let mut rest = span;
        for (at, edit) in edits.iter().enumerate() {
            if !rest.contains(edit.span) {
                continue;
            }
            self.copy(sources, rest.until(edit.span));
            self.replace(sources, &edit.replacement.0, edits, at);
            rest.start = edit.span.end;
        }
        self.copy(sources, rest);
    }

    fn replace(&mut self, sources: &Sources, pieces: &[Piece], edits: &[&Edit], at: usize) {
        for piece in pieces {
            match piece {
                Piece::Text(text) => self.push(text, edits[at].span, false),
                Piece::Quote(quote) => self.apply(sources, *quote, &inner_edits(edits, at, *quote)),
                Piece::Indented(indent, pieces) => {
                    let start = self.text.len();
                    self.replace(sources, pieces, edits, at);
                    self.indent(start, indent);
                }
            }
        }
    }

    /// Indents the lines that begin after `start`, unless a string may go on from one to the next.
    fn indent(&mut self, start: usize, indent: &str) {
        let code = &self.text[start..];
        if code.contains("#\"")
            || code.lines().any(|line| line.matches('"').count() % 2 == 1 || line.contains("\\\""))
        {
            return;
        }
        let starts = code.match_indices('\n').map(|(at, _)| start + at + 1);
        let starts: Vec<usize> = starts.filter(|&at| !self.text[at..].starts_with(['\r', '\n'])).collect();
        for &at in starts.iter().rev() {
            self.text.insert_str(at, indent);
            let next = self.segments.partition_point(|segment| segment.start < at);
            let Segment { start, origin, copied } = self.segments[next - 1];
            if copied && self.segments.get(next).is_none_or(|segment| segment.start != at) {
                let origin = Span { start: origin.start + at - start, ..origin };
                self.segments.insert(next, Segment { start: at, origin, copied });
            }
            self.segments[next..].iter_mut().for_each(|segment| segment.start += indent.len());
        }
    }

    fn copy(&mut self, sources: &Sources, span: Span) {
        self.push(sources.text(span), span, true);
    }

    fn push(&mut self, text: &str, origin: Span, copied: bool) {
        if !text.is_empty() {
            self.segments.push(Segment { start: self.text.len(), origin, copied });
            self.text.push_str(text);
        }
    }

    /// The original text that became `span` of the output.
    pub fn origin(&self, span: Span) -> Span {
        let byte = |offset: usize| {
            let after = self.segments.partition_point(|segment| segment.start <= offset);
            match self.segments.get(after.wrapping_sub(1)) {
                Some(&Segment { start, origin, copied: true }) => {
                    let start = origin.start + offset - start;
                    Span { start, end: (start + 1).min(origin.end), ..origin }
                }
                Some(segment) => segment.origin,
                None => span,
            }
        };
        let (first, last) = (byte(span.start), byte(span.end.saturating_sub(1).max(span.start)));
        Span { start: first.start.min(last.start), end: first.end.max(last.end), ..span }
    }

    /// Where the original's byte at `offset` went, or the nearest before it if that was deleted.
    pub fn destination(&self, offset: usize) -> usize {
        let earlier = self.segments.iter().filter(|segment| segment.origin.start <= offset);
        earlier.max_by_key(|segment| (segment.origin.start, segment.copied)).map_or(0, |segment| {
            segment.start
                + if segment.copied { offset.min(segment.origin.end) - segment.origin.start } else { 0 }
        })
    }
}

/// The edits that apply in a quote made by `edits[outer]`. An insertion at the quote's edge stays outside.
fn inner_edits<'a>(edits: &[&'a Edit], outer: usize, quote: Span) -> Vec<&'a Edit> {
    let on_edge = |span: Span| span == quote.before() || span == quote.after();
    let others = edits.iter().enumerate().filter(|&(at, _)| at != outer).map(|(_, edit)| *edit);
    let is_shown = |edit: &&Edit| !(on_edge(edit.span) || edit.in_place && edit.span == quote);
    others.filter(|edit| quote.contains(edit.span)).filter(is_shown).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::File;

    fn render(text: &str, edits: &[Edit]) -> Rendered {
        let sources = Sources { files: vec![File { path: "a.rs".into(), text: text.to_owned() }] };
        Rendered::files(&sources, edits).remove(0)
    }

    fn span(start: usize, end: usize) -> Span {
        Span { file: 0, start, end }
    }

    #[test]
    fn edits_apply_in_every_quote_of_their_text() {
        let twice = Edit::new(span(0, 5), snippet![span(4, 5), " - ", span(0, 1), span(0, 1)]);
        assert_eq!(render("a + b;", &[Edit::new(span(0, 1), "x"), twice]).text, "b - xx;");
    }

    #[test]
    fn the_earlier_of_two_edits_of_one_span_is_the_outer() {
        let wrap = |open, close| Edit::new(span(0, 1), snippet![open, span(0, 1), close]);
        assert_eq!(render("a", &[wrap("{", "}"), wrap("(", ")")]).text, "{(a)}");
    }

    #[test]
    fn places_are_traced_both_ways() {
        let rendered = render("é(a, b)", &[Edit::new(span(3, 4), "long")]);
        assert_eq!(rendered.text, "é(long, b)");
        assert_eq!(rendered.origin(span(4, 6)), span(3, 4));
        assert_eq!(rendered.origin(span(9, 10)), span(6, 7));
        assert_eq!(rendered.destination(6), 9);
    }
}
