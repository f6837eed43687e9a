//! Token fragments that every part of the expansion uses.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{DeriveInput, GenericParam, Generics, Lifetime, Visibility};

use super::codec::Classes;
use super::locals::Locals;
use crate::model::{Enum, Field, Variant};
use crate::options::private_path;
use crate::tokens::{all_generated, fresh_lifetime, has_parameters};

pub struct Context<'a> {
    pub model: &'a Enum<'a>,
    /// The enum's visibility, marked as generated: lints go by an item's first token.
    pub vis: Visibility,
    pub generics: &'a Generics,
    /// The path that `__nb` stands for, for use outside the hidden block.
    pub private: TokenStream,
    pub classes: Classes<'a>,
    /// The generic parameters as an `impl` takes them, each followed by a comma.
    pub params: TokenStream,
    /// Their names, each followed by a comma.
    pub arguments: TokenStream,
    /// The user's predicates and the bounds on generic fields, each followed by a comma.
    pub predicates: TokenStream,
    /// The enum, with its arguments.
    pub plain: TokenStream,
    /// The packed type, with its arguments.
    pub packed: TokenStream,
    /// The lifetime of a view.
    pub borrow: Lifetime,
    /// The lints that the generated types must allow.
    pub allows: TokenStream,
    pub locals: Locals,
    /// Whether the spelling of the fields shows that no word has a pointer.
    pub has_only_scalars: bool,
}

