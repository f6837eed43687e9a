//! The copy of the workspace in which every trial is compiled.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use walkdir::{DirEntry, WalkDir};

use super::{Workspace, manifest};
use crate::text::{File, Sources};

impl Workspace {
    /// The files that may be edited. A link is left out, since it may lead out of the workspace.
    pub fn read(&self) -> Result<Sources> {
        let mut files = Vec::new();
        for entry in self.files(false) {
            let path = entry.path();
            if path.extension().is_some_and(|extension| extension == "rs") || path.ends_with("Cargo.toml") {
                let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
                // rustc reads only UTF-8, so any other file is no part of the build.
                if let Ok(text) = String::from_utf8(bytes) {
                    files.push(File { path: path.strip_prefix(&self.root)?.to_owned(), text });
                }
            }
        }
        Ok(Sources { files })
    }

    /// Copies everything, since a build script or an `include_str!` may read any file.
    pub(super) fn copy_to(&self, copy: &Path) -> Result<()> {
        for entry in self.files(true) {
            let relative = entry.path().strip_prefix(&self.root)?;
            let destination = copy.join(relative);
            let context = || format!("cannot copy {} to {}", entry.path().display(), copy.display());
            fs::create_dir_all(destination.parent().unwrap_or(copy)).with_context(context)?;
            let mut original = fs::File::open(entry.path()).with_context(context)?;
            let mut duplicate = fs::File::create(&destination).with_context(context)?;
            std::io::copy(&mut original, &mut duplicate).with_context(context)?;
        }
        Ok(())
    }

    /// Writes one file of the copy.
    pub(super) fn write_copy(&self, copy: &Path, relative: &Path, text: &str) -> Result<()> {
        let path = copy.join(relative);
        let relocated =
            relative.ends_with("Cargo.toml").then(|| manifest::relocate(text, &self.root, relative));
        fs::write(&path, relocated.flatten().as_deref().unwrap_or(text))
            .with_context(|| format!("cannot write {}", path.display()))
    }

    /// What cannot be listed is passed over. If the build needs it, the first check says so.
    fn files(&self, follow_links: bool) -> impl Iterator<Item = DirEntry> {
        let is_skipped = |entry: &DirEntry| {
            matches!(entry.file_name().to_str(), Some(".git" | ".hg" | ".jj" | "node_modules"))
                || entry.path() == self.target
                || entry.file_type().is_dir() && entry.path().join("CACHEDIR.TAG").exists()
        };
        let walk = WalkDir::new(&self.root).follow_links(follow_links).sort_by_file_name().into_iter();
        walk.filter_entry(move |entry| !is_skipped(entry))
            .flatten()
            .filter(|entry| entry.file_type().is_file())
    }
}
