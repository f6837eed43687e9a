//! From facts and choices to edits. Nothing here compiles or remembers: each round starts from the original text.

mod expressions;
pub mod impls;
pub mod imports;
mod names;
mod runtime;
pub mod site;

use std::collections::{BTreeSet, HashMap};

use self::site::Rewrite;
use crate::annotate::Annotation;
use crate::subject::Subject;
use crate::survey::Survey;
use crate::syntax::Index;
use crate::text::{self, Edit, FileId, Sources, Span};
use crate::workspace::{self, Workspace};

pub struct Facts<'a> {
    pub workspace: &'a Workspace,
    pub sources: &'a Sources,
    pub index: &'a Index,
    pub subject: &'a Subject<'a>,
    pub survey: &'a Survey,
    pub annotation: &'a Annotation<'a>,
    /// Whether the program could tell if a value were dropped at the end of another scope.
    pub drops_matter: bool,
}

impl Facts<'_> {
    /// The manifest of a file's package, if that does not depend on nanbox-core.
    fn manifest_without_runtime(&self, file: FileId) -> Option<FileId> {
        let package = self.workspace.owner(&self.sources.files[file].path)?;
        self.workspace.manifest(self.sources, package).filter(|_| workspace::runtime(package).is_err())
    }
}

/// Whether any of the code has a destructor, or looks at a reference count.
pub fn drops_matter(sources: &Sources) -> bool {
    const SIGNS: [&str; 8] =
        ["Drop", "Weak", "strong_count", "try_unwrap", "into_inner", "make_mut", "unwrap_or_clone", "File"];
    let is_telling = |text: &str| text.contains("Rc::get_mut") || text.contains("Arc::get_mut");
    sources
        .files
        .iter()
        .any(|file| is_telling(&file.text) || text::words(&file.text).any(|word| SIGNS.contains(&word)))
}

/// What earlier rounds have learned from rustc. The default is the first guess.
#[derive(Default)]
pub struct Choices {
    /// For a position in the index's sites, which of its rewrites is in use.
    pub attempts: HashMap<usize, usize>,
    /// The matches that need a last arm, since guards have taken the place of patterns.
    pub open_matches: BTreeSet<Span>,
    /// The impls of forwarded traits that stay with the packed type.
    pub kept_impls: BTreeSet<Span>,
    /// The names of the constants that become functions.
    pub functions: BTreeSet<Span>,
    /// The constructor calls that go through `constant!`.
    pub constant_calls: BTreeSet<Span>,
    /// The items in which the new types need their whole path.
    pub qualified: BTreeSet<Span>,
    /// The names left out of an import.
    pub dropped_imports: BTreeSet<(Span, String)>,
    /// The imports, such as `Rc`, whose last use has been rewritten.
    pub stranded_imports: BTreeSet<Span>,
    /// The variants in the arguments of a macro that uses them as patterns.
    pub pattern_arguments: BTreeSet<Span>,
    /// Small edits that errors called for.
    pub repairs: Vec<Edit>,
}

pub struct Plan {
    pub edits: Vec<Edit>,
    pub sites: Vec<PlannedSite>,
    pub moved_impls: Vec<Span>,
}

pub struct PlannedSite {
    /// Its position in the index.
    pub id: usize,
    /// How many ways there are to rewrite it, which may be none.
    pub ways: usize,
    /// Where the bindings of its variants are used.
    pub uses: Vec<Span>,
}

#[derive(Clone, Copy)]
pub struct Writer<'a> {
    pub facts: &'a Facts<'a>,
    pub choices: &'a Choices,
}

impl Writer<'_> {
    pub fn plan(self) -> Plan {
        let impls = self.impls();
        let mut edits = self.facts.annotation.edits(true, &impls.skipped);
        let (mut sites, mut chosen) = (Vec::new(), Rewrite::default());
        for (id, site) in self.facts.index.sites.iter().enumerate() {
            let Some((mut ways, uses)) = self.site(site, &impls) else { continue };
            sites.push(PlannedSite { id, ways: ways.len(), uses });
            let attempt = self.choices.attempts.get(&id).copied().unwrap_or_default();
            if let Some(last) = ways.len().checked_sub(1) {
                chosen.extend(ways.swap_remove(attempt.min(last)));
            }
        }
        // The order is from the outside in, for the edits that share a span.
        edits.append(&mut chosen.edits);
        edits.extend(self.choices.repairs.iter().cloned());
        edits.extend(site::mend_uses(&chosen, &self.facts.annotation.runtime));
        edits.extend(self.expressions(&impls));
        edits.extend(self.imports());
        edits.extend(impls.edits);
        // An import must come before an attribute that is inserted at the same place.
        edits.splice(..0, self.runtime(&edits));
        Plan { edits, sites, moved_impls: impls.moved }
    }
}
