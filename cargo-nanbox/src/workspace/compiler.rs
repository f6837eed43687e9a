//! Runs `cargo check` on edits, and gives the diagnostics in terms of the original text.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};
use cargo_metadata::diagnostic::{DiagnosticLevel, DiagnosticSpan};
use cargo_metadata::{CompilerMessage, Message, Package};
use tempfile::TempDir;

use super::{Workspace, manifest, wrapper};
use crate::Options;
use crate::text::{Edit, FileId, Rendered, Sources, Span};

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// The user's own lint levels, for the verdicts at the start and the end.
    Strict,
    /// No lint is an error, so that one crate's warnings do not hide the next crate.
    Lenient,
    /// Only the two lints through which rustc reports names and types.
    Survey,
}

impl Mode {
    fn flags(self) -> &'static str {
        match self {
            // Some flag is needed, since an empty variable counts as unset on Windows.
            Self::Strict => "--cap-lints=forbid",
            Self::Lenient => {
                "--cap-lints=warn --force-warn=unused_imports --force-warn=enum_intrinsics_non_enums"
            }
            Self::Survey => "--cap-lints=allow --force-warn=deprecated --force-warn=unused_results",
        }
    }
}

/// A place that a diagnostic points at.
#[derive(Clone)]
pub struct Label {
    /// In the original text.
    pub span: Span,
    pub text: String,
}

#[derive(Clone)]
pub struct Diagnostic {
    pub is_error: bool,
    /// Such as `E0308` or `unused_imports`, or empty.
    pub code: String,
    pub message: String,
    /// Those in the workspace, the primary one first, with the macro calls that led to them.
    pub labels: Vec<Label>,
    /// The root file of the crate that was being compiled.
    pub target: PathBuf,
    pub is_bench: bool,
    pub rendered: String,
}

impl Diagnostic {
    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    /// A library and its unit tests report the same errors, though at times with shorter paths.
    fn identity(&self) -> (String, Vec<Span>) {
        let in_path = |letter: char| letter.is_alphanumeric() || letter == '_';
        let short = self.message.split("::").map(|part| part.trim_end_matches(in_path)).collect();
        let text = if self.is_error { short } else { self.rendered.clone() };
        (text, self.labels.iter().map(|label| label.span).collect())
    }
}

pub struct Compiler<'a> {
    workspace: &'a Workspace,
    sources: &'a Sources,
    copy: TempDir,
    ids: HashMap<&'a Path, FileId>,
    /// The text of each file of the copy, once it has been written.
    written: Vec<Option<String>>,
    mode: Mode,
    selection: Vec<String>,
    pub with_benches: bool,
    verbose: bool,
}

impl<'a> Compiler<'a> {
    pub fn new(
        workspace: &'a Workspace,
        sources: &'a Sources,
        package: &Package,
        options: &Options,
    ) -> Result<Self> {
        let parent = workspace.target.join("nanbox");
        let copy = std::fs::create_dir_all(&parent)
            .and_then(|()| tempfile::Builder::new().prefix("copy").tempdir_in(&parent))
            .with_context(|| format!("cannot make a working directory in {}", parent.display()))?;
        workspace.copy_to(copy.path())?;
        let packages = workspace.dependents(package);
        let mut selection = Vec::new();
        selection
            .extend(packages.iter().map(|package| format!("--package={}@{}", package.name, package.version)));
        selection.extend(options.features.iter().map(|features| format!("--features={features}")));
        selection.extend(options.all_features.then(|| "--all-features".to_owned()));
        selection.extend(options.no_default_features.then(|| "--no-default-features".to_owned()));
        let mut targets = packages.iter().flat_map(|package| &package.targets);
        let has_library = targets.any(|target| target.is_lib() || target.is_rlib() || target.is_cdylib());
        selection.extend(has_library.then(|| "--lib".to_owned()));
        let ids = sources.files.iter().enumerate().map(|(id, file)| (file.path.as_path(), id)).collect();
        let written = vec![None; sources.files.len()];
        let (mode, verbose) = (Mode::Strict, options.verbose);
        Ok(Self { workspace, sources, copy, ids, written, mode, selection, with_benches: true, verbose })
    }

