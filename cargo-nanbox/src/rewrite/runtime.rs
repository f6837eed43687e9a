//! What the new code needs of nanbox-core: its trait `Packed` in scope, and the dependency in other members.

use std::collections::BTreeSet;

use super::Writer;
use crate::syntax::Module;
use crate::text::{Edit, Span};
use crate::workspace::manifest;

impl Writer<'_> {
    pub(super) fn runtime(self, edits: &[Edit]) -> Vec<Edit> {
        let (index, runtime) = (self.facts.index, &self.facts.annotation.runtime);
        // Names in a macro are resolved where it is called.
        let places = |text: &str| -> Vec<Span> {
            let spans = edits.iter().filter(|edit| edit.writes(text)).map(|edit| edit.span);
            spans.flat_map(|span| index.expansions(span)).collect()
        };
        let lenders = [places(".lend"), places("::lend")].concat();
        let modules: BTreeSet<usize> = lenders.iter().filter_map(|&span| index.module_at(span)).collect();
        let mut more: Vec<Edit> =
            modules.into_iter().map(|at| self.import_trait(&index.modules[at])).collect();
        let users = lenders.into_iter().chain(places(&format!("{runtime}::")));
        let manifests: BTreeSet<usize> =
            users.filter_map(|span| self.facts.manifest_without_runtime(span.file)).collect();
        more.extend(manifests.into_iter().filter_map(|file| self.add_dependency(file)));
        more
    }

    fn import_trait(self, module: &Module) -> Edit {
        let (sources, runtime) = (self.facts.sources, &self.facts.annotation.runtime);
        let (item, separator) =
            (module.first_import.unwrap_or(module.first_item), sources.separator(module.first_item));
        let blank = if module.first_import.is_some() || separator == " " {
            ""
        } else {
            separator.trim_end_matches([' ', '\t'])
        };
        // The item may be an import that is deleted with its line, so the new one has a line of its own.
        let import = format!("use {runtime}::Packed as _;");
        match sources.starts_line(item) {
            true => {
                let indent = sources.line_before(item);
                let line_end = separator.trim_end_matches([' ', '\t']);
                let start = Span { start: item.start - indent.len(), ..item }.before();
                Edit::new(start, format!("{indent}{import}{line_end}{blank}"))
            }
            false => Edit::new(item.before(), import + " "),
        }
    }

    fn add_dependency(self, file: usize) -> Option<Edit> {
        let (facts, files) = (self.facts, &self.facts.sources.files);
        let model = &files[facts.workspace.manifest(facts.sources, facts.subject.package)?];
        let text = manifest::copy_dependency(model, &files[file], &facts.annotation.runtime)?;
        Some(Edit::new(Span { file, start: 0, end: files[file].text.len() }, text))
    }
}
