// What the derives add to `payload.rs`. Written by `tests/expand.rs`.

const _: () = {
    use ::nanbox_core::__private as __nb;
    type __Codec = <__nb::Field<
        Rc<String>,
        { ::nanbox_core::__private::class!(beside Rc < String >) },
    > as __nb::Mentioning<Symbol>>::This;
    const __SPEC: &__nb::VariantSpec = &__nb::VariantSpec {
        name: "Symbol",
        shape: <__Codec as __nb::Codec>::SHAPE,
        fields: &[__nb::FieldSpec::new("", "Rc<String>", __nb::None)],
        ..__nb::VariantSpec::BLANK
    };
    const _: () = __nb::check_struct(__SPEC);
    #[automatically_derived]
    #[doc(hidden)]
    impl __nb::Derived for Symbol {}
    #[automatically_derived]
    unsafe impl __nb::Payload for Symbol {
        const SHAPE: __nb::Shape = {
            use __nb::Fallback as _;
            let __traits = &__nb::Traits::<Self> {
                copy: __nb::Probe::<Self>::COPY,
                drops: __nb::Probe::<Self>::DROP,
                lendable: __nb::Lent::<
                    Self,
                    <__nb::OverAligned<
                        { __nb::is_over_aligned::<Symbol>() },
                    > as __nb::Rooms<{ __nb::words::<Symbol>() }>>::Room,
                >::FITS,
            };
            __nb::struct_shape::<Self>(<__Codec as __nb::Codec>::SHAPE, __traits, true)
        };
        type View<'__view> = __nb::Lent<
            '__view,
            Self,
            <__nb::OverAligned<
                { __nb::is_over_aligned::<Symbol>() },
            > as __nb::Rooms<{ __nb::words::<Symbol>() }>>::Room,
        >
        where
            Self: '__view;
        const STAND_IN: *const __nb::u8 = <__Codec as __nb::Codec>::STAND_IN;
        const VALUE_IS_RAW: __nb::bool = <__Codec as __nb::Codec>::VALUE_IS_RAW
            && __nb::fills::<Self, __Codec>();
        const BYTES_ARE_NUMBER: __nb::bool = <__Codec as __nb::Codec>::BYTES_ARE_NUMBER
            && __nb::fills::<Self, __Codec>();
        #[inline]
        fn put<__S: __nb::Sink, __P: __nb::Position>(
            &self,
            __sink: __S,
        ) -> __nb::Result<__S::Output, __nb::Misfit> {
            let Self { 0: __field0 } = self;
            unsafe {
                <__Codec as __nb::Codec>::put::<__S, __P>(&raw const *__field0, __sink)
            }
        }
        #[inline]
        unsafe fn get<__S: __nb::Source, __P: __nb::Position>(__source: __S) -> Self {
            let __field0 = unsafe {
                <__Codec as __nb::Codec>::get::<__S, __P>(__source)
            };
            Self { 0: __field0 }
        }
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
        unsafe fn view<'__view>(
            __raw: __nb::Raw,
        ) -> <Self as __nb::Payload>::View<'__view>
        where
            Self: '__view,
        {
            unsafe { __nb::Lent::new(__raw) }
        }
        #[inline]
        unsafe fn view_in_place<'__view>(
            &self,
            __lasting: __nb::bool,
        ) -> <Self as __nb::Payload>::View<'__view>
        where
            Self: '__view,
        {
            unsafe { __nb::Lent::of(self, __lasting) }
        }
    }
};
const _: () = {
    use ::nanbox_core::__private as __nb;
    type __Codec = <__nb::Both<
        __nb::Resized<__nb::Field<u32, 0>, { __nb::count(20) }, false>,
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
                        false,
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
    #[doc(hidden)]
    impl __nb::Derived for Position {}
    #[automatically_derived]
    unsafe impl __nb::Payload for Position {
        const SHAPE: __nb::Shape = {
            use __nb::Fallback as _;
            let __traits = &__nb::Traits::<Self> {
                copy: __nb::Probe::<Self>::COPY,
                drops: __nb::Probe::<Self>::DROP,
                lendable: __nb::Lent::<
                    Self,
                    <__nb::OverAligned<
                        { __nb::is_over_aligned::<Position>() },
                    > as __nb::Rooms<{ __nb::words::<Position>() }>>::Room,
                >::FITS,
            };
            __nb::struct_shape::<Self>(<__Codec as __nb::Codec>::SHAPE, __traits, true)
        };
        type View<'__view> = __nb::Lent<
            '__view,
            Self,
            <__nb::OverAligned<
                { __nb::is_over_aligned::<Position>() },
            > as __nb::Rooms<{ __nb::words::<Position>() }>>::Room,
        >
        where
            Self: '__view;
        const STAND_IN: *const __nb::u8 = <__Codec as __nb::Codec>::STAND_IN;
        const VALUE_IS_RAW: __nb::bool = <__Codec as __nb::Codec>::VALUE_IS_RAW
            && __nb::fills::<Self, __Codec>();
        const BYTES_ARE_NUMBER: __nb::bool = <__Codec as __nb::Codec>::BYTES_ARE_NUMBER
            && __nb::fills::<Self, __Codec>();
        #[inline]
        fn put<__S: __nb::Sink, __P: __nb::Position>(
            &self,
            __sink: __S,
        ) -> __nb::Result<__S::Output, __nb::Misfit> {
            let Self { line: __field0, column: __field1 } = self;
            unsafe {
                <__Codec as __nb::Codec>::put::<
                    __S,
                    __P,
                >((&raw const *__field0, &raw const *__field1), __sink)
            }
        }
        #[inline]
        unsafe fn get<__S: __nb::Source, __P: __nb::Position>(__source: __S) -> Self {
            let (__field0, __field1) = unsafe {
                <__Codec as __nb::Codec>::get::<__S, __P>(__source)
            };
            Self {
                line: __field0,
                column: __field1,
            }
        }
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
        unsafe fn view<'__view>(
            __raw: __nb::Raw,
        ) -> <Self as __nb::Payload>::View<'__view>
        where
            Self: '__view,
        {
            unsafe { __nb::Lent::new(__raw) }
        }
        #[inline]
        unsafe fn view_in_place<'__view>(
            &self,
            __lasting: __nb::bool,
        ) -> <Self as __nb::Payload>::View<'__view>
        where
            Self: '__view,
        {
            unsafe { __nb::Lent::of(self, __lasting) }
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
    #[doc(hidden)]
    impl __nb::Derived for Sign {}
    #[automatically_derived]
    unsafe impl __nb::Payload for Sign {
        const SHAPE: __nb::Shape = {
            use __nb::Fallback as _;
            let __traits = &__nb::Traits::<Self> {
                copy: __nb::Probe::<Self>::COPY,
                drops: __nb::Probe::<Self>::DROP,
                lendable: __nb::Lent::<Self>::FITS,
            };
            __nb::enum_shape::<Self>(__NUMBERS, __traits)
        };
        type View<'__view> = __nb::Lent<'__view, Self> where Self: '__view;
        const BYTES_ARE_NUMBER: __nb::bool = unsafe {
            __nb::bytes_are_numbers::<
                Self,
            >(const { &[Self::Minus {}, Self::Plus {}] }, __NUMBERS)
        };
        #[inline]
        fn try_to_raw(&self) -> __nb::Result<__nb::Raw, __nb::Misfit> {
            match *self {
                Self::Minus {} => {
                    __nb::Ok(__nb::Raw::from_bits(__NUMBERS[0].1 as __nb::u64))
                }
                Self::Plus {} => {
                    __nb::Ok(__nb::Raw::from_bits(__NUMBERS[1].1 as __nb::u64))
                }
            }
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
        unsafe fn view<'__view>(
            __raw: __nb::Raw,
        ) -> <Self as __nb::Payload>::View<'__view>
        where
            Self: '__view,
        {
            unsafe { __nb::Lent::new(__raw) }
        }
        #[inline]
        unsafe fn view_in_place<'__view>(
            &self,
            __lasting: __nb::bool,
        ) -> <Self as __nb::Payload>::View<'__view>
        where
            Self: '__view,
        {
            unsafe { __nb::Lent::of(self, __lasting) }
        }
    }
};
