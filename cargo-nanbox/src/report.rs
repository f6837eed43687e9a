//! What the command prints. All of it goes to standard error, except the diff.

use std::io::{self, Write};

use similar::TextDiff;

use crate::annotate::Storage;
use crate::hints;
use crate::rewrite::{Facts, Writer};
use crate::rounds::Outcome;
use crate::text::{self, Rendered, Sources, Span};

/// A line in the style of cargo's own.
pub fn progress(verb: &str, message: &str) {
    // The work goes on if nobody reads this.
    let _ = writeln!(io::stderr(), "{verb:>12} {message}");
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn diff(sources: &Sources, results: &[Rendered]) -> io::Result<()> {
    let mut output = io::stdout().lock();
    for (file, result) in sources.files.iter().zip(results).filter(|(file, result)| file.text != result.text)
    {
        let path = file.path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let diff = TextDiff::from_lines(&file.text, &result.text);
        match diff.unified_diff().header(&format!("a/{path}"), &format!("b/{path}")).to_writer(&mut output) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            other => other?,
        }
    }
    Ok(())
}

pub struct Summary<'a> {
    pub facts: &'a Facts<'a>,
    pub outcome: &'a Outcome,
    pub results: &'a [Rendered],
    /// How many errors the new name would have caused by itself.
    pub rename_errors: usize,
    pub dry_run: bool,
}

impl Summary<'_> {
    pub fn print(&self) {
        let (facts, errors) = (self.facts, &self.outcome.errors);
        section(if self.dry_run { "Would change" } else { "Changed" }, &self.changes());
        section(&format!("Layout of `{}`", facts.subject.name), &self.layout());
        let doubts =
            hints::doubts(facts).into_iter().map(|(span, why)| format!("{}: {why}", self.locate(span)));
        section("To look at", &doubts.collect::<Vec<_>>());
        let left = errors.iter().map(|error| {
            let place = error.span().map_or(String::new(), |span| self.locate(span) + ": ");
            format!("{place}{}\n      fix: {}", error.message, hints::fix(facts, error))
        });
        section("Left for you", &left.collect::<Vec<_>>());
        eprintln!();
        let baseline = format!("the rename alone causes {}", count(self.rename_errors, "error"));
        match errors.len() {
            0 => progress(
                "Finished",
                &format!("it builds, with its tests and examples ({baseline}). Run your tests"),
            ),
            left => progress("Unfinished", &format!("{} left ({baseline})", count(left, "error"))),
        }
        if self.dry_run {
            progress("Dry run", "nothing was written");
        }
    }

    /// The place in the file as it is on disk when the command ends.
    fn locate(&self, span: Span) -> String {
        if self.dry_run {
            return self.facts.sources.locate(span);
        }
        let result = &self.results[span.file];
        let line = text::line_number(&result.text, result.destination(span.start));
        format!("{}:{line}", self.facts.sources.files[span.file].path.display())
    }

    fn changes(&self) -> Vec<String> {
        let (facts, Outcome { choices, plan, .. }) = (self.facts, self.outcome);
        let (subject, sources, writer) = (facts.subject, facts.sources, Writer { facts, choices });
        let files = sources.files.iter().zip(self.results).filter(|(file, result)| file.text != result.text);
        let files: Vec<String> = files.map(|(file, _)| file.path.display().to_string()).collect();
        let matches = plan.sites.iter().filter(|site| site.ways > 0).count();
        let mut lines = vec![
            format!(
                "`{}` is now the packed type, `{}` the enum, and `{}` its view",
                subject.name, subject.plain, subject.view
            ),
            format!(
                "patterns at {}, in {}: {}",
                count(matches, "place"),
                count(files.len(), "file"),
                files.join(", ")
            ),
        ];
        let mut list = |label: &str, names: Vec<String>| {
            lines.extend((!names.is_empty()).then(|| format!("{label}: {}", names.join(", "))));
        };
        let moved = facts.index.impls.iter().filter(|block| plan.moved_impls.contains(&block.span));
        list("`Payload` is derived for", facts.annotation.payloads().map(|it| it.name.clone()).collect());
        list("impls moved to the enum", moved.filter_map(|block| block.trait_name()).collect());
        let constant =
            |&name: &Span| format!("`{}` to `{}()`", sources.text(name), writer.function_name(name));
        list("constants turned into functions", choices.functions.iter().map(constant).collect());
        let method = |&name: &Span| format!("`{}` to `{}`", sources.text(name), writer.method_name(name));
        list("methods renamed", facts.survey.clashes.iter().map(method).collect());
        let removed = |word: &str| {
            let edits = choices.repairs.iter().filter(|edit| text::words(sources.text(edit.span)).eq([word]));
            edits.map(|edit| self.locate(edit.span)).collect()
        };
        list("no longer `const fn`", removed("const"));
        list("no longer `Copy`", removed("Copy"));
        lines
    }

    fn layout(&self) -> Vec<String> {
        let (annotation, subject) = (self.facts.annotation, self.facts.subject);
        let allocating = annotation.allocating();
        let inline =
            subject.item.variants.iter().enumerate().filter(|&(at, _)| annotation.storage(at).is_none());
        let inline: Vec<String> = inline.map(|(_, variant)| variant.ident.to_string()).collect();
        let mut lines = vec![format!(
            "in the word: {}",
            if inline.is_empty() { "nothing".to_owned() } else { inline.join(", ") }
        )];
        lines.extend(allocating.iter().map(|(name, storage)| match storage {
            Storage::Integer(bits) => format!("{name}: allocates for a number of more than {bits} bits"),
            Storage::Fitted(_) => format!("{name}: allocates when a field exceeds its `bits`"),
            Storage::Spilled => format!("{name}: always allocates"),
        }));
        if annotation.loses_copy() {
            lines.push(format!(
                "`{}` is not `Copy`, since it may allocate. `copy` needs `bits` without `spill`, or `wide = Handle`",
                subject.name
            ));
        }
        // The fields of a derived payload are not probed, and may name a float by an alias.
        let may_nest_float = annotation.payloads().next().is_some()
            && self.facts.sources.files.iter().any(|file| text::mentions(&file.text, "f64"));
        if may_nest_float || annotation.fields.iter().flatten().any(|field| field.has_float) {
            lines.push("an `f64` in the word keeps its bits, but every NaN becomes the same NaN".to_owned());
        }
        lines
    }
}

fn section(title: &str, lines: &[String]) {
    if !lines.is_empty() {
        eprintln!("\n{title}:");
        lines.iter().for_each(|line| eprintln!("  {line}"));
    }
}
