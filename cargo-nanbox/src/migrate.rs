//! The command from start to end.

use std::process::ExitCode;

use anyhow::{Result, bail};

use crate::annotate::Annotation;
use crate::report::{self, Summary, progress};
use crate::rewrite::{self, Facts};
use crate::subject::{self, Found, Subject};
use crate::survey::Survey;
use crate::syntax::Index;
use crate::text::{Edit, Rendered};
use crate::workspace::{self, Compiler, Diagnostic, Mode, Workspace};
use crate::{Options, rounds};

/// How many errors of a package that does not build are shown.
const SHOWN: usize = 3;

pub fn run(options: &Options) -> Result<ExitCode> {
    let workspace = Workspace::find(options)?;
    let sources = workspace.read()?;
    let index = Index::new(&sources);
    let subject = match subject::find(&workspace, &sources, &index, options)? {
        Found::Enum(subject) => subject,
        Found::Packed(package, span) => {
            let place = sources.locate(span);
            progress(
                "Fresh",
                &format!("the enum at {place} derives `NanBox` already, so nothing was changed"),
            );
            let left = errors(&mut Compiler::new(&workspace, &sources, package, options)?, &[])?.len();
            if left > 0 {
                progress(
                    "Unfinished",
                    &format!("`cargo check --all-targets` has {}", report::count(left, "error")),
                );
            }
            return Ok(exit_code(left));
        }
    };
    let mut annotation = Annotation::new(&workspace, &sources, &index, &subject, &options.spill)?;
    if !options.allow_dirty && !options.dry_run {
        workspace::require_clean(&workspace)?;
    }
    let mut compiler = Compiler::new(&workspace, &sources, subject.package, options)?;
    require_building(&mut compiler, &subject)?;

    progress("Surveying", &format!("the uses of `{}`", subject.name));
    let survey = Survey::take(&mut compiler, &sources, &index, &subject)?;
    progress("Annotating", &sources.locate(subject.span.of(&subject.item.ident)));
    annotation.settle(&mut compiler)?;
    let rename_errors = errors(&mut compiler, &annotation.edits(true, &[]))?.len();

    let (sources, drops_matter) = (&sources, rewrite::drops_matter(&sources));
    let facts = Facts {
        workspace: &workspace,
        sources,
        index: &index,
        subject: &subject,
        survey: &survey,
        annotation: &annotation,
        drops_matter,
    };
    let mut outcome = rounds::run(&mut compiler, &facts)?;
    if outcome.errors.is_empty() {
        progress("Checking", "the result, with your lint levels");
        outcome.errors = errors(&mut compiler, &outcome.plan.edits)?;
    }

    let results = Rendered::files(sources, &outcome.plan.edits);
    if options.dry_run {
        report::diff(sources, &results)?;
    } else {
        workspace.write(sources, &results)?;
    }
    Summary { facts: &facts, outcome: &outcome, results: &results, rename_errors, dry_run: options.dry_run }
        .print();
    Ok(exit_code(outcome.errors.len()))
}

fn exit_code(errors: usize) -> ExitCode {
    if errors == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn errors(compiler: &mut Compiler<'_>, edits: &[Edit]) -> Result<Vec<Diagnostic>> {
    let mut errors = compiler.check(edits, Mode::Strict)?;
    errors.retain(|diagnostic| diagnostic.is_error);
    Ok(errors)
}

/// Errors guide the rewrite, so there must be none to begin with.
fn require_building(compiler: &mut Compiler<'_>, subject: &Subject<'_>) -> Result<()> {
    let name = &subject.package.name;
    progress("Checking", &format!("`{name}` as it is"));
    let errors = errors(compiler, &[])?;
    if errors.iter().any(|error| !error.is_bench) {
        let first: String = errors.iter().take(SHOWN).map(|error| error.rendered.as_str()).collect();
        bail!(
            "`{name}` or a package that uses it does not build, so nothing was changed: \
             mend what `cargo check --all-targets` reports\n\n{}",
            first.trim_end()
        );
    }
    // Benchmarks often need a nightly compiler.
    if !errors.is_empty() {
        progress("Skipping", "the benchmarks, which do not build as they are");
        compiler.with_benches = false;
    }
    Ok(())
}
