//! Turns bytes into an item, one choice of a grammar each. Random text would rarely pass the lexer.

use libfuzzer_sys::arbitrary::{Arbitrary, Result, Unstructured};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Each rule's alternatives, separated by `¦`, in which `%name` stands for another rule.
///
/// The first alternative is taken once the bytes run out, so it must not recurse. `%letter` is any
/// character, and `fragment(..)` is the invisible group that `macro_rules!` puts around a `$fragment`.
#[rustfmt::skip]
const RULES: &[(&str, &str)] = &[
    ("item", "%on_enum %vis enum %name %generics %where { %variants } ¦ %on_enum enum Value { %variants }
        ¦ %on_enum enum Value<'a, T, const N: u32> { %variants } ¦ %other_item
        ¦ %on_payload enum Value %generics { %variants } ¦ %on_payload struct Value %generics (%unnamed);
        ¦ #[nanbox(copy, wide = %type)] %on_enum enum Value<'gc> { #[nanbox(bits = 48, spill)] Int(i64), %variants }"),
    ("other_item", "%on_enum struct %name; ¦ %on_enum %vis struct %name %generics (%unnamed) %where;
        ¦ %on_enum %vis struct %name %generics %where { %named } ¦ %on_enum union %name %generics { %named }"),
    ("vis", " ¦ pub ¦ pub(crate) ¦ pub(super) ¦ pub(in crate::a) ¦ pub(self)"),
    ("generics", " ¦ <> ¦ <%lifetime> ¦ <%parameters> ¦ <%lifetime, %parameters>
        ¦ <%lifetime, %lifetime: %lifetime, %parameters,>"),
    ("parameters", "T ¦ %name ¦ T: %bound ¦ T = %type ¦ const N: u32 ¦ const %name: usize = { %expr }
        ¦ %foreign T ¦ %parameters, %parameters"),
    ("where", " ¦ where ¦ where %type: %bound ¦ where 'a: %lifetime, T: %bound, ¦ where for<'b> &'b T: %bound"),
    ("bound", "Copy ¦ ?Sized ¦ %lifetime ¦ Into<%type> ¦ Iterator<Item = %type> ¦ for<'b> Fn(&'b u8) -> %type
        ¦ Copy + %bound"),
    ("lifetime", "'a ¦ 'b ¦ 'gc ¦ 'view ¦ '__view ¦ 'r#fn"),
    ("variants", " ¦ %variant ¦ %variant, %variants ¦ %variant, %variant, %variants ¦ Float(f64), %variants"),
    ("variant", "%on_variant %name ¦ %on_variant %name(%type) ¦ %on_variant %name(%unnamed)
        ¦ %on_variant %name { %named } ¦ %on_variant %name = %expr ¦ %on_variant %name(%type) = %expr"),
    ("unnamed", " ¦ %on_field %type ¦ %on_field %type, %unnamed"),
    ("named", " ¦ %on_field %name: %type ¦ %on_field %name: %type, %named"),
    ("name", "A ¦ B ¦ C ¦ Int ¦ INT ¦ int ¦ IntHeap ¦ IntMut ¦ Value ¦ PackedValue ¦ ValueRef ¦ ValueKind ¦ T ¦ N
        ¦ View ¦ pack ¦ LAYOUT ¦ ALL ¦ is_int ¦ INT_TAG ¦ Type ¦ Self_ ¦ r#type ¦ r#Int ¦ union ¦ __ ¦ _0 ¦ __nb
        ¦ f64 ¦ ß ¦ İ ¦ ǅ ¦ 值 ¦ %letter ¦ A%letter ¦ fragment(A)"),
    ("type", "i32 ¦ f64 ¦ bool ¦ u64 ¦ String ¦ T ¦ Self ¦ () ¦ ! ¦ %name ¦ Box<%type> ¦ Option<%type> ¦ (%type)
        ¦ (%type, %type) ¦ &%lifetime %type ¦ &'static mut %type ¦ *const %type ¦ [%type] ¦ [%type; %expr]
        ¦ fn(%type) -> %type ¦ fn(&Self, &'_ u8) ¦ for<'b> unsafe extern \"C\" fn(a: &'b %type, ...)
        ¦ Box<dyn Send + %bound> ¦ <%type as Trait>::Item ¦ T::Item ¦ Self::Item ¦ ::a::B<%lifetime, { %expr }>
        ¦ Gc<%lifetime, %type> ¦ gc_arena::GcWeak<'gc, %type> ¦ Pin<%type> ¦ (%type, %type, %type,)
        ¦ PhantomData<%type> ¦ m!(%tokens) ¦ m![%type] ¦ fragment(%type)"),
    ("expr", "32 ¦ 0 ¦ 0x7FFC_0000_0000_0000 ¦ 99999999999999999999999999999999999999999 ¦ 8u8 ¦ -1 ¦ N ¦ Self::N
        ¦ %expr + %expr ¦ (1 << %expr) ¦ (%expr) ¦ { %expr } ¦ { let a = %expr; a } ¦ size::<%type, %type>()
        ¦ (%expr as %type) ¦ if N > 1 { %expr } else { 2 } ¦ match N { _ => %expr } ¦ const { %expr }
        ¦ m!(%tokens) ¦ fragment(%expr)"),
    ("foreign", "#[doc = \"Text.\"] ¦ #[doc = m!()] ¦ #[doc(hidden)] ¦ #[deprecated] ¦ #[non_exhaustive]
        ¦ #[repr(u8)] ¦ #[repr(%tokens)] ¦ #[allow(%tokens)] ¦ #[expect(unused)] ¦ #[cfg(all())] ¦ #[a::b(%tokens)]"),
    ("on_enum", " ¦ #[nanbox(%enum_setting)] %on_enum ¦ #[nanbox(%enum_setting, %enum_setting,)] ¦ %stray %on_enum"),
    ("on_variant", " ¦ #[nanbox(%variant_setting)] %on_variant ¦ #[nanbox(%variant_setting, %variant_setting)]
        ¦ %stray %on_variant"),
    ("on_payload", " ¦ #[nanbox(%payload_setting)] %on_payload ¦ #[nanbox(spill, %variant_setting)]
        ¦ %stray %on_payload"),
    ("on_field", " ¦ #[nanbox(%field_setting)] %on_field ¦ #[nanbox(%field_setting, %field_setting)] ¦ %stray"),
    ("field_setting", "bits = %expr ¦ bits = 0 ¦ float ¦ with = %name ¦ with = %type"),
    ("payload_setting", "spill ¦ share ¦ gc_arena = %version ¦ crate = ::a::%name"),
    ("enum_setting", "copy ¦ niche ¦ signalling ¦ encoding = nan ¦ encoding = offset ¦ encoding = tagged
        ¦ offset = %expr ¦ nan = %expr ¦ packed = %name ¦ view = %name ¦ kind = %name ¦ crate = ::a::%name
        ¦ derived(%traits) ¦ gc_arena = %version ¦ wide = %type"),
    ("version", "\"0.5\" ¦ \"0.7\" ¦ \"0.6.1\" ¦ \"1\" ¦ \"\" ¦ 0.5 ¦ fragment(\"0.5\")"),
    ("traits", "Clone ¦ PartialEq ¦ Clone, PartialEq ¦ %name ¦ %traits, %traits, ¦ fragment(Clone)"),
    ("variant_setting", "spill ¦ self_tag ¦ bits = %expr ¦ tag = %expr ¦ shift = %expr ¦ heap_bits = %expr
        ¦ heap_tag = %expr ¦ group = %name ¦ rename = %name ¦ share ¦ spill, share ¦ inner(%accessors)"),
    ("accessors", "%name = %pattern ¦ %name(%bindings) = %pattern ¦ %accessors, %accessors ¦  ¦ %name(%tokens)"),
    ("bindings", "a: %type ¦ %name: %type ¦ %bindings, %bindings, ¦ "),
    ("pattern", "a ¦ _ ¦ %name ¦ A::%name ¦ %name::%name(%pattern) ¦ ::a::B::<%type>::C(%pattern, ..)
        ¦ Self::A { %name: %pattern, .. } ¦ (%pattern | %pattern) ¦ %pattern | %pattern ¦ (%pattern, %pattern)
        ¦ 0..=9 ¦ a @ A::B(%pattern) ¦ m!(%tokens) ¦ fragment(%pattern)"),
    ("stray", "%foreign ¦ #[nanbox] ¦ #[nanbox = %expr] ¦ #[nanbox[%tokens]] ¦ #[nanbox(%tokens)]
        ¦ #[nanbox(%key = %tokens)] ¦ #[nanbox(%key = %token)] ¦ #[nanbox(%key %tokens)] ¦ #[nanbox(%key%letter)]
        ¦ #[nanbox(%key(%tokens))] ¦ #[nanbox(fragment(%variant_setting))] ¦ #[fragment(nanbox(%enum_setting))]"),
    ("key", "packed ¦ view ¦ kind ¦ crate ¦ copy ¦ niche ¦ encoding ¦ offset ¦ nan ¦ signalling ¦ bits ¦ spill
        ¦ self_tag ¦ tag ¦ shift ¦ group ¦ heap_bits ¦ heap_tag ¦ rename ¦ derived ¦ gc_arena ¦ wide ¦ share
        ¦ inner ¦ with ¦ float"),
    ("tokens", " ¦ %token ¦ %token %tokens ¦ %token %token %tokens"),
    ("token", ", ¦ = ¦ :: ¦ < ¦ > ¦ . ¦ .. ¦ ; ¦ # ¦ ! ¦ - ¦ & ¦ | ¦ $ ¦ _ ¦ self ¦ Self ¦ super ¦ fn ¦ true ¦ as
        ¦ return ¦ 1.5 ¦ \"{text}\" ¦ b'a' ¦ c\"\" ¦ 'static ¦ %lifetime ¦ %key ¦ %name ¦ %expr ¦ %type
        ¦ (%tokens) ¦ [%tokens] ¦ { %tokens } ¦ fragment(%expr)"),
];

/// Deeper than this, every rule takes its first alternative.
const MAX_DEPTH: usize = 16;

/// The text of an item.
#[derive(Debug)]
pub struct Source(String);

impl Arbitrary<'_> for Source {
    fn arbitrary(bytes: &mut Unstructured<'_>) -> Result<Self> {
        let mut source = Self(String::new());
        source.write("item", 0, bytes)?;
        Ok(source)
    }
}

impl Source {
    /// `None` if a `%letter` upset the lexer.
    pub fn tokens(&self) -> Option<TokenStream> {
        self.0.parse().ok().map(hide_fragments)
    }

    fn write(&mut self, rule: &str, depth: usize, bytes: &mut Unstructured<'_>) -> Result<()> {
        if rule == "letter" {
            self.0.push(bytes.arbitrary()?);
            return Ok(());
        }
        let (_, alternatives) = RULES.iter().find(|(name, _)| *name == rule).expect("a rule of that name");
        let alternatives: Vec<&str> = alternatives.split('¦').map(str::trim).collect();
        let chosen = if depth < MAX_DEPTH { bytes.choose(&alternatives)? } else { alternatives[0] };
        let mut pieces = chosen.split('%');
        self.0.extend(pieces.next());
        for piece in pieces {
            let text = piece.trim_start_matches(|letter| matches!(letter, 'a'..='z' | '_'));
            self.write(&piece[..piece.len() - text.len()], depth + 1, bytes)?;
            self.0.push_str(text);
        }
        Ok(())
    }
}

fn hide_fragments(tokens: TokenStream) -> TokenStream {
    let mut trees = Vec::new();
    for tree in tokens {
        let TokenTree::Group(group) = tree else {
            trees.push(tree);
            continue;
        };
        let marker = trees.pop_if(|last| matches!(last, TokenTree::Ident(name) if name == "fragment"));
        let delimiter = if marker.is_some() { Delimiter::None } else { group.delimiter() };
        trees.push(Group::new(delimiter, hide_fragments(group.stream())).into());
    }
    trees.into_iter().collect()
}
