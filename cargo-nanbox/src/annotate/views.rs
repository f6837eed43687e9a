//! Asks rustc what each field becomes in a view.

use std::fmt::Write;

use crate::subject::Subject;
use crate::survey::{probe, ty};
use crate::text::{self, Edit, Sources};
use crate::workspace::Diagnostic;

/// What a view has in place of a field of the type `T`.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    /// `T`.
    Value,
    /// `&T`.
    Reference,
    /// `&U`, where `T` is `Box<U>`.
    Unboxed,
    /// `RcRef<U>`, where `T` is `Rc<U>`.
    Rc,
    Arc,
    /// `Lent<T>`.
    Lent,
    Other,
}

#[derive(Clone)]
pub struct Field {
    pub view: View,
    pub is_copy: bool,
    pub has_float: bool,
    /// How many references its own type starts with.
    pub depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Question {
    Type,
    View,
    Copy,
}

/// Keyed by variant and field.
pub type Probes = probe::Probes<(usize, usize, Question)>;

/// An inherent method wins over a trait's where its bound holds, so the result is a `bool` only for `Copy`.
const COPY_TEST: &str = "struct Is<'a, T>(&'a T); impl<T: Copy> Is<'_, T> { fn copy(&self) -> bool { true } } \
                         trait Not { fn copy(&self) -> u8 { 0 } } impl<T> Not for Is<'_, T> {}";

/// A function to go after the enum, while the packed type still has the name that the enum will get.
pub fn ask(probes: &mut Probes, sources: &Sources, subject: &Subject<'_>) -> Edit {
    let Subject { name, plain: packed, view, item, span, .. } = subject;
    let [generics, arguments, clause] = subject.generics(sources);
    let mut body = COPY_TEST.to_owned();
    for (at, variant) in item.variants.iter().enumerate() {
        let conditions = variant.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let conditions: String = conditions.map(|attribute| sources.text(span.of(attribute))).collect();
        for (position, field) in variant.fields.iter().enumerate() {
            let member = field.ident.as_ref().map_or(position.to_string(), ToString::to_string);
            let pattern = format!("{} {{ {member}: __field, .. }}", variant.ident);
            let mut ask = |question, reference| probes.ask((at, position, question), reference);
            let of_field = ask(Question::Type, "__field") + &ask(Question::Copy, "&Is(__field).copy()");
            let of_view = ask(Question::View, "&__field");
            let _ = write!(
                body,
                "{conditions} {{ if let {name}::{pattern} = __plain {{ {of_field} }} \
                 if let {view}::{pattern} = __packed.view() {{ {of_view} }} }}"
            );
        }
    }
    let parameters = format!("__plain: &{name}{arguments}, __packed: &{packed}{arguments}");
    Edit::new(span.after(), format!(" fn __views{generics}({parameters}){clause} {{ {body} }}"))
}

pub fn read(probes: &Probes, diagnostics: &[Diagnostic], subject: &Subject<'_>) -> Vec<Vec<Field>> {
    let answers = probes.answers(diagnostics);
    let field = |variant: usize, position: usize| {
        let answer = |question| answers.get(&(variant, position, question)).map_or("", |types| &types[0]);
        let (own, view) = (answer(Question::Type), answer(Question::View));
        let view = match (ty::head(own), ty::head(view)) {
            _ if view.is_empty() => View::Other,
            _ if view == own => View::Value,
            (_, "&") if view[1..].trim_matches(['(', ')']) == own.trim_matches(['(', ')']) => View::Reference,
            ("Box", "&") => View::Unboxed,
            (_, "RcRef") => View::Rc,
            (_, "ArcRef") => View::Arc,
            (_, "Lent") => View::Lent,
            _ => View::Other,
        };
        let (is_copy, has_float) = (answer(Question::Copy) == "bool", text::mentions(own, "f64"));
        Field { view, is_copy, has_float, depth: ty::depth(own) }
    };
    let variants = subject.item.variants.iter().enumerate();
    variants
        .map(|(at, variant)| (0..variant.fields.len()).map(|position| field(at, position)).collect())
        .collect()
}