    /// The lock file that the checks have resolved.
    pub fn lock_file(&self) -> String {
        std::fs::read_to_string(self.copy.path().join("Cargo.lock")).unwrap_or_default()
    }

    pub fn check(&mut self, edits: &[Edit], mode: Mode) -> Result<Vec<Diagnostic>> {
        let files = Rendered::files(self.sources, edits);
        for ((file, new), written) in self.sources.files.iter().zip(&files).zip(&mut self.written) {
            // Cargo does not see the wrapper's flags, so new ones need new modification times.
            let is_stale = mode != self.mode && !file.path.ends_with("Cargo.toml");
            if is_stale || written.as_ref() != Some(&new.text) {
                self.workspace.write_copy(self.copy.path(), &file.path, &new.text)?;
                *written = Some(new.text.clone());
            }
        }
        self.mode = mode;
        let output = self.command()?.output().context("cannot run cargo")?;
        let mut diagnostics: Vec<Diagnostic> = Vec::new();
        let mut seen = std::collections::HashSet::new();
        for message in Message::parse_stream(output.stdout.as_slice()) {
            if let Message::CompilerMessage(message) = message? {
                diagnostics.extend(self.convert(message, &files).filter(|it| seen.insert(it.identity())));
            }
        }
        if !output.status.success() && !diagnostics.iter().any(|diagnostic| diagnostic.is_error) {
            bail!(
                "`cargo check` failed, so nothing was changed:\n{}",
                String::from_utf8_lossy(&output.stderr).trim()
            );
        }
        for error in diagnostics.iter().filter(|diagnostic| self.verbose && diagnostic.is_error) {
            eprint!("{}", error.rendered);
        }
        Ok(diagnostics)
    }

    fn command(&self) -> Result<Command> {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        // It stays in the user's directory, where it finds their configuration and toolchain.
        cargo.args([
            "check",
            "--quiet",
            "--keep-going",
            "--message-format=json",
            "--bins",
            "--tests",
            "--examples",
        ]);
        cargo.args(self.with_benches.then_some("--benches")).args(&self.selection);
        cargo.arg("--manifest-path").arg(self.copy.path().join("Cargo.toml"));
        cargo.arg("--target-dir").arg(&self.workspace.target);
        wrapper::install(&mut cargo, self.mode.flags())?;
        Ok(cargo)
    }

    fn convert(&self, from: CompilerMessage, files: &[Rendered]) -> Option<Diagnostic> {
        let CompilerMessage { target, mut message, .. } = from;
        let is_error = matches!(message.level, DiagnosticLevel::Error | DiagnosticLevel::Ice);
        if message.message.starts_with("aborting due to") || !is_error && message.spans.is_empty() {
            return None;
        }
        message.spans.sort_by_key(|span| !span.is_primary);
        let calls = |span| {
            std::iter::successors(Some(span), |span: &&DiagnosticSpan| {
                span.expansion.as_ref().map(|call| &call.span)
            })
        };
        let notes = message.children.iter().filter(|child| child.level == DiagnosticLevel::Note);
        let spans = message.spans.iter().chain(notes.flat_map(|note| &note.spans)).flat_map(calls);
        Some(Diagnostic {
            is_error,
            labels: spans.filter_map(|span| self.label(span, files)).collect(),
            code: message.code.map(|code| code.code).unwrap_or_default(),
            rendered: message.rendered.unwrap_or_default(),
            message: message.message,
            is_bench: target.is_bench(),
            target: target.src_path.into(),
        })
    }

    fn label(&self, span: &DiagnosticSpan, files: &[Rendered]) -> Option<Label> {
        let path = manifest::normalize(&self.copy.path().join(&span.file_name));
        let file = *self.ids.get(path.strip_prefix(manifest::normalize(self.copy.path())).ok()?)?;
        let compiled = Span { file, start: span.byte_start as usize, end: span.byte_end as usize };
        Some(Label { span: files[file].origin(compiled), text: span.label.clone().unwrap_or_default() })
    }
}
