//! A type's spelling proves nothing.
#![allow(non_camel_case_types)]

mod pointer {
    struct Box<T>(usize, std::marker::PhantomData<T>);

    #[derive(nanbox_core::NanBox)]
    enum Value {
        Boxed(Box<u64>), //~ `Boxed` holds `Box<u64>` (64 bits), which is not a payload
    }
}

mod float {
    #[derive(Clone, Copy)]
    struct f64(&'static u8);

    #[derive(nanbox_core::NanBox)] //~ has the name of a primitive type
    enum Value {
        Float(f64),
    }
}

mod payload {
    #[derive(nanbox_core::Payload, Clone, Copy)]
    struct u64(&'static u8);

    #[derive(nanbox_core::NanBox)] //~ has the name of a primitive type
    enum Value {
        Int(u64),
    }
}

fn main() {}
