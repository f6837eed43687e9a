// What the derives add to `payload.rs`. Written by `tests/expand.rs`.

const _: () = {
    use ::nanbox_core::__private as __nb;
    type __Codec = <__nb::Field<
        Rc<String>,
        { __nb::class!(beside Rc < String >) },
    > as __nb::Mentioning<Symbol>>::This;
    const __SPEC: &__nb::VariantSpec = &__nb::VariantSpec {
        name: "Symbol",
        shape: <__Codec as __nb::Codec>::SHAPE,
        fields: &[__nb::FieldSpec::new("", "Rc<String>", __nb::None)],
        ..__nb::VariantSpec::BLANK
    };
    const _: () = __nb::check_struct(__SPEC);
    #[automatically_derived]
    unsafe impl __nb::Payload for Symbol {
        const SHAPE: __nb::Shape = __nb::struct_shape::<
            Self,
        >(
            <__Codec as __nb::Codec>::SHAPE,
            {
                use __nb::Fallback as _;
                __nb::Probe::<Self>::COPY
            },
            true,
        );
        const STAND_IN: *const __nb::u8 = <__Codec as __nb::Codec>::STAND_IN;
        const VALUE_IS_RAW: __nb::bool = __nb::struct_is_raw::<Self, __Codec>();
        type View<'__view> = __nb::Lent<'__view, Self> where Self: '__view;
        #[inline]
        fn try_to_raw(&self) -> __nb::Result<__nb::Raw, __nb::Misfit> {
            let Self { 0: __field0 } = self;
            unsafe { <__Codec as __nb::Codec>::to_raw(&raw const *__field0) }
        }
        #[inline]
        fn to_raw(&self) -> __nb::Raw {
            __nb::raw_or_raise(<Self as __nb::Payload>::try_to_raw(self), "Symbol")
        }
        #[inline]
        unsafe fn from_raw(__raw: __nb::Raw) -> Self {
            let __field0 = unsafe { <__Codec as __nb::Codec>::from_raw(__raw) };
            Self { 0: __field0 }
        }
        #[inline]
        unsafe fn view<'__view>(__raw: __nb::Raw) -> __nb::Lent<'__view, Self>
        where
            Self: '__view,
        {
            unsafe { __nb::Lent::new(__raw) }
        }
    }
};
const _: () = {
    use ::nanbox_core::__private as __nb;
    type __Codec = <__nb::Both<
        __nb::Resized<__nb::Field<u32, 0>, { __nb::count(20) }>,
        __nb::Field<u16, 0>,
    > as __nb::Mentioning<Position>>::This;
    const __SPEC: &__nb::VariantSpec = &__nb::VariantSpec {
        name: "Position",
        shape: <__Codec as __nb::Codec>::SHAPE,
        fields: &[
            __nb::FieldSpec::new(
                "line",
                "u32",
                __nb::Some(
                    <__nb::Resized<
                        __nb::Field<u32, 0>,
                        { __nb::count(20) },
                    > as __nb::Codec>::SHAPE,
                ),
            ),
            __nb::FieldSpec::new(
                "column",
                "u16",
                __nb::Some(<__nb::Field<u16, 0> as __nb::Codec>::SHAPE),
            ),
        ],
        ..__nb::VariantSpec::BLANK
    };
    const _: () = __nb::check_struct(__SPEC);
    #[automatically_derived]
    unsafe impl __nb::Payload for Position {
        const SHAPE: __nb::Shape = __nb::struct_shape::<
            Self,
        >(
            <__Codec as __nb::Codec>::SHAPE,
            {
                use __nb::Fallback as _;
                __nb::Probe::<Self>::COPY
            },
            true,
        );
        const STAND_IN: *const __nb::u8 = <__Codec as __nb::Codec>::STAND_IN;
        const VALUE_IS_RAW: __nb::bool = __nb::struct_is_raw::<Self, __Codec>();
        type View<'__view> = __nb::Lent<'__view, Self> where Self: '__view;
        #[inline]
        fn try_to_raw(&self) -> __nb::Result<__nb::Raw, __nb::Misfit> {
            let Self { line: __field0, column: __field1 } = self;
            unsafe {
                <__Codec as __nb::Codec>::to_raw((
                    &raw const *__field0,
                    &raw const *__field1,
                ))
            }
        }
        #[inline]
        fn to_raw(&self) -> __nb::Raw {
            __nb::raw_or_raise(<Self as __nb::Payload>::try_to_raw(self), "Position")
        }
        #[inline]
        unsafe fn from_raw(__raw: __nb::Raw) -> Self {
            let (__field0, __field1) = unsafe {
                <__Codec as __nb::Codec>::from_raw(__raw)
            };
            Self {
                line: __field0,
                column: __field1,
            }
        }
        #[inline]
        unsafe fn view<'__view>(__raw: __nb::Raw) -> __nb::Lent<'__view, Self>
        where
            Self: '__view,
        {
            unsafe { __nb::Lent::new(__raw) }
        }
    }
};
const _: () = {
    use ::nanbox_core::__private as __nb;
    const __NUMBERS: &[(&__nb::str, __nb::i64)] = &__nb::enum_numbers([
        ("Minus", Sign::Minus {} as __nb::i128),
        ("Plus", Sign::Plus {} as __nb::i128),
    ]);
    #[automatically_derived]
    unsafe impl __nb::Payload for Sign {
        const SHAPE: __nb::Shape = __nb::enum_shape::<Self>(__NUMBERS);
        type View<'__view> = __nb::Lent<'__view, Self> where Self: '__view;
        #[inline]
        fn try_to_raw(&self) -> __nb::Result<__nb::Raw, __nb::Misfit> {
            let __number = match self {
                Self::Minus {} => __NUMBERS[0].1,
                Self::Plus {} => __NUMBERS[1].1,
            };
            __nb::Ok(__nb::Raw::from_bits(__number as __nb::u64))
        }
        #[inline]
        fn to_raw(&self) -> __nb::Raw {
            __nb::raw_or_raise(<Self as __nb::Payload>::try_to_raw(self), "Sign")
        }
        #[inline]
        unsafe fn from_raw(__raw: __nb::Raw) -> Self {
            let __number = __raw.bits() as __nb::i64;
            if __number == __NUMBERS[0].1 {
                return Self::Minus {};
            }
            if __number == __NUMBERS[1].1 {
                return Self::Plus {};
            }
            unsafe { __nb::unreachable_unchecked() }
        }
        #[inline]
        unsafe fn view<'__view>(__raw: __nb::Raw) -> __nb::Lent<'__view, Self>
        where
            Self: '__view,
        {
            unsafe { __nb::Lent::new(__raw) }
        }
    }
};