impl<'a> Context<'a> {
    pub fn new(model: &'a Enum<'a>) -> Self {
        let (generics, private) = (&model.input.generics, private_path(&model.options.runtime));
        let classes = Classes {
            generics,
            private: private.clone(),
            copy: model.options.copy.is_some(),
            gc_adapter: model
                .options
                .gc_arena
                .as_ref()
                .map(|_| format_ident!("__{}Gc", model.input.ident, span = Span::call_site())),
        };
        let fields = model
            .variants
            .iter()
            .filter(|variant| variant.has_codecs())
            .flat_map(|variant| &variant.fields)
            .chain(&model.wide);
        let (ident, packed, arguments) =
            (&model.input.ident, &model.names.packed, generics.split_for_impl().1);
        Self {
            model,
            vis: generated_visibility(&model.input.vis),
            generics,
            params: impl_params(generics),
            arguments: generics.params.iter().map(argument).map(|name| quote!(#name,)).collect(),
            predicates: classes.predicates(fields),
            plain: quote!(#ident #arguments),
            packed: quote!(#packed #arguments),
            borrow: fresh_lifetime(model.input.to_token_stream()),
            allows: super::lints::allows(model.input),
            locals: Locals::new(model),
            has_only_scalars: model.variants.iter().all(Variant::is_constant),
            private,
            classes,
        }
    }

    /// The type that holds the word, as `Schema::Holder` specifies it.
    pub fn holder(&self) -> TokenStream {
        let (private, plain, options) = (&self.private, &self.plain, &self.model.options);
        let mut holder =
            if options.niche.is_some() { quote!(#private::Niche) } else { quote!(#private::Plain) };
        if options.copy.is_none() {
            holder = quote!(#private::Owning<#plain, #holder>);
        }
        if let Some(marker) = self.marker() {
            let arguments = &self.arguments;
            holder = quote!(#private::Holding<#holder, #marker<#arguments>>);
        }
        if has_parameters(self.generics) {
            holder = quote!(#private::Invariant<#holder, #plain>);
        }
        holder
    }

    /// The name of the type that stands for shared fields and the wide handle, if there are any.
    fn marker(&self) -> Option<Ident> {
        let is_needed = self.model.wide.is_some()
            || self.model.variants.iter().any(|variant| variant.options.share.is_some());
        is_needed.then(|| format_ident!("__{}Holds", self.model.input.ident, span = Span::call_site()))
    }

    /// That type. Its field is private, since the types in it may be less public than the enum.
    pub fn marker_declaration(&self) -> Option<TokenStream> {
        let Self { vis, private, params, plain, allows, .. } = self;
        let (marker, bounds) = (self.marker()?, &self.generics.where_clause);
        let shared = self.model.variants.iter().filter(|variant| variant.options.share.is_some());
        let shared = shared.flat_map(|variant| &variant.fields).map(|field| &field.ty);
        let wide = self.model.wide.iter().map(|handle| &handle.ty);
        Some(quote! {
            #[doc(hidden)]
            #allows
            #vis struct #marker<#params>(
                #private::PhantomData<(fn() -> #plain, #private::SharedByClones<(#(#shared,)*)>, #(#wide,)*)>,
            ) #bounds;
        })
    }

    /// `Some(body)` with `locals` bound to the fields of `value`, if that is of this variant.
    pub fn if_variant(
        &self,
        variant: &Variant<'_>,
        value: &TokenStream,
        locals: &[TokenStream],
        body: &TokenStream,
    ) -> TokenStream {
        let (owner, ident, fields) =
            (&self.model.input.ident, variant.ident, braced(&variant.fields, locals));
        let others = (self.model.variants.len() > 1).then(|| quote!(_ => __nb::None,));
        quote!(match #value { #owner::#ident #fields => __nb::Some(#body), #others })
    }
}

fn generated_visibility(vis: &Visibility) -> Visibility {
    let mut vis = vis.clone();
    match &mut vis {
        Visibility::Public(token) => *token = Default::default(),
        Visibility::Restricted(restricted) => restricted.pub_token = Default::default(),
        Visibility::Inherited => {}
    }
    vis
}

pub fn impl_params(generics: &Generics) -> TokenStream {
    let without_default = |param: &GenericParam| {
        let mut param = param.clone();
        match &mut param {
            GenericParam::Type(param) => param.default = None,
            GenericParam::Const(param) => param.default = None,
            GenericParam::Lifetime(_) => {}
        }
        quote!(#param,)
    };
    generics.params.iter().map(without_default).collect()
}

/// Declares `name` as an alias of a `codec`. It has all the parameters of `owner`, with their bounds, so that
/// `T::Item` resolves in it.
pub fn generic_alias(owner: &DeriveInput, name: &Ident, codec: &TokenStream) -> TokenStream {
    let (ident, generics, arguments) = (&owner.ident, &owner.generics, owner.generics.split_for_impl().1);
    // The lint against bounds on an alias skips generated ones.
    let (params, bounds) = (all_generated(&impl_params(generics)), all_generated(&generics.where_clause));
    quote!(type #name<#params> #bounds = <#codec as __nb::Mentioning<#ident #arguments>>::This;)
}

fn argument(param: &GenericParam) -> TokenStream {
    match param {
        GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
        GenericParam::Type(param) => param.ident.to_token_stream(),
        GenericParam::Const(param) => param.ident.to_token_stream(),
    }
}

pub fn index(variant: &Variant<'_>) -> Literal {
    Literal::usize_unsuffixed(variant.index)
}

/// One local variable for each field.
pub fn locals(fields: &[Field<'_>], prefix: &str) -> Vec<TokenStream> {
    (0..fields.len()).map(|at| format_ident!("__{prefix}{at}").into_token_stream()).collect()
}

/// `{ 0: a, 1: b }`: the one syntax that builds and matches a struct or variant of any style.
pub fn braced(fields: &[Field<'_>], values: &[TokenStream]) -> TokenStream {
    let members = fields.iter().map(|field| &field.member);
    quote!({ #(#members: #values),* })
}

/// `(a, (b, c))`, as codecs take and give fields.
pub fn nested(items: &[TokenStream]) -> TokenStream {
    items.iter().rev().cloned().reduce(|rest, item| quote!((#item, #rest))).unwrap_or_else(|| quote!(()))
}

/// `(a, b, c)`, or a single item alone, as users take and give fields.
pub fn flat(items: &[TokenStream]) -> TokenStream {
    if let [item] = items { item.clone() } else { quote!((#(#items),*)) }
}

/// The pointers that a codec encodes, from references to the fields. No coercion applies to them,
/// so the compiler confirms each field's type.
pub fn places(references: &[TokenStream]) -> TokenStream {
    if references.is_empty() {
        return quote!(&());
    }
    nested(&references.iter().map(|reference| quote!(&raw const *#reference)).collect::<Vec<_>>())
}
