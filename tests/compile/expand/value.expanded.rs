// What the derives add to `value.rs`. Written by `tests/expand.rs`.

const __Value_CLASS_4_0: ::nanbox_core::__private::u8 = ::nanbox_core::__private::class!(
    alone Rc < String >
);
const __Value_CLASS_5_0: ::nanbox_core::__private::u8 = ::nanbox_core::__private::class!(
    alone Box < Vec < PackedValue > >
);
#[cfg(not(doc))]
type __ValueView<'a, __T, const __CLASS: ::nanbox_core::__private::u8> = ::nanbox_core::__private::View<
    'a,
    __T,
    __CLASS,
>;
#[cfg(doc)]
type __ValueView<'a, __T, const __CLASS: ::nanbox_core::__private::u8> = ::nanbox_core::__private::documented::View<
    'a,
    __T,
>;
/**A [`Value`] in 8 bytes.

It has `Clone`, `Debug`, `PartialEq` and the other traits below exactly when the enum does.*/
///
#[repr(transparent)]
pub struct PackedValue(
    ::nanbox_core::__private::Word<
        Value,
        ::nanbox_core::__private::Owning<Value, ::nanbox_core::__private::Plain>,
    >,
);
/**A borrowed [`PackedValue`], for a `match`.

A `Copy` payload is shown by value, a `Box<T>` or a spilled `T` as `&T`, an `Rc<T>` as an `RcRef<T>`, and inline text as a slice.*/
///
#[repr(u8)]
pub enum ValueRef<'a> {
    ///The variant `Float`.
    Float(f64),
    ///The variant `Int`.
    Int(i32),
    ///The variant `Bool`.
    Bool(bool),
    ///The variant `Nil`.
    Nil,
    ///The variant `Str`.
    Str(__ValueView<'a, Rc<String>, __Value_CLASS_4_0>),
    ///The variant `List`.
    List(__ValueView<'a, Box<Vec<PackedValue>>, __Value_CLASS_5_0>),
}
///Which variant a [`Value`] is.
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
pub enum ValueKind {
    ///The variant `Float`.
    Float,
    ///The variant `Int`.
    Int,
    ///The variant `Bool`.
    Bool,
    ///The variant `Nil`.
    Nil,
    ///The variant `Str`.
    Str,
    ///The variant `List`.
    List,
}
const _: () = {
    use ::nanbox_core::__private as __nb;
    type __Codec0_0 = __nb::Field<f64, 0>;
    type __Codec1_0 = __nb::Field<i32, 0>;
    type __Codec2_0 = __nb::Field<bool, 0>;
    type __Codec4_0 = __nb::Field<Rc<String>, __Value_CLASS_4_0>;
    type __Codec5_0 = __nb::Field<Box<Vec<PackedValue>>, __Value_CLASS_5_0>;
    const __SPEC: &__nb::Spec<'static> = &__nb::Spec {
        name: "Value",
        encoding: __nb::Encoding::Nan,
        nan: __nb::DEFAULT_NAN,
        signalling: false,
        niche: false,
        copy: false,
        confined: false,
        thread_safe: false,
        wide: __nb::None,
        groups: &[],
        variants: &[
            __nb::VariantSpec {
                name: "Float",
                fields: &[__nb::FieldSpec::new("", "f64", __nb::None)],
                shape: <__Codec0_0 as __nb::Codec>::SHAPE,
                ..__nb::VariantSpec::BLANK
            },
            __nb::VariantSpec {
                name: "Int",
                fields: &[__nb::FieldSpec::new("", "i32", __nb::None)],
                shape: <__Codec1_0 as __nb::Codec>::SHAPE,
                ..__nb::VariantSpec::BLANK
            },
            __nb::VariantSpec {
                name: "Bool",
                fields: &[__nb::FieldSpec::new("", "bool", __nb::None)],
                shape: <__Codec2_0 as __nb::Codec>::SHAPE,
                ..__nb::VariantSpec::BLANK
            },
            __nb::VariantSpec {
                name: "Nil",
                ..__nb::VariantSpec::BLANK
            },
            __nb::VariantSpec {
                name: "Str",
                fields: &[__nb::FieldSpec::new("", "Rc<String>", __nb::None)],
                shape: <__Codec4_0 as __nb::Codec>::SHAPE,
                ..__nb::VariantSpec::BLANK
            },
            __nb::VariantSpec {
                name: "List",
                fields: &[__nb::FieldSpec::new("", "Box<Vec<PackedValue>>", __nb::None)],
                shape: <__Codec5_0 as __nb::Codec>::SHAPE,
                ..__nb::VariantSpec::BLANK
            },
        ],
    };
    const __PLANNED: &__nb::Planned<{ __nb::capacity(__SPEC) }> = &__nb::plan(
        &{
            use __nb::Fallback as _;
            const __SHARES: __nb::bool = __nb::shares(__SPEC.variants);
            __nb::Spec {
                confined: !__nb::Probe::<__nb::AskedIf<Value, __SHARES>>::SEND
                    && !__nb::Probe::<__nb::AskedIf<Value, __SHARES>>::SYNC,
                thread_safe: __nb::Answer::<
                    __nb::AskedIf<Value, __SHARES>,
                    __nb::ThreadSafe,
                >::get(&__nb::Probe::<__nb::AskedIf<Value, __SHARES>>::THREAD_SAFE)
                    .0,
                ..*__SPEC
            }
        },
    );
    const _: () = __nb::Planned::report_enum(__PLANNED);
    const _: () = __nb::Planned::report(__PLANNED, 0);
    const _: () = __nb::Planned::report(__PLANNED, 1);
    const _: () = __nb::Planned::report(__PLANNED, 2);
    const _: () = __nb::Planned::report(__PLANNED, 3);
    const _: () = __nb::Planned::report(__PLANNED, 4);
    const _: () = __nb::Planned::report(__PLANNED, 5);
    const __HAS_DROP: __nb::bool = {
        use __nb::Fallback as _;
        __nb::Probe::<Value>::DROP
    };
    const _: () = __nb::refuse_drop("Value", __HAS_DROP);
    #[automatically_derived]
    #[doc(hidden)]
    unsafe impl __nb::Schema for Value {
        type Holder = ::nanbox_core::__private::Owning<
            Value,
            ::nanbox_core::__private::Plain,
        >;
        const LAYOUT: &'static __nb::Layout = &__nb::Planned::plan(__PLANNED);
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
                    3 => __A::arm::<__Case3>(__arms),
                    4 => __A::arm::<__Case4>(__arms),
                    5 => __A::arm::<__Case5>(__arms),
                    _ => __nb::unreachable_unchecked(),
                }
            }
        }
        #[inline(always)]
        fn open<__O: __nb::Opener<Self>>(__value: &Self, __opener: __O) -> __O::Output {
            unsafe {
                match __value {
                    Self::Float { 0: __field0 } => {
                        __O::open::<__Case0>(__opener, __value, &raw const *__field0)
                    }
                    Self::Int { 0: __field0 } => {
                        __O::open::<__Case1>(__opener, __value, &raw const *__field0)
                    }
                    Self::Bool { 0: __field0 } => {
                        __O::open::<__Case2>(__opener, __value, &raw const *__field0)
                    }
                    Self::Nil {} => __O::open::<__Case3>(__opener, __value, &()),
                    Self::Str { 0: __field0 } => {
                        __O::open::<__Case4>(__opener, __value, &raw const *__field0)
                    }
                    Self::List { 0: __field0 } => {
                        __O::open::<__Case5>(__opener, __value, &raw const *__field0)
                    }
                }
            }
        }
    }
    enum __Case0 {}
    unsafe impl __nb::Case<Value> for __Case0 {
        type Codec = __Codec0_0;
        const INDEX: __nb::usize = 0;
        #[inline(always)]
        fn build(__field0: <__Codec0_0 as __nb::Codec>::Value) -> Value {
            Value::Float { 0: __field0 }
        }
    }
    enum __Case1 {}
    unsafe impl __nb::Case<Value> for __Case1 {
        type Codec = __Codec1_0;
        const INDEX: __nb::usize = 1;
        #[inline(always)]
        fn build(__field0: <__Codec1_0 as __nb::Codec>::Value) -> Value {
            Value::Int { 0: __field0 }
        }
    }
    enum __Case2 {}
    unsafe impl __nb::Case<Value> for __Case2 {
        type Codec = __Codec2_0;
        const INDEX: __nb::usize = 2;
        #[inline(always)]
        fn build(__field0: <__Codec2_0 as __nb::Codec>::Value) -> Value {
            Value::Bool { 0: __field0 }
        }
    }
    enum __Case3 {}
    unsafe impl __nb::Case<Value> for __Case3 {
        type Codec = __nb::Unit;
        const INDEX: __nb::usize = 3;
        #[inline(always)]
        fn build((): <__nb::Unit as __nb::Codec>::Value) -> Value {
            Value::Nil {}
        }
    }
    enum __Case4 {}
    unsafe impl __nb::Case<Value> for __Case4 {
        type Codec = __Codec4_0;
        const INDEX: __nb::usize = 4;
        const IMAGE: __nb::Image<Value> = unsafe {
            if __nb::Image::<()>::is_needed::<__Codec4_0>() {
                let __value = __nb::MaybeUninit::new(Value::Str {
                    0: __nb::Image::<()>::stand_in::<__Codec4_0>(),
                });
                match __nb::MaybeUninit::assume_init_ref(&__value) {
                    Value::Str { 0: __field } => __nb::Image::of(&__value, __field),
                    _ => __nb::Image::NONE,
                }
            } else {
                __nb::Image::NONE
            }
        };
        #[inline(always)]
        fn build(__field0: <__Codec4_0 as __nb::Codec>::Value) -> Value {
            Value::Str { 0: __field0 }
        }
        #[inline(always)]
        fn place(__value: &Value) -> __nb::Option<<__Codec4_0 as __nb::Codec>::Place> {
            match __value {
                Value::Str { 0: __field0 } => __nb::Some(&raw const *__field0),
                _ => __nb::None,
            }
        }
    }
    enum __Case5 {}
    unsafe impl __nb::Case<Value> for __Case5 {
        type Codec = __Codec5_0;
        const INDEX: __nb::usize = 5;
        const IMAGE: __nb::Image<Value> = unsafe {
            if __nb::Image::<()>::is_needed::<__Codec5_0>() {
                let __value = __nb::MaybeUninit::new(Value::List {
                    0: __nb::Image::<()>::stand_in::<__Codec5_0>(),
                });
                match __nb::MaybeUninit::assume_init_ref(&__value) {
                    Value::List { 0: __field } => __nb::Image::of(&__value, __field),
                    _ => __nb::Image::NONE,
                }
            } else {
                __nb::Image::NONE
            }
        };
        #[inline(always)]
        fn build(__field0: <__Codec5_0 as __nb::Codec>::Value) -> Value {
            Value::List { 0: __field0 }
        }
        #[inline(always)]
        fn place(__value: &Value) -> __nb::Option<<__Codec5_0 as __nb::Codec>::Place> {
            match __value {
                Value::List { 0: __field0 } => __nb::Some(&raw const *__field0),
                _ => __nb::None,
            }
        }
    }
    const _: () = {
        fn a() {}
        fn b() {}
        fn f() {}
        fn other() {}
        fn state() {}
        fn value() {}
        fn word() {}
        impl PackedValue {
            ///The variant `Float`.
            #[inline]
            #[track_caller]
            pub const fn Float(value: f64) -> Self {
                Self(unsafe {
                    __nb::construct_const::<
                        Value,
                        __Case0,
                    >(__nb::number::<__Codec0_0>(value, "Float"))
                })
            }
            ///The variant `Int`.
            #[inline]
            #[track_caller]
            pub const fn Int(value: i32) -> Self {
                Self(unsafe {
                    __nb::construct_const::<
                        Value,
                        __Case1,
                    >(__nb::number::<__Codec1_0>(value, "Int"))
                })
            }
            ///The variant `Bool`.
            #[inline]
            #[track_caller]
            pub const fn Bool(value: bool) -> Self {
                Self(unsafe {
                    __nb::construct_const::<
                        Value,
                        __Case2,
                    >(__nb::number::<__Codec2_0>(value, "Bool"))
                })
            }
            ///The variant `Nil`.
            pub const Nil: Self = Self(unsafe {
                __nb::construct_const::<Value, __Case3>(0)
            });
            ///The variant `Str`.
            ///
            /**# Panics

On a number outside its `bits`, or an address that does not fit.*/
            #[inline]
            #[track_caller]
            pub fn Str(value: Rc<String>) -> Self {
                Self(__nb::construct::<Value, __Case4>(value))
            }
            ///The variant `List`.
            ///
            /**# Panics

On a number outside its `bits`, or an address that does not fit.*/
            #[inline]
            #[track_caller]
            pub fn List(value: Box<Vec<PackedValue>>) -> Self {
                Self(__nb::construct::<Value, __Case5>(value))
            }
            /// Packs a value.
            ///
            /// # Panics
            ///
            /// On a number outside its `bits`, or an address that does not fit.
            #[inline]
            #[track_caller]
            pub fn pack(value: Value) -> Self {
                Self(__nb::pack::<Value>(value))
            }
            /// Packs a value, without panicking.
            ///
            /// # Errors
            ///
            /// On a number outside its `bits`, or an address that does not fit. The error gives the
            /// value back.
            #[inline]
            pub fn try_pack(value: Value) -> __nb::Result<Self, __nb::PackError<Value>> {
                __nb::try_pack::<Value>(value).map(Self)
            }
            /// Turns the value back into the enum.
            #[inline]
            pub fn unpack(self) -> Value {
                __nb::unpack::<Value>(self.0)
            }
            /// Runs the closure on the value as the enum. Nothing is cloned.
            #[inline]
            pub fn with<R>(&self, f: impl __nb::FnOnce(&Value) -> R) -> R {
                __nb::with::<Value, _>(&self.0, f)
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
            pub fn with_mut<R>(&mut self, f: impl __nb::FnOnce(&mut Value) -> R) -> R {
                __nb::with_mut::<Value, _>(&mut self.0, f)
            }
            /// Borrows the value, for a `match`.
            #[inline(always)]
            #[must_use]
            pub fn view(&self) -> ValueRef<'_> {
                __nb::dispatch::<
                    Value,
                    _,
                >(
                    &self.0,
                    #[inline]
                    |__variant| unsafe {
                        match __variant {
                            0 if __nb::Found::<Value, __Case0>::NEEDS_ARM => {
                                ValueRef::Float {
                                    0: __nb::Found::view(
                                        __nb::Found::<Value, __Case0>::in_arm(&self.0),
                                    ),
                                }
                            }
                            1 if __nb::Found::<Value, __Case1>::NEEDS_ARM => {
                                ValueRef::Int {
                                    0: __nb::Found::view(
                                        __nb::Found::<Value, __Case1>::in_arm(&self.0),
                                    ),
                                }
                            }
                            2 if __nb::Found::<Value, __Case2>::NEEDS_ARM => {
                                ValueRef::Bool {
                                    0: __nb::Found::view(
                                        __nb::Found::<Value, __Case2>::in_arm(&self.0),
                                    ),
                                }
                            }
                            3 if __nb::Found::<Value, __Case3>::NEEDS_ARM => {
                                ValueRef::Nil {}
                            }
                            4 if __nb::Found::<Value, __Case4>::NEEDS_ARM => {
                                ValueRef::Str {
                                    0: __nb::Found::view(
                                        __nb::Found::<Value, __Case4>::in_arm(&self.0),
                                    ),
                                }
                            }
                            5 if __nb::Found::<Value, __Case5>::NEEDS_ARM => {
                                ValueRef::List {
                                    0: __nb::Found::view(
                                        __nb::Found::<Value, __Case5>::in_arm(&self.0),
                                    ),
                                }
                            }
                            _ => __nb::assemble::<Value, _>(&self.0, __variant),
                        }
                    },
                )
            }
            /// Which variant the value is.
            #[inline]
            #[must_use]
            pub fn kind(&self) -> ValueKind {
                unsafe {
                    __nb::transmute::<
                        __nb::u8,
                        ValueKind,
                    >(__nb::variant::<Value>(&self.0) as __nb::u8)
                }
            }
            ///Applies `+` to this value and the other, or gives `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_add(&self, other: &Self) -> __nb::Option<Self> {
                __nb::float_add::<Value>(&self.0, &other.0).map(Self)
            }
            ///Applies `-` to this value and the other, or gives `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_sub(&self, other: &Self) -> __nb::Option<Self> {
                __nb::float_sub::<Value>(&self.0, &other.0).map(Self)
            }
            ///Applies `*` to this value and the other, or gives `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_mul(&self, other: &Self) -> __nb::Option<Self> {
                __nb::float_mul::<Value>(&self.0, &other.0).map(Self)
            }
            ///Applies `/` to this value and the other, or gives `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_div(&self, other: &Self) -> __nb::Option<Self> {
                __nb::float_div::<Value>(&self.0, &other.0).map(Self)
            }
            ///Whether this value is `<` the other, or `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_lt(&self, other: &Self) -> __nb::Option<__nb::bool> {
                __nb::float_lt::<Value>(&self.0, &other.0)
            }
            ///Whether this value is `<=` the other, or `None` unless both are the float variant.
            #[inline(always)]
            #[must_use]
            pub fn float_le(&self, other: &Self) -> __nb::Option<__nb::bool> {
                __nb::float_le::<Value>(&self.0, &other.0)
            }
            /// The words of every variant. `Display` draws them.
            pub const LAYOUT: __nb::Layout = __nb::layout::<Value>();
            /// The word. Only pinned variants keep theirs from one build to the next.
            #[inline]
            #[must_use]
            pub fn to_bits(&self) -> __nb::u64 {
                __nb::to_bits::<Value>(&self.0)
            }
            /// The value that has this word, if it is a float or a valid word of a variant that holds
            /// no pointer.
            #[inline]
            #[must_use]
            pub fn try_from_bits(word: __nb::u64) -> __nb::Option<Self> {
                __nb::try_from_bits::<Value>(word).map(Self)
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
                Self(unsafe { __nb::from_bits::<Value>(word) })
            }
            ///Whether the value is `Float`.
            #[inline]
            pub fn is_float(&self) -> __nb::bool {
                __nb::is::<Value, __Case0>(&self.0)
            }
            ///Borrows the payload, if the value is `Float`.
            #[inline]
            pub fn as_float(&self) -> __nb::Option<f64> {
                __nb::get::<Value, __Case0>(&self.0)
            }
            /**Takes the payload.

# Errors

Gives the value back if it is not `Float`.*/
            #[inline]
            pub fn into_float(self) -> __nb::Result<f64, Self> {
                __nb::take::<Value, __Case0>(self.0).map_err(Self)
            }
            ///Borrows both payloads, if both values are `Float`.
            #[inline]
            pub fn both_float<'a>(a: &'a Self, b: &'a Self) -> __nb::Option<(f64, f64)> {
                __nb::both::<Value, __Case0>(&a.0, &b.0)
            }
            ///Whether the value is `Int`.
            #[inline]
            pub fn is_int(&self) -> __nb::bool {
                __nb::is::<Value, __Case1>(&self.0)
            }
            ///Borrows the payload, if the value is `Int`.
            #[inline]
            pub fn as_int(&self) -> __nb::Option<i32> {
                __nb::get::<Value, __Case1>(&self.0)
            }
            /**Takes the payload.

# Errors

Gives the value back if it is not `Int`.*/
            #[inline]
            pub fn into_int(self) -> __nb::Result<i32, Self> {
                __nb::take::<Value, __Case1>(self.0).map_err(Self)
            }
            ///Borrows both payloads, if both values are `Int`.
            #[inline]
            pub fn both_int<'a>(a: &'a Self, b: &'a Self) -> __nb::Option<(i32, i32)> {
                __nb::both::<Value, __Case1>(&a.0, &b.0)
            }
            ///Whether the value is `Bool`.
            #[inline]
            pub fn is_bool(&self) -> __nb::bool {
                __nb::is::<Value, __Case2>(&self.0)
            }
            ///Borrows the payload, if the value is `Bool`.
            #[inline]
            pub fn as_bool(&self) -> __nb::Option<bool> {
                __nb::get::<Value, __Case2>(&self.0)
            }
            /**Takes the payload.

# Errors

Gives the value back if it is not `Bool`.*/
            #[inline]
            pub fn into_bool(self) -> __nb::Result<bool, Self> {
                __nb::take::<Value, __Case2>(self.0).map_err(Self)
            }
            ///Borrows both payloads, if both values are `Bool`.
            #[inline]
            pub fn both_bool<'a>(
                a: &'a Self,
                b: &'a Self,
            ) -> __nb::Option<(bool, bool)> {
                __nb::both::<Value, __Case2>(&a.0, &b.0)
            }
            ///Whether the value is `Nil`.
            #[inline]
            pub const fn is_nil(&self) -> __nb::bool {
                __nb::is_unit::<Value, __Case3>(&self.0)
            }
            ///Borrows the payload, if the value is `Nil`.
            #[inline]
            pub fn as_nil(&self) -> __nb::Option<()> {
                __nb::get::<Value, __Case3>(&self.0)
            }
            /**Takes the payload.

# Errors

Gives the value back if it is not `Nil`.*/
            #[inline]
            pub fn into_nil(self) -> __nb::Result<(), Self> {
                __nb::take::<Value, __Case3>(self.0).map_err(Self)
            }
            ///Borrows both payloads, if both values are `Nil`.
            #[inline]
            pub fn both_nil<'a>(a: &'a Self, b: &'a Self) -> __nb::Option<((), ())> {
                __nb::both::<Value, __Case3>(&a.0, &b.0)
            }
            ///Whether the value is `Str`.
            #[inline]
            pub fn is_str(&self) -> __nb::bool {
                __nb::is::<Value, __Case4>(&self.0)
            }
            ///Borrows the payload, if the value is `Str`.
            #[inline]
            pub fn as_str(
                &self,
            ) -> __nb::Option<__ValueView<'_, Rc<String>, __Value_CLASS_4_0>> {
                __nb::get::<Value, __Case4>(&self.0)
            }
            ///Borrows the payload mutably, if the value is `Str` and nothing shares it. Only for a `Box`, `Rc` or `Arc`.
            #[inline]
            #[track_caller]
            pub fn as_str_mut(
                &mut self,
            ) -> __nb::Option<&mut <Rc<String> as __nb::Unique>::Target>
            where
                for<'any> Rc<String>: __nb::Unique,
            {
                __nb::get_mut::<Value, __Case4, Rc<String>>(&mut self.0)
            }
            /**Takes the payload.

# Errors

Gives the value back if it is not `Str`.*/
            #[inline]
            pub fn into_str(self) -> __nb::Result<Rc<String>, Self> {
                __nb::take::<Value, __Case4>(self.0).map_err(Self)
            }
            ///Borrows both payloads, if both values are `Str`.
            #[inline]
            pub fn both_str<'a>(
                a: &'a Self,
                b: &'a Self,
            ) -> __nb::Option<
                (
                    __ValueView<'a, Rc<String>, __Value_CLASS_4_0>,
                    __ValueView<'a, Rc<String>, __Value_CLASS_4_0>,
                ),
            > {
                __nb::both::<Value, __Case4>(&a.0, &b.0)
            }
            ///Whether the value is `List`.
            #[inline]
            pub fn is_list(&self) -> __nb::bool {
                __nb::is::<Value, __Case5>(&self.0)
            }
            ///Borrows the payload, if the value is `List`.
            #[inline]
            pub fn as_list(
                &self,
            ) -> __nb::Option<
                __ValueView<'_, Box<Vec<PackedValue>>, __Value_CLASS_5_0>,
            > {
                __nb::get::<Value, __Case5>(&self.0)
            }
            ///Borrows the payload mutably, if the value is `List` and nothing shares it. Only for a `Box`, `Rc` or `Arc`.
            #[inline]
            #[track_caller]
            pub fn as_list_mut(
                &mut self,
            ) -> __nb::Option<&mut <Box<Vec<PackedValue>> as __nb::Unique>::Target>
            where
                for<'any> Box<Vec<PackedValue>>: __nb::Unique,
            {
                __nb::get_mut::<Value, __Case5, Box<Vec<PackedValue>>>(&mut self.0)
            }
            /**Takes the payload.

# Errors

Gives the value back if it is not `List`.*/
            #[inline]
            pub fn into_list(self) -> __nb::Result<Box<Vec<PackedValue>>, Self> {
                __nb::take::<Value, __Case5>(self.0).map_err(Self)
            }
            ///Borrows both payloads, if both values are `List`.
            #[inline]
            pub fn both_list<'a>(
                a: &'a Self,
                b: &'a Self,
            ) -> __nb::Option<
                (
                    __ValueView<'a, Box<Vec<PackedValue>>, __Value_CLASS_5_0>,
                    __ValueView<'a, Box<Vec<PackedValue>>, __Value_CLASS_5_0>,
                ),
            > {
                __nb::both::<Value, __Case5>(&a.0, &b.0)
            }
        }
        #[automatically_derived]
        unsafe impl __nb::Packed for PackedValue {
            type Enum = Value;
            type Kind = ValueKind;
            type View<'a> = ValueRef<'a> where Self: 'a;
            const KINDS: &'static [ValueKind] = &ValueKind::ALL;
            #[inline(always)]
            fn view(&self) -> ValueRef<'_> {
                Self::view(self)
            }
        }
        /// The bits of each variant: `word & MASK == TAG`.
        impl PackedValue {
            ///The word of `Int` when its payload is zero.
            pub const INT_TAG: __nb::u64 = __nb::constant::<Value>(1, 0);
            ///The bits in which every word of `Int` equals its tag.
            pub const INT_MASK: __nb::u64 = __nb::constant::<Value>(1, 1);
            ///The bits that hold the payload of `Int`.
            pub const INT_PAYLOAD: __nb::u64 = __nb::constant::<Value>(1, 2);
            ///The word of `Bool` when its payload is zero.
            pub const BOOL_TAG: __nb::u64 = __nb::constant::<Value>(2, 0);
            ///The bits in which every word of `Bool` equals its tag.
            pub const BOOL_MASK: __nb::u64 = __nb::constant::<Value>(2, 1);
            ///The bits that hold the payload of `Bool`.
            pub const BOOL_PAYLOAD: __nb::u64 = __nb::constant::<Value>(2, 2);
            ///The word of `Nil` when its payload is zero.
            pub const NIL_TAG: __nb::u64 = __nb::constant::<Value>(3, 0);
            ///The bits in which every word of `Nil` equals its tag.
            pub const NIL_MASK: __nb::u64 = __nb::constant::<Value>(3, 1);
            ///The bits that hold the payload of `Nil`.
            pub const NIL_PAYLOAD: __nb::u64 = __nb::constant::<Value>(3, 2);
            ///The word of `Str` when its payload is zero.
            pub const STR_TAG: __nb::u64 = __nb::constant::<Value>(4, 0);
            ///The bits in which every word of `Str` equals its tag.
            pub const STR_MASK: __nb::u64 = __nb::constant::<Value>(4, 1);
            ///The bits that hold the payload of `Str`.
            pub const STR_PAYLOAD: __nb::u64 = __nb::constant::<Value>(4, 2);
            ///The word of `List` when its payload is zero.
            pub const LIST_TAG: __nb::u64 = __nb::constant::<Value>(5, 0);
            ///The bits in which every word of `List` equals its tag.
            pub const LIST_MASK: __nb::u64 = __nb::constant::<Value>(5, 1);
            ///The bits that hold the payload of `List`.
            pub const LIST_PAYLOAD: __nb::u64 = __nb::constant::<Value>(5, 2);
        }
        #[automatically_derived]
        impl __nb::Clone for PackedValue
        where
            for<'any> Value: __nb::Clone,
        {
            #[inline(always)]
            fn clone(&self) -> Self {
                Self(__nb::clone::<Value>(&self.0))
            }
        }
        #[automatically_derived]
        impl __nb::Debug for PackedValue
        where
            for<'any> Value: __nb::Debug,
        {
            #[inline]
            fn fmt(&self, f: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                __nb::with::<Value, _>(&self.0, |__value| __nb::Debug::fmt(__value, f))
            }
        }
        #[automatically_derived]
        impl __nb::Display for PackedValue
        where
            for<'any> Value: __nb::Display,
        {
            #[inline]
            fn fmt(&self, f: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                __nb::with::<Value, _>(&self.0, |__value| __nb::Display::fmt(__value, f))
            }
        }
        #[automatically_derived]
        impl __nb::PartialEq for PackedValue
        where
            for<'any> Value: __nb::PartialEq,
        {
            #[inline]
            fn eq(&self, other: &Self) -> __nb::bool {
                __nb::eq::<Value>(&self.0, &other.0)
            }
        }
        #[automatically_derived]
        impl __nb::Eq for PackedValue
        where
            for<'any> Value: __nb::Eq,
        {}
        #[automatically_derived]
        impl __nb::PartialOrd for PackedValue
        where
            for<'any> Value: __nb::PartialOrd,
        {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> __nb::Option<__nb::Ordering> {
                __nb::with_both::<
                    Value,
                    _,
                >(&self.0, &other.0, <Value as __nb::PartialOrd>::partial_cmp)
            }
        }
        #[automatically_derived]
        impl __nb::Ord for PackedValue
        where
            for<'any> Value: __nb::Ord,
        {
            #[inline]
            fn cmp(&self, other: &Self) -> __nb::Ordering {
                __nb::with_both::<Value, _>(&self.0, &other.0, <Value as __nb::Ord>::cmp)
            }
        }
        #[automatically_derived]
        impl __nb::Hash for PackedValue
        where
            for<'any> Value: __nb::Hash,
        {
            #[inline]
            fn hash<H: __nb::Hasher>(&self, state: &mut H) {
                __nb::with::<
                    Value,
                    _,
                >(&self.0, |__value| __nb::Hash::hash(__value, state));
            }
        }
        #[automatically_derived]
        impl __nb::Default for PackedValue
        where
            for<'any> Value: __nb::Default,
        {
            #[inline]
            fn default() -> Self {
                Self::pack(<Value as __nb::Default>::default())
            }
        }
        #[automatically_derived]
        impl __nb::From<Value> for PackedValue {
            #[inline]
            #[track_caller]
            fn from(value: Value) -> Self {
                Self::pack(value)
            }
        }
        #[automatically_derived]
        impl __nb::From<PackedValue> for Value {
            #[inline]
            fn from(value: PackedValue) -> Self {
                __nb::unpack::<Value>(value.0)
            }
        }
        __nb::serde_impls!(Serialize[] [PackedValue] [Value] []);
        __nb::serde_impls!(Deserialize[] [PackedValue] [Value] []);
        __nb::collect!(unsafe [] [PackedValue] [Value] [] []);
        #[automatically_derived]
        impl<'short, 'a: 'short> __nb::Shorten<'short> for ValueRef<'a> {
            type Short = ValueRef<'short>;
            #[inline(always)]
            fn shorten(self) -> ValueRef<'short> {
                unsafe { __nb::transmute_copy(&self) }
            }
        }
        #[automatically_derived]
        impl<'a> __nb::Copy for ValueRef<'a> {}
        #[automatically_derived]
        impl<'a> __nb::Clone for ValueRef<'a> {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }
        impl<'a> __nb::Debug for ValueRef<'a> {
            #[inline]
            fn fmt(&self, f: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                use __nb::Hidden as _;
                let (__view, __formatter) = (*self, f);
                match __view {
                    Self::Float { 0: __field0 } => {
                        __nb::debug_variant(
                            __formatter,
                            "Float",
                            &[("", __nb::Shown(&__field0).__debug())],
                        )
                    }
                    Self::Int { 0: __field0 } => {
                        __nb::debug_variant(
                            __formatter,
                            "Int",
                            &[("", __nb::Shown(&__field0).__debug())],
                        )
                    }
                    Self::Bool { 0: __field0 } => {
                        __nb::debug_variant(
                            __formatter,
                            "Bool",
                            &[("", __nb::Shown(&__field0).__debug())],
                        )
                    }
                    Self::Nil {} => __nb::debug_variant(__formatter, "Nil", &[]),
                    Self::Str { 0: __field0 } => {
                        __nb::debug_variant(
                            __formatter,
                            "Str",
                            &[("", __nb::Shown(&__field0).__debug())],
                        )
                    }
                    Self::List { 0: __field0 } => {
                        __nb::debug_variant(
                            __formatter,
                            "List",
                            &[("", __nb::Shown(&__field0).__debug())],
                        )
                    }
                }
            }
        }
        impl ValueKind {
            /// Every kind, in the order of the enum.
            pub const ALL: [Self; 6] = [
                Self::Float,
                Self::Int,
                Self::Bool,
                Self::Nil,
                Self::Str,
                Self::List,
            ];
            /// The name of the variant.
            #[inline]
            #[must_use]
            pub const fn name(self) -> &'static __nb::str {
                const __NAMES: &[&__nb::str] = &[
                    "Float",
                    "Int",
                    "Bool",
                    "Nil",
                    "Str",
                    "List",
                ];
                __NAMES[self as __nb::usize]
            }
        }
        #[automatically_derived]
        impl __nb::Debug for ValueKind {
            #[inline]
            fn fmt(&self, f: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                f.write_str((*self).name())
            }
        }
    };
    __nb::record!(Value);
};
