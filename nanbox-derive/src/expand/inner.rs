//! The accessors that `inner(…)` asks for.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::codec::Role;
use super::context::{Context, flat};
use crate::inner::Inner;
use crate::model::{Field, Spelling, Variant};
use crate::names::Stem;
use crate::tokens::{generated, make_static, spell};

pub fn accessors(cx: &Context<'_>) -> TokenStream {
    let variants = cx.model.variants.iter().filter(|variant| !variant.clashes);
    let each = variants.flat_map(|variant| {
        variant.options.inner.iter().zip(&variant.bindings).map(move |inner| (variant, inner))
    });
    each.map(|(variant, (inner, bindings))| accessor(cx, variant, inner, bindings)).collect()
}

fn accessor(cx: &Context<'_>, variant: &Variant<'_>, inner: &Inner, bindings: &[Field<'_>]) -> TokenStream {
    let Context { vis, params, plain, packed, predicates, borrow, .. } = cx;
    let (alias, [a, b]) = (cx.view_alias(), ["a", "b"].map(|name| cx.locals.parameter(name)));
    let (mut items, mut views, mut codecs) = (TokenStream::new(), Vec::new(), Vec::new());
    for (at, (field, (name, _))) in bindings.iter().zip(&inner.bindings).enumerate() {
        let (constant, ty, spelled) = (format_ident!("__CLASS_{at}"), &field.ty, &field.spelled);
        let class = cx.classes.of(field, || quote!(#constant));
        let codec = cx.classes.codec(field, &class, Role::Beside);
        if field.spelling == Spelling::Concrete {
            let probe = cx.classes.probe(field, Role::Beside);
            items.extend(quote!(const #constant: __nb::u8 = #probe;));
        }
        let check =
            quote_spanned!(name.span()=> __nb::check_binding(#spelled, &<#codec as __nb::Codec>::SHAPE));
        if field.spelling == Spelling::Generic {
            codecs.push((codec, quote!(const { #check };)));
        } else {
            let check = make_static(&check, cx.generics);
            items.extend(quote!(const _: () = #check;));
            codecs.push((codec, TokenStream::new()));
        }
        views.push(if field.is_unknown() { quote!(#alias<#borrow, #ty, #class>) } else { quote!(#ty) });
    }
    // A binding of another type than it says is reported at its place.
    let place = |(name, _): &(Ident, _)| generated(&format_ident!("__place_{name}", span = name.span()));
    let places: Vec<Ident> = inner.bindings.iter().map(place).collect();
    let bound = inner.bindings.iter().map(|(name, _)| name);
    let (codecs, checks): (Vec<_>, Vec<_>) = codecs.into_iter().unzip();
    // SAFETY of the expansion: each place is a reference that the pattern found in the lent value, or behind
    // it. No coercion applies to it, so it has the codec's type, whose shape is checked above. The
    // pattern stands in another closure, so it cannot bind the lender or a place.
    let read = codecs
        .iter()
        .zip(&places)
        .map(|(codec, place)| quote!(unsafe { __nb::Lender::view::<#codec, _>(__lender, #place) }));
    let (view, read) = (flat(&views), flat(&read.collect::<Vec<_>>()));
    let [is, get, both] = ["is", "as", "both"].map(|prefix| Stem::new(&inner.name).method(prefix, ""));
    let (owner, ident, member, pattern) =
        (&cx.model.input.ident, variant.ident, &variant.fields[0].member, &inner.pattern);
    let (case, (owners, names)): (_, (Vec<_>, Vec<_>)) =
        (cx.case(variant), inner.names().into_iter().unzip());
    let subject = format!("`{}({})`", variant.name(), spell(pattern));
    let [is_doc, get_doc, both_doc] = [
        format!("Whether the value is {subject}."),
        format!("Borrows what {subject} binds, if the value is that."),
        format!("Borrows what {subject} binds in each, if both values are that."),
    ];
    quote! {
        const _: () = {
            #items

            enum __Pattern {}

            impl __nb::Pattern for __Pattern {
                const NAMES: &'static [(&'static __nb::str, &'static __nb::str)] = &[#((#owners, #names)),*];
            }

            impl<#params> #packed where #predicates {
                #[doc = #is_doc]
                #[inline]
                #vis fn #is(&self) -> __nb::bool {
                    __nb::Option::is_some(&Self::#get(self))
                }

                #[doc = #get_doc]
                #[inline]
                #vis fn #get<#borrow>(&#borrow self) -> __nb::Option<#view> {
                    #(#checks)*
                    __nb::inner::<#case, __Pattern, _, _>(
                        &self.0,
                        #[inline(always)] |__value: &#plain| match __value {
                            #owner::#ident { #member: #pattern } => __nb::Some((#(__nb::from_ref(#bound),)*)),
                            _ => __nb::None,
                        },
                        #[inline(always)] |(#(#places,)*), __lender| #read,
                    )
                }

                #[doc = #both_doc]
                #[inline]
                #vis fn #both<#borrow>(#a: &#borrow Self, #b: &#borrow Self) -> __nb::Option<(#view, #view)> {
                    __nb::Some((Self::#get(#a)?, Self::#get(#b)?))
                }
            }
        };
    }
}
