//! Changes to `Cargo.toml`.

use std::path::{Component, Path, PathBuf};

use toml_edit::visit_mut::{self, VisitMut};
use toml_edit::{Array, DocumentMut, InlineTable, Item, KeyMut, Table, Value};

use crate::text::File;

/// The manifest at `relative`, as it must read in a copy of the workspace.
pub(super) fn relocate(text: &str, root: &Path, relative: &Path) -> Option<String> {
    let mut document: DocumentMut = text.parse().ok()?;
    let directory = root.join(relative.parent()?);
    Relocation { root, directory: &directory }.visit_document_mut(&mut document);
    // Cargo would otherwise look for a workspace among the directories above the copy.
    if directory == root && !document.contains_key("workspace") {
        document.insert("workspace", Item::Table(Table::new()));
    }
    Some(document.to_string())
}

/// Makes paths that leave the workspace absolute, and those that stay in it relative.
struct Relocation<'a> {
    root: &'a Path,
    directory: &'a Path,
}

impl VisitMut for Relocation<'_> {
    fn visit_table_like_kv_mut(&mut self, key: KeyMut<'_>, item: &mut Item) {
        if let Some(written) = item.as_str().filter(|_| matches!(key.get(), "path" | "build")) {
            let path = normalize(&self.directory.join(written));
            let depth = self.directory.components().count() - self.root.components().count();
            let moved = match path.strip_prefix(self.root) {
                Ok(inside) => Path::new(".").join("../".repeat(depth)).join(inside),
                Err(_) => path.clone(),
            };
            if Path::new(written).is_absolute() || !path.starts_with(self.root) {
                *item = toml_edit::value(moved.to_string_lossy().as_ref());
            }
        }
        visit_mut::visit_table_like_kv_mut(self, key, item);
    }
}

/// Resolves `.` and `..` as cargo does, without following links.
pub(super) fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => drop(normal.pop()),
            other => normal.push(other),
        }
    }
    normal
}

/// The manifest with a feature of one dependency turned on.
pub fn enable_feature(text: &str, dependency: &str, feature: &str) -> Option<String> {
    let mut document: DocumentMut = text.parse().ok()?;
    let entry = document.get_mut("dependencies")?.get_mut(dependency)?;
    if let Some(version) = entry.as_value().filter(|value| value.is_str()) {
        let mut table = InlineTable::from_iter([("version", version.as_str()?)]);
        *table.decor_mut() = version.decor().clone();
        *entry = toml_edit::value(table);
    }
    let features = entry.as_table_like_mut()?.entry("features");
    features.or_insert(Item::Value(Value::Array(Array::new()))).as_array_mut()?.push(feature);
    if let Some(table) = entry.as_inline_table_mut() {
        table.fmt();
    }
    Some(print(&document, text))
}

/// The manifest `to`, with the dependency that code knows as `name` taken over from the manifest `from`.
pub fn copy_dependency(from: &File, to: &File, name: &str) -> Option<String> {
    let (model, mut document): (DocumentMut, DocumentMut) = (from.text.parse().ok()?, to.text.parse().ok()?);
    let mut dependencies = model.get("dependencies")?.as_table_like()?.iter();
    let (key, entry) = dependencies.find(|(key, _)| key.replace('-', "_") == name)?;
    let mut entry = entry.clone().into_value().ok()?;
    entry.decor_mut().clear();
    if let Some(path) = entry.as_inline_table_mut().and_then(|table| table.get_mut("path")) {
        let to_root = "../".repeat(to.path.components().count() - 1);
        let moved = Path::new(&to_root).join(normalize(&from.path.parent()?.join(path.as_str()?)));
        *path = moved.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/").into();
    }
    let table = document.entry("dependencies").or_insert(Item::Table(Table::new()));
    table.as_table_like_mut()?.insert(key, Item::Value(entry));
    Some(print(&document, &to.text))
}

/// The document with the line ends of the `original`.
fn print(document: &DocumentMut, original: &str) -> String {
    let text = document.to_string();
    if original.contains("\r\n") { text.replace("\r\n", "\n").replace('\n', "\r\n") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_feature_is_added_and_comments_and_line_ends_stay() {
        let edited = enable_feature("[dependencies]\r\ncore = \"0.1\" # why\r\n", "core", "serde");
        let expected = "[dependencies]\r\ncore = { version = \"0.1\", features = [\"serde\"] } # why\r\n";
        assert_eq!(edited.as_deref(), Some(expected));
    }

    #[cfg(unix)]
    #[test]
    fn a_copy_uses_its_own_members_and_the_real_neighbours() {
        let text = "[dependencies]\na.path = '../a'\nb.path = '../../b'\nc.path = '/root/c'\n";
        let moved = relocate(text, Path::new("/root"), Path::new("vm/Cargo.toml")).unwrap();
        assert_eq!(moved, "[dependencies]\na.path = '../a'\nb.path = \"/b\"\nc.path = \"./../c\"\n");
    }
}
