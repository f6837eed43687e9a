// What the derives add to `spilled.rs`. Written by `tests/expand.rs`.

const __Term_CLASS_1_0: ::nanbox_core::__private::u8 = ::nanbox_core::__private::class!(
    spilled String
);
#[cfg(not(doc))]
type __TermView<'a, __T, const __CLASS: ::nanbox_core::__private::u8> = ::nanbox_core::__private::View<
    'a,
    __T,
    __CLASS,
>;
#[cfg(doc)]
type __TermView<'a, __T, const __CLASS: ::nanbox_core::__private::u8> = ::nanbox_core::__private::documented::View<
    'a,
    __T,
>;
/**A [`Term`] in 8 bytes.

It has `Clone`, `Debug`, `PartialEq` and the other traits below exactly when the enum does.*/
///
#[repr(transparent)]
pub struct PackedTerm<T>(
    ::nanbox_core::__private::Word<
        Term<T>,
        ::nanbox_core::__private::Invariant<
            ::nanbox_core::__private::Owning<Term<T>, ::nanbox_core::__private::Niche>,
            Term<T>,
        >,
    >,
)
where
    T: ::nanbox_core::__private::Payload;
/**A borrowed [`PackedTerm`], for a `match`.

A `Copy` payload is shown by value, a `Box<T>` or a spilled `T` as `&T`, an `Rc<T>` as an `RcRef<T>`, and inline text as a slice.*/
///
#[repr(u8)]
pub enum TermRef<'a, T>
where
    T: 'a,
    T: ::nanbox_core::__private::Payload,
{
    ///The variant `Int`.
    Int(i64),
    ///The variant `Text`.
    Text(__TermView<'a, String, __Term_CLASS_1_0>),
    ///The variant `Slot`.
    Slot {
        ///The field `index`.
        index: u32,
        ///The field `item`.
        item: __TermView<'a, T, { ::nanbox_core::__private::BORROWED }>,
    },
}
///Which variant a [`Term`] is.
///
#[derive(
    ::nanbox_core::__private::Clone,
    ::nanbox_core::__private::Copy,
    ::nanbox_core::__private::PartialEq,
    ::nanbox_core::__private::Eq
)]
#[derive(
    ::nanbox_core::__private::PartialOrd,
    ::nanbox_core::__private::Ord,
    ::nanbox_core::__private::Hash
)]
#[repr(u8)]
pub enum TermKind {
    ///The variant `Int`.
    Int,
    ///The variant `Text`.
    Text,
    ///The variant `Slot`.
    Slot,
}
const _: () = {
    use ::nanbox_core::__private as __nb;
    type __Codec0_0 = __nb::Field<i64, 0>;
    type __Codec1_0 = __nb::Field<String, __Term_CLASS_1_0>;
    type __Codec2_0<T> = <__nb::Resized<
        __nb::Field<u32, 0>,
        { __nb::count(24) },
        false,
    > as __nb::Mentioning<Term<T>>>::This;
    type __Codec2_1<T> = <__nb::Field<
        T,
        { ::nanbox_core::__private::BORROWED },
    > as __nb::Mentioning<Term<T>>>::This;
    const __SPEC: &__nb::Spec<'static> = &__nb::Spec {
        name: "Term",
        encoding: __nb::Encoding::Tagged,
        nan: __nb::DEFAULT_NAN,
        signalling: false,
        niche: true,
        copy: false,
        confined: false,
        thread_safe: false,
        wide: __nb::None,
        groups: &["number"],
        variants: &[
            __nb::VariantSpec {
                name: "Int",
                fields: &[__nb::FieldSpec::new("", "i64", __nb::None)],
                shape: <__Codec0_0 as __nb::Codec>::SHAPE,
                bits: __nb::Some(__nb::count(61)),
                shift: __nb::Some(__nb::count(3)),
                tag: __nb::Some({
                    let __word: __nb::u64 = 1;
                    __word
                }),
                spill: true,
                groups: 1u64,
                ..__nb::VariantSpec::BLANK
            },
            __nb::VariantSpec {
                name: "Text",
                fields: &[__nb::FieldSpec::new("", "String", __nb::None)],
                shape: <__Codec1_0 as __nb::Codec>::SHAPE,
                spill: true,
                sharing: __nb::Handle::<
                    String,
                >::get(
                        &{
                            use __nb::Fallback as _;
                            __nb::Probe::<String>::HANDLE
                        },
                    )
                    .0,
                ..__nb::VariantSpec::BLANK
            },
            __nb::VariantSpec {
                name: "Slot",
                skip: true,
                ..__nb::VariantSpec::BLANK
            },
        ],
    };
    const __PLANNED: &__nb::Planned<{ __nb::capacity(__SPEC) }> = &__nb::plan(__SPEC);
    const _: () = __nb::Planned::report_enum(__PLANNED);
    const _: () = __nb::Planned::report(__PLANNED, 0);
    const _: () = __nb::Planned::report(__PLANNED, 1);
    const _: () = __nb::Planned::report(__PLANNED, 2);
    trait ANanBoxEnumMustNotImplementDrop {}
    impl<__T: __nb::Drop> ANanBoxEnumMustNotImplementDrop for __T {}
    #[automatically_derived]
    impl<T> ANanBoxEnumMustNotImplementDrop for Term<T> {}
    #[automatically_derived]
    #[doc(hidden)]
    unsafe impl<T> __nb::Schema for Term<T>
    where
        T: ::nanbox_core::__private::Payload,
    {
        type Holder = ::nanbox_core::__private::Invariant<
            ::nanbox_core::__private::Owning<Term<T>, ::nanbox_core::__private::Niche>,
            Term<T>,
        >;
        const LAYOUT: &'static __nb::Layout = &{
            let __all = const {
                &__nb::plan::<
                    { __nb::capacity(__SPEC) + 268usize },
                >(const {
                    &__nb::Spec {
                        name: "Term",
                        encoding: __nb::Encoding::Tagged,
                        nan: __nb::DEFAULT_NAN,
                        signalling: false,
                        niche: true,
                        copy: false,
                        confined: false,
                        thread_safe: false,
                        wide: __nb::None,
                        groups: &["number"],
                        variants: &[
                            __nb::VariantSpec {
                                name: "Int",
                                fields: &[__nb::FieldSpec::new("", "i64", __nb::None)],
                                shape: <__Codec0_0 as __nb::Codec>::SHAPE,
                                bits: __nb::Some(__nb::count(61)),
                                shift: __nb::Some(__nb::count(3)),
                                tag: __nb::Some({
                                    let __word: __nb::u64 = 1;
                                    __word
                                }),
                                spill: true,
                                groups: 1u64,
                                ..__nb::VariantSpec::BLANK
                            },
                            __nb::VariantSpec {
                                name: "Text",
                                fields: &[__nb::FieldSpec::new("", "String", __nb::None)],
                                shape: <__Codec1_0 as __nb::Codec>::SHAPE,
                                spill: true,
                                sharing: __nb::Handle::<
                                    String,
                                >::get(
                                        &{
                                            use __nb::Fallback as _;
                                            __nb::Probe::<String>::HANDLE
                                        },
                                    )
                                    .0,
                                ..__nb::VariantSpec::BLANK
                            },
                            __nb::VariantSpec {
                                name: "Slot",
                                fields: &[
                                    __nb::FieldSpec::new(
                                        "index",
                                        "u32",
                                        __nb::Some(<__Codec2_0<T> as __nb::Codec>::SHAPE),
                                    ),
                                    __nb::FieldSpec::new(
                                        "item",
                                        "T",
                                        __nb::Some(<__Codec2_1<T> as __nb::Codec>::SHAPE),
                                    ),
                                ],
                                shape: <__nb::Both<
                                    __Codec2_0<T>,
                                    __Codec2_1<T>,
                                > as __nb::Codec>::SHAPE,
                                ..__nb::VariantSpec::BLANK
                            },
                        ],
                    }
                })
            };
            {
                let __planned = __all;
                __nb::Planned::report(__planned, 0)
            };
            {
                let __planned = __all;
                __nb::Planned::report(__planned, 1)
            };
            {
                let __planned = __all;
                __nb::Planned::report(__planned, 2)
            };
            __nb::Planned::checked(__all)
        };
        const HAS_PARAMETERS: __nb::bool = true;
        #[inline(always)]
        unsafe fn visit<__A: __nb::Arms<Self>>(
            __variant: __nb::usize,
            __arms: __A,
        ) -> __A::Output {
            unsafe {
                match __variant {
                    0 => __A::arm::<__Case0>(__arms),
                    1 => __A::arm::<__Case1>(__arms),
                    2 => __A::arm::<__Case2>(__arms),
                    _ => __nb::unreachable_unchecked(),
                }
            }
        }
        #[inline(always)]
        fn open<__O: __nb::Opener<Self>>(__value: &Self, __opener: __O) -> __O::Output {
            unsafe {
                match __value {
                    Self::Int { 0: __field0 } => {
                        __O::open::<__Case0>(__opener, __value, &raw const *__field0)
                    }
                    Self::Text { 0: __field0 } => {
                        __O::open::<__Case1>(__opener, __value, &raw const *__field0)
                    }
                    Self::Slot { index: __field0, item: __field1 } => {
                        __O::open::<
                            __Case2,
                        >(
                            __opener,
                            __value,
                            (&raw const *__field0, &raw const *__field1),
                        )
                    }
                }
            }
        }
    }
    enum __Case0 {}
    unsafe impl<T> __nb::Case<Term<T>> for __Case0
    where
        T: ::nanbox_core::__private::Payload,
    {
        type Codec = __Codec0_0;
        const INDEX: __nb::usize = 0;
        #[inline(always)]
        fn build(__field0: <__Codec0_0 as __nb::Codec>::Value) -> Term<T> {
            Term::Int { 0: __field0 }
        }
    }
    enum __Case1 {}
    unsafe impl<T> __nb::Case<Term<T>> for __Case1
    where
        T: ::nanbox_core::__private::Payload,
    {
        type Codec = __Codec1_0;
        const INDEX: __nb::usize = 1;
        #[inline(always)]
        fn build(__field0: <__Codec1_0 as __nb::Codec>::Value) -> Term<T> {
            Term::Text { 0: __field0 }
        }
        #[inline(always)]
        fn place(__value: &Term<T>) -> __nb::Option<<__Codec1_0 as __nb::Codec>::Place> {
            match __value {
                Term::Text { 0: __field0 } => __nb::Some(&raw const *__field0),
                _ => __nb::None,
            }
        }
        #[inline]
        fn is_same_handle(__a: &Term<T>, __b: &Term<T>) -> __nb::bool {
            match (
                match __a {
                    Term::Text { 0: __field0 } => __nb::Some(__field0),
                    _ => __nb::None,
                },
                match __b {
                    Term::Text { 0: __field0 } => __nb::Some(__field0),
                    _ => __nb::None,
                },
            ) {
                (__nb::Some(__a), __nb::Some(__b)) => {
                    (__nb::Handle::<
                        String,
                    >::get(
                            &{
                                use __nb::Fallback as _;
                                __nb::Probe::<String>::HANDLE
                            },
                        )
                        .1)(__a, __b)
                }
                _ => false,
            }
        }
    }
    enum __Case2 {}
    unsafe impl<T> __nb::Case<Term<T>> for __Case2
    where
        T: ::nanbox_core::__private::Payload,
    {
        type Codec = __nb::Both<__Codec2_0<T>, __Codec2_1<T>>;
        const INDEX: __nb::usize = 2;
        #[inline(always)]
        fn build(
            (
                __field0,
                __field1,
            ): <__nb::Both<__Codec2_0<T>, __Codec2_1<T>> as __nb::Codec>::Value,
        ) -> Term<T> {
            Term::Slot {
                index: __field0,
                item: __field1,
            }
        }
        #[inline(always)]
        fn place(
            __value: &Term<T>,
        ) -> __nb::Option<
            <__nb::Both<__Codec2_0<T>, __Codec2_1<T>> as __nb::Codec>::Place,
        > {
            match __value {
                Term::Slot { index: __field0, item: __field1 } => {
                    __nb::Some((&raw const *__field0, &raw const *__field1))
                }
                _ => __nb::None,
            }
        }
    }
    const _: () = {
        fn a() {}
        fn b() {}
        fn f() {}
        fn index() {}
        fn item() {}
        fn other() {}
        fn state() {}
        fn value() {}
        fn word() {}
        impl<T> PackedTerm<T>
        where
            T: ::nanbox_core::__private::Payload,
        {
            ///The variant `Int`.
            #[inline]
            #[track_caller]
            pub fn Int(value: i64) -> Self {
                Self(__nb::construct::<Term<T>, __Case0>(value))
            }
            ///The variant `Text`.
            #[inline]
            #[track_caller]
            pub fn Text(value: String) -> Self {
                Self(__nb::construct::<Term<T>, __Case1>(value))
            }
            ///The variant `Slot`.
            ///
            ///Takes `index`, `item`.
            ///
            /**# Panics

On a number outside its `bits`, or an address that does not fit.*/
            #[inline]
            #[track_caller]
            pub fn Slot(index: u32, item: T) -> Self {
                Self(__nb::construct::<Term<T>, __Case2>((index, item)))
            }
            /// Packs a value.
            ///
            /// # Panics
            ///
            /// On a number outside its `bits`, or an address that does not fit.
            #[inline]
            #[track_caller]
            pub fn pack(value: Term<T>) -> Self {
                Self(__nb::pack::<Term<T>>(value))
            }
            /// Packs a value, without panicking.
            ///
            /// # Errors
            ///
            /// On a number outside its `bits`, or an address that does not fit. The error gives the
            /// value back.
            #[inline]
            pub fn try_pack(
                value: Term<T>,
            ) -> __nb::Result<Self, __nb::PackError<Term<T>>> {
                __nb::try_pack::<Term<T>>(value).map(Self)
            }
            /// Turns the value back into the enum.
            #[inline]
            pub fn unpack(self) -> Term<T> {
                __nb::unpack::<Term<T>>(self.0)
            }
            /// Runs the closure on the value as the enum. Nothing is cloned.
            #[inline]
            pub fn with<R>(&self, f: impl __nb::FnOnce(&Term<T>) -> R) -> R {
                __nb::with::<Term<T>, _>(&self.0, f)
            }
            /// Lets the closure change the value as the enum, and packs what it leaves, even if it panics.
            ///
            /// # Panics
            ///
            /// If what the closure leaves does not fit. That is then dropped, and `self` keeps its old value
            /// if that owned nothing and can be copied, or else becomes the first variant without a
            /// payload, a zero or `None`. In an enum that has none of those, it panics on use until it is assigned.
            #[inline]
            #[track_caller]
            pub fn with_mut<R>(&mut self, f: impl __nb::FnOnce(&mut Term<T>) -> R) -> R {
                __nb::with_mut::<Term<T>, _>(&mut self.0, f)
            }
            /// Borrows the value, for a `match`.
            #[inline(always)]
            #[must_use]
            pub fn view(&self) -> TermRef<'_, T> {
                __nb::dispatch::<
                    Term<T>,
                    _,
                >(
                    &self.0,
                    #[inline]
                    |__variant| unsafe {
                        match __variant {
                            0 if __nb::Found::<Term<T>, __Case0>::NEEDS_ARM => {
                                TermRef::Int {
                                    0: __nb::Found::view(
                                        __nb::Found::<Term<T>, __Case0>::in_arm(&self.0),
                                    ),
                                }
                            }
                            1 if __nb::Found::<Term<T>, __Case1>::NEEDS_ARM => {
                                TermRef::Text {
                                    0: __nb::Found::view(
                                        __nb::Found::<Term<T>, __Case1>::in_arm(&self.0),
                                    ),
                                }
                            }
                            2 if __nb::Found::<Term<T>, __Case2>::NEEDS_ARM => {
                                let (__field0, __field1) = __nb::Found::view(
                                    __nb::Found::<Term<T>, __Case2>::in_arm(&self.0),
                                );
                                TermRef::Slot {
                                    index: __field0,
                                    item: __field1,
                                }
                            }
                            _ => __nb::assemble::<Term<T>, _>(&self.0, __variant),
                        }
                    },
                )
            }
            /// Which variant the value is.
            #[inline]
            #[must_use]
            pub fn kind(&self) -> TermKind {
                unsafe {
                    __nb::transmute::<
                        __nb::u8,
                        TermKind,
                    >(__nb::variant::<Term<T>>(&self.0) as __nb::u8)
                }
            }
            ///Whether the value is one of `Int`.
            #[inline]
            #[must_use]
            pub fn is_number(&self) -> __nb::bool {
                __nb::in_group::<Term<T>, 0>(&self.0)
            }
            ///Applies `+` to this value and the other, or gives `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_add(&self, other: &Self) -> __nb::Option<Self> {
                __nb::float_add::<Term<T>>(&self.0, &other.0).map(Self)
            }
            ///Applies `-` to this value and the other, or gives `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_sub(&self, other: &Self) -> __nb::Option<Self> {
                __nb::float_sub::<Term<T>>(&self.0, &other.0).map(Self)
            }
            ///Applies `*` to this value and the other, or gives `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_mul(&self, other: &Self) -> __nb::Option<Self> {
                __nb::float_mul::<Term<T>>(&self.0, &other.0).map(Self)
            }
            ///Applies `/` to this value and the other, or gives `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_div(&self, other: &Self) -> __nb::Option<Self> {
                __nb::float_div::<Term<T>>(&self.0, &other.0).map(Self)
            }
            ///Whether this value is `<` the other, or `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_lt(&self, other: &Self) -> __nb::Option<__nb::bool> {
                __nb::float_lt::<Term<T>>(&self.0, &other.0)
            }
            ///Whether this value is `<=` the other, or `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_le(&self, other: &Self) -> __nb::Option<__nb::bool> {
                __nb::float_le::<Term<T>>(&self.0, &other.0)
            }
            /// The words of every variant. `Display` draws them.
            pub const LAYOUT: __nb::Layout = __nb::layout::<Term<T>>();
            /// The word. Only pinned variants keep theirs from one build to the next.
            #[inline]
            #[must_use]
            pub fn to_bits(&self) -> __nb::u64 {
                __nb::to_bits::<Term<T>>(&self.0)
            }
            /// The value that has this word, if it is a float or a valid word of a variant that holds
            /// no pointer.
            #[inline]
            #[must_use]
            pub fn try_from_bits(word: __nb::u64) -> __nb::Option<Self> {
                __nb::try_from_bits::<Term<T>>(word).map(Self)
            }
            /// The value that has this word. It owns whatever the word points to.
            ///
            /// # Safety
            ///
            /// The word is one that `to_bits` could return for this type, or a NaN that the hardware
            /// makes and no variant is pinned to. A pointer in it is whole, came from `to_bits` or
            /// from foreign code, and is valid for its type.
            ///
            /// Unless its payload is `Copy` and inline, two values with this word are as two results of
            /// `ptr::read`: once one is dropped, changed or taken apart, no other is used in any way,
            /// except to be forgotten. With a `Box`, that includes views of the others.
            #[inline]
            #[must_use]
            pub unsafe fn from_bits(word: __nb::u64) -> Self {
                Self(unsafe { __nb::from_bits::<Term<T>>(word) })
            }
            ///Whether the value is `Int`.
            #[inline]
            pub fn is_int(&self) -> __nb::bool {
                __nb::is::<Term<T>, __Case0>(&self.0)
            }
            ///Borrows the payload, if the value is `Int`.
            #[inline]
            pub fn as_int(&self) -> __nb::Option<i64> {
                __nb::get::<Term<T>, __Case0>(&self.0)
            }
            /**Takes the payload.

# Errors

Gives the value back if it is not `Int`.*/
            #[inline]
            pub fn into_int(self) -> __nb::Result<i64, Self> {
                __nb::take::<Term<T>, __Case0>(self.0).map_err(Self)
            }
            ///Borrows both payloads, if both values are `Int`.
            #[inline]
            pub fn both_int<'a>(a: &'a Self, b: &'a Self) -> __nb::Option<(i64, i64)> {
                __nb::both::<Term<T>, __Case0>(&a.0, &b.0)
            }
            ///Whether the value is `Text`.
            #[inline]
            pub fn is_text(&self) -> __nb::bool {
                __nb::is::<Term<T>, __Case1>(&self.0)
            }
            ///Borrows the payload, if the value is `Text`.
            #[inline]
            pub fn as_text(
                &self,
            ) -> __nb::Option<__TermView<'_, String, __Term_CLASS_1_0>> {
                __nb::get::<Term<T>, __Case1>(&self.0)
            }
            ///Borrows the payload mutably, if the value is `Text`.
            #[inline]
            #[track_caller]
            pub fn as_text_mut(&mut self) -> __nb::Option<&mut String>
            where
                for<'any> __Codec1_0: __nb::InCell,
            {
                let __value = unsafe {
                    __nb::spilled_mut::<Term<T>, __Case1>(&mut self.0)
                }?;
                match __value {
                    Term::Text { 0: __field0 } => __nb::Some(__field0),
                    _ => __nb::None,
                }
            }
            /**Takes the payload.

# Errors

Gives the value back if it is not `Text`.*/
            #[inline]
            pub fn into_text(self) -> __nb::Result<String, Self> {
                __nb::take::<Term<T>, __Case1>(self.0).map_err(Self)
            }
            ///Borrows both payloads, if both values are `Text`.
            #[inline]
            pub fn both_text<'a>(
                a: &'a Self,
                b: &'a Self,
            ) -> __nb::Option<
                (
                    __TermView<'a, String, __Term_CLASS_1_0>,
                    __TermView<'a, String, __Term_CLASS_1_0>,
                ),
            > {
                __nb::both::<Term<T>, __Case1>(&a.0, &b.0)
            }
            ///Whether the value is `Slot`.
            #[inline]
            pub fn is_slot(&self) -> __nb::bool {
                __nb::is::<Term<T>, __Case2>(&self.0)
            }
            ///Borrows `index`, `item`, if the value is `Slot`.
            #[inline]
            pub fn as_slot(
                &self,
            ) -> __nb::Option<
                (u32, __TermView<'_, T, { ::nanbox_core::__private::BORROWED }>),
            > {
                __nb::get::<Term<T>, __Case2>(&self.0)
            }
            /**Takes `index`, `item`.

# Errors

Gives the value back if it is not `Slot`.*/
            #[inline]
            pub fn into_slot(self) -> __nb::Result<(u32, T), Self> {
                __nb::take::<Term<T>, __Case2>(self.0).map_err(Self)
            }
            ///Borrows both payloads, if both values are `Slot`.
            #[inline]
            pub fn both_slot<'a>(
                a: &'a Self,
                b: &'a Self,
            ) -> __nb::Option<
                (
                    (u32, __TermView<'a, T, { ::nanbox_core::__private::BORROWED }>),
                    (u32, __TermView<'a, T, { ::nanbox_core::__private::BORROWED }>),
                ),
            > {
                __nb::both::<Term<T>, __Case2>(&a.0, &b.0)
            }
        }
        #[automatically_derived]
        unsafe impl<T> __nb::Packed for PackedTerm<T>
        where
            T: ::nanbox_core::__private::Payload,
        {
            type Enum = Term<T>;
            type Kind = TermKind;
            type View<'a> = TermRef<'a, T> where Self: 'a;
            const KINDS: &'static [TermKind] = &TermKind::ALL;
            #[inline(always)]
            fn view(&self) -> TermRef<'_, T> {
                Self::view(self)
            }
        }
        /// The bits of each variant: `word & MASK == TAG`.
        impl<T> PackedTerm<T>
        where
            T: ::nanbox_core::__private::Payload,
        {
            ///The word of `Int` when its payload is zero.
            pub const INT_TAG: __nb::u64 = __nb::constant::<Term<T>>(0, 0);
            ///The bits in which every word of `Int` equals its tag.
            pub const INT_MASK: __nb::u64 = __nb::constant::<Term<T>>(0, 1);
            ///The bits that hold the payload of `Int`.
            pub const INT_PAYLOAD: __nb::u64 = __nb::constant::<Term<T>>(0, 2);
            ///The word of `Int` on the heap when its payload is zero.
            pub const INT_HEAP_TAG: __nb::u64 = __nb::constant::<Term<T>>(0, 3);
            ///The bits in which every word of `Int` on the heap equals its tag.
            pub const INT_HEAP_MASK: __nb::u64 = __nb::constant::<Term<T>>(0, 4);
            ///The bits that hold the payload of `Int` on the heap.
            pub const INT_HEAP_PAYLOAD: __nb::u64 = __nb::constant::<Term<T>>(0, 5);
            ///The word of `Text` when its payload is zero.
            pub const TEXT_TAG: __nb::u64 = __nb::constant::<Term<T>>(1, 0);
            ///The bits in which every word of `Text` equals its tag.
            pub const TEXT_MASK: __nb::u64 = __nb::constant::<Term<T>>(1, 1);
            ///The bits that hold the payload of `Text`.
            pub const TEXT_PAYLOAD: __nb::u64 = __nb::constant::<Term<T>>(1, 2);
            ///The word of `Slot` when its payload is zero.
            pub const SLOT_TAG: __nb::u64 = __nb::constant::<Term<T>>(2, 0);
            ///The bits in which every word of `Slot` equals its tag.
            pub const SLOT_MASK: __nb::u64 = __nb::constant::<Term<T>>(2, 1);
            ///The bits that hold the payload of `Slot`.
            pub const SLOT_PAYLOAD: __nb::u64 = __nb::constant::<Term<T>>(2, 2);
        }
        #[automatically_derived]
        impl<T> __nb::Clone for PackedTerm<T>
        where
            for<'any> Term<T>: __nb::Clone,
            T: ::nanbox_core::__private::Payload,
        {
            #[inline(always)]
            fn clone(&self) -> Self {
                Self(__nb::clone::<Term<T>>(&self.0))
            }
        }
        #[automatically_derived]
        impl<T> __nb::Debug for PackedTerm<T>
        where
            for<'any> Term<T>: __nb::Debug,
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            fn fmt(&self, f: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                __nb::with::<Term<T>, _>(&self.0, |__value| __nb::Debug::fmt(__value, f))
            }
        }
        #[automatically_derived]
        impl<T> __nb::Display for PackedTerm<T>
        where
            for<'any> Term<T>: __nb::Display,
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            fn fmt(&self, f: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                __nb::with::<
                    Term<T>,
                    _,
                >(&self.0, |__value| __nb::Display::fmt(__value, f))
            }
        }
        #[automatically_derived]
        impl<T> __nb::PartialEq for PackedTerm<T>
        where
            for<'any> Term<T>: __nb::PartialEq,
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            fn eq(&self, other: &Self) -> __nb::bool {
                __nb::eq::<Term<T>>(&self.0, &other.0)
            }
        }
        #[automatically_derived]
        impl<T> __nb::Eq for PackedTerm<T>
        where
            for<'any> Term<T>: __nb::Eq,
            T: ::nanbox_core::__private::Payload,
        {}
        #[automatically_derived]
        impl<T> __nb::PartialOrd for PackedTerm<T>
        where
            for<'any> Term<T>: __nb::PartialOrd,
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> __nb::Option<__nb::Ordering> {
                __nb::with_both::<
                    Term<T>,
                    _,
                >(&self.0, &other.0, <Term<T> as __nb::PartialOrd>::partial_cmp)
            }
        }
        #[automatically_derived]
        impl<T> __nb::Ord for PackedTerm<T>
        where
            for<'any> Term<T>: __nb::Ord,
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            fn cmp(&self, other: &Self) -> __nb::Ordering {
                __nb::with_both::<
                    Term<T>,
                    _,
                >(&self.0, &other.0, <Term<T> as __nb::Ord>::cmp)
            }
        }
        #[automatically_derived]
        impl<T> __nb::Hash for PackedTerm<T>
        where
            for<'any> Term<T>: __nb::Hash,
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            fn hash<H: __nb::Hasher>(&self, state: &mut H) {
                __nb::with::<
                    Term<T>,
                    _,
                >(&self.0, |__value| __nb::Hash::hash(__value, state));
            }
        }
        #[automatically_derived]
        impl<T> __nb::Default for PackedTerm<T>
        where
            for<'any> Term<T>: __nb::Default,
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            fn default() -> Self {
                Self::pack(<Term<T> as __nb::Default>::default())
            }
        }
        #[automatically_derived]
        impl<T> __nb::From<Term<T>> for PackedTerm<T>
        where
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            #[track_caller]
            fn from(value: Term<T>) -> Self {
                Self::pack(value)
            }
        }
        #[automatically_derived]
        impl<T> __nb::From<PackedTerm<T>> for Term<T>
        where
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            fn from(value: PackedTerm<T>) -> Self {
                __nb::unpack::<Term<T>>(value.0)
            }
        }
        __nb::serde_impls!(
            Serialize[T,] [PackedTerm < T >] [Term < T >] [T :
            ::nanbox_core::__private::Payload,]
        );
        __nb::serde_impls!(
            Deserialize[T,] [PackedTerm < T >] [Term < T >] [T :
            ::nanbox_core::__private::Payload,]
        );
        __nb::collect!(
            unsafe [T,] [PackedTerm < T >] [Term < T >] [T :
            ::nanbox_core::__private::Payload,] []
        );
        #[automatically_derived]
        impl<'short, 'a: 'short, T> __nb::Shorten<'short> for TermRef<'a, T>
        where
            T: 'a,
            T: ::nanbox_core::__private::Payload,
        {
            type Short = TermRef<'short, T>;
            #[inline(always)]
            fn shorten(self) -> TermRef<'short, T> {
                unsafe { __nb::transmute_copy(&self) }
            }
        }
        #[automatically_derived]
        impl<'a, T> __nb::Copy for TermRef<'a, T>
        where
            T: 'a,
            T: ::nanbox_core::__private::Payload,
        {}
        #[automatically_derived]
        impl<'a, T> __nb::Clone for TermRef<'a, T>
        where
            T: 'a,
            T: ::nanbox_core::__private::Payload,
        {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }
        impl<'a, T> __nb::Debug for TermRef<'a, T>
        where
            T: 'a,
            T: ::nanbox_core::__private::Payload,
            __TermView<'a, T, { ::nanbox_core::__private::BORROWED }>: __nb::Debug,
        {
            #[inline]
            fn fmt(&self, f: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                use __nb::Hidden as _;
                let (__view, __formatter) = (*self, f);
                match __view {
                    Self::Int { 0: __field0 } => {
                        __nb::debug_variant(
                            __formatter,
                            "Int",
                            &[("", __nb::Shown(&__field0).__debug())],
                        )
                    }
                    Self::Text { 0: __field0 } => {
                        __nb::debug_variant(
                            __formatter,
                            "Text",
                            &[("", __nb::Shown(&__field0).__debug())],
                        )
                    }
                    Self::Slot { index: __field0, item: __field1 } => {
                        __nb::debug_variant(
                            __formatter,
                            "Slot",
                            &[
                                ("index", __nb::Shown(&__field0).__debug()),
                                ("item", __nb::Shown(&__field1).__debug()),
                            ],
                        )
                    }
                }
            }
        }
        impl TermKind {
            /// Every kind, in the order of the enum.
            pub const ALL: [Self; 3] = [Self::Int, Self::Text, Self::Slot];
            /// The name of the variant.
            #[inline]
            #[must_use]
            pub const fn name(self) -> &'static __nb::str {
                const __NAMES: &[&__nb::str] = &["Int", "Text", "Slot"];
                __NAMES[self as __nb::usize]
            }
        }
        #[automatically_derived]
        impl __nb::Debug for TermKind {
            #[inline]
            fn fmt(&self, f: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                f.write_str((*self).name())
            }
        }
    };
};
