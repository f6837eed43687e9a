//! The user's workspace: which package to convert, and the only code that writes to its files.

mod compiler;
mod copy;
pub mod manifest;
mod vcs;
pub mod wrapper;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use cargo_metadata::{Dependency, DependencyKind, MetadataCommand, Package};

pub use self::compiler::{Compiler, Diagnostic, Label, Mode};
pub use self::vcs::require_clean;
use crate::Options;
use crate::text::{FileId, Rendered, Sources};

pub struct Workspace {
    pub root: PathBuf,
    target: PathBuf,
    members: Vec<Package>,
}

impl Workspace {
    pub fn find(options: &Options) -> Result<Self> {
        let mut command = MetadataCommand::new();
        if let Some(path) = &options.manifest_path {
            command.manifest_path(path);
        }
        // Resolving the dependencies could write the lock file.
        let metadata = command.no_deps().exec().context("cargo cannot read the workspace")?;
        Ok(Self {
            root: metadata.workspace_root.into(),
            target: metadata.target_directory.into(),
            members: metadata.packages,
        })
    }

    /// The packages in which to look for the enum: the one named, or the one that the command runs in, or all.
    pub fn candidates(&self, options: &Options) -> Result<Vec<&Package>> {
        if let Some(name) = &options.package {
            let Some(package) = self.members.iter().find(|package| package.name.as_str() == name) else {
                let names: Vec<&str> = self.members.iter().map(|package| package.name.as_str()).collect();
                bail!("the workspace has no package `{name}`: give `-p` one of {}", names.join(", "));
            };
            return Ok(vec![package]);
        }
        let here = std::path::absolute(options.manifest_path.as_deref().unwrap_or(Path::new("Cargo.toml")))?;
        let current = self.owner(&here).filter(|package| directory(package) != self.root);
        Ok(current.map_or_else(|| self.members.iter().collect(), |package| vec![package]))
    }

    /// The package that a file belongs to. `path` is absolute, or relative to the root.
    pub fn owner(&self, path: &Path) -> Option<&Package> {
        let path = self.root.join(path);
        let around = self.members.iter().filter(|package| path.starts_with(directory(package)));
        around.max_by_key(|package| directory(package).components().count())
    }

    pub fn manifest(&self, sources: &Sources, package: &Package) -> Option<FileId> {
        sources.files.iter().position(|file| self.root.join(&file.path) == package.manifest_path)
    }

    /// `package`, and the members that depend on it directly or not.
    fn dependents<'a>(&'a self, package: &'a Package) -> Vec<&'a Package> {
        let mut found = vec![package];
        while let Some(next) = self.members.iter().find(|member| {
            let uses = |used: &&Package| {
                let paths = member.dependencies.iter().filter_map(|dependency| dependency.path.as_ref());
                paths.into_iter().any(|path| path == directory(used))
            };
            found.iter().all(|known| known.id != member.id) && found.iter().any(uses)
        }) {
            found.push(next);
        }
        found
    }

    /// Replaces the files that differ. All are written aside first and then renamed, so each is always whole.
    pub fn write(&self, sources: &Sources, results: &[Rendered]) -> Result<()> {
        let mut staged = Vec::new();
        for (file, result) in sources.files.iter().zip(results).filter(|(file, new)| file.text != new.text) {
            let name = file.path.display();
            let context = || format!("cannot write {name}, so nothing was changed");
            let path = fs::canonicalize(self.root.join(&file.path)).with_context(context)?;
            ensure!(
                fs::read(&path).with_context(context)? == file.text.as_bytes(),
                "{name} changed while the command ran, so nothing was written: run it again"
            );
            let permissions = fs::metadata(&path).with_context(context)?.permissions();
            ensure!(!permissions.readonly(), "{name} is read-only, so nothing was written: make it writable");
            staged.push((stage(&path, &result.text, permissions).with_context(context)?, path));
        }
        for (temporary, path) in staged {
            temporary.persist(&path).with_context(|| format!("cannot replace {}", path.display()))?;
        }
        Ok(())
    }
}

fn stage(path: &Path, text: &str, permissions: fs::Permissions) -> Result<tempfile::TempPath> {
    let mut temporary = tempfile::NamedTempFile::new_in(path.parent().context("it has no directory")?)?;
    temporary.write_all(text.as_bytes())?;
    temporary.as_file().set_permissions(permissions)?;
    temporary.as_file().sync_all()?;
    Ok(temporary.into_temp_path())
}

pub fn directory(package: &Package) -> &Path {
    let manifest = package.manifest_path.as_std_path();
    manifest.parent().unwrap_or(manifest)
}

/// The package's dependency on nanbox-core.
pub fn runtime(package: &Package) -> Result<&Dependency> {
    let mut normal =
        package.dependencies.iter().filter(|dependency| dependency.kind == DependencyKind::Normal);
    normal.find(|dependency| dependency.name == "nanbox-core").with_context(|| {
        // The crate is not published, so the fix names the checkout that this program was built in.
        let beside = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("nanbox-core");
        let path = if beside.exists() { beside } else { "PATH/TO/nanbox-core".into() };
        format!(
            "`{0}` does not depend on nanbox-core: run `cargo add -p {0} --path {1}`, and commit",
            package.name,
            path.display()
        )
    })
}
