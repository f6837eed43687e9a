//! Guesses from the way that a type is spelled. They only choose among fixes, so a wrong one does no harm.

/// The name of a type without its path, its arguments and any `Option` around it: `Gc` for
/// `Option<gc_arena::Gc<'gc, u8>>`. Empty for a reference, a tuple or an array.
pub(super) const fn head(ty: &str) -> &str {
    let (name, arguments) = split(ty);
    if is(name, "Option") && !arguments.is_empty() { head(arguments) } else { name }
}

pub(super) const fn is_option(ty: &str) -> bool {
    is(split(ty).0, "Option")
}

pub(super) const fn is_optional_text(ty: &str) -> bool {
    is_option(ty) && is_any(head(ty), &["InlineStr", "InlineBytes"])
}

/// Whether no user could derive `Payload` for the type, or write an adapter that makes it fit.
pub(super) const fn is_standard(ty: &str) -> bool {
    let name = head(ty);
    is_any(name, &["", "String", "Vec", "VecDeque", "HashMap", "BTreeMap", "Cow", "PathBuf", "i128", "u128"])
        || needs_alloc(ty)
}

pub(super) const fn needs_alloc(ty: &str) -> bool {
    is_any(head(ty), &["Box", "Rc", "Arc", "Weak"])
}

pub(super) const fn is_gc(ty: &str) -> bool {
    is_any(head(ty), &["Gc", "GcWeak"])
}

pub(super) const fn is_wide_integer(ty: &str) -> bool {
    is_any(ty, &["i64", "u64", "isize", "usize"])
}

pub(super) const fn is(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut same = a.len() == b.len();
    each!(i in 0, a.len() => same = same && a[i] == b[i]);
    same
}

const fn is_any(name: &str, names: &[&str]) -> bool {
    for_each!(other in names => if is(name, other) {
        return true;
    });
    false
}

/// The last name of the path that `ty` starts with, and what follows its `<`.
const fn split(ty: &str) -> (&str, &str) {
    let (bytes, mut start, mut end) = (ty.as_bytes(), 0, 0);
    while end < bytes.len()
        && matches!(bytes[end], b':' | b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | 0x80..)
    {
        end += 1;
        if bytes[end - 1] == b':' {
            start = end;
        }
    }
    let (path, rest) = bytes.split_at(end);
    (text(path.split_at(start).1), if let [b'<', arguments @ ..] = rest { text(arguments) } else { "" })
}

const fn text(bytes: &[u8]) -> &str {
    if let Ok(text) = core::str::from_utf8(bytes) { text } else { "" }
}
