//! The little that the rewrite needs to know of a type that rustc has printed.

use syn::{GenericArgument, Pat, PathArguments, Type};

use crate::syntax::last_ident;
use crate::text::Span;

/// How a pattern binds, or what a reference allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binds {
    Shared,
    Mutable,
    Value,
}

impl Binds {
    /// By the outermost reference of a printed type.
    pub fn of(ty: &str) -> Self {
        match ty.strip_prefix('&') {
            Some(rest) if rest.starts_with("mut ") => Self::Mutable,
            Some(_) => Self::Shared,
            None => Self::Value,
        }
    }
}

/// How many references a printed type starts with.
pub fn depth(ty: &str) -> usize {
    ty.replace("&mut ", "&").chars().take_while(|&letter| letter == '&').count()
}

/// `Rc` for `std::rc::Rc<str>`.
pub fn head(ty: &str) -> &str {
    let path = ty.split('<').next().unwrap_or_default();
    if ty.starts_with('&') { "&" } else { path.rsplit("::").next().unwrap_or_default() }
}

/// The width of a primitive scalar, on the widest target.
pub fn scalar_bits(ty: &str) -> Option<u32> {
    match ty {
        "bool" => Some(1),
        "char" => Some(21),
        "usize" | "isize" => Some(64),
        _ => ty.strip_prefix(['i', 'u', 'f'])?.parse().ok(),
    }
}

/// The type behind all references, and how a pattern that is matched through them binds.
pub fn peel(mut ty: &Type, mut binds: Binds) -> (&Type, Binds) {
    while let Type::Reference(reference) = ty {
        binds = binds.min(if reference.mutability.is_some() { Binds::Mutable } else { Binds::Shared });
        ty = &reference.elem;
    }
    (ty, binds)
}

pub fn argument(ty: &Type, at: usize) -> Option<&Type> {
    let PathArguments::AngleBracketed(list) = &crate::syntax::type_path(ty)?.segments.last()?.arguments
    else {
        return None;
    };
    match list.args.get(at)? {
        GenericArgument::Type(argument) => Some(argument),
        _ => None,
    }
}

/// The default binding mode at the part `inner` of a pattern, as far as the standard types lead.
pub fn binds_at(pattern: &Pat, ty: &Type, outer: Binds, inner: Span) -> Binds {
    let (peeled, binds) = peel(ty, outer);
    let holds = |part: &&Pat| inner.of(part).contains(inner);
    let descend = |part: Option<&Pat>, ty: Option<&Type>| match (part, ty) {
        (Some(part), Some(ty)) => binds_at(part, ty, binds, inner),
        _ => binds,
    };
    match (pattern, peeled) {
        _ if inner.of(pattern) == inner => binds,
        (Pat::Reference(reference), _) => match ty {
            Type::Reference(ty) => binds_at(&reference.pat, &ty.elem, Binds::Value, inner),
            _ => Binds::Value,
        },
        (Pat::Or(or), _) => {
            or.cases.iter().find(holds).map_or(binds, |case| binds_at(case, ty, outer, inner))
        }
        (Pat::Paren(paren), _) => binds_at(&paren.pat, ty, outer, inner),
        (Pat::Ident(syn::PatIdent { subpat: Some((_, part)), .. }), _) => binds_at(part, ty, outer, inner),
        (Pat::Tuple(tuple), Type::Tuple(types)) => {
            let columns = columns(tuple.elems.iter().collect(), types.elems.len());
            let found =
                columns.into_iter().zip(&types.elems).find_map(|(part, ty)| Some((part.filter(holds)?, ty)));
            descend(found.map(|it| it.0), found.map(|it| it.1))
        }
        (
            Pat::Slice(slice),
            Type::Slice(syn::TypeSlice { elem, .. }) | Type::Array(syn::TypeArray { elem, .. }),
        ) => descend(slice.elems.iter().find(holds), Some(elem)),
        (Pat::TupleStruct(variant), _) => {
            let at = ["Some", "Ok", "Err"].iter().position(|name| last_ident(&variant.path) == name);
            descend(variant.elems.first(), at.and_then(|at| argument(peeled, usize::from(at == 2))))
        }
        _ => binds,
    }
}

/// The pattern for each of `count` fields, or `None` for those that a `..` stands for.
pub fn columns(parts: Vec<&Pat>, count: usize) -> Vec<Option<&Pat>> {
    let skipped = (count + 1).saturating_sub(parts.len());
    let spread = |part| if matches!(part, &Pat::Rest(_)) { vec![None; skipped] } else { vec![Some(part)] };
    parts.into_iter().flat_map(spread).collect()
}
