//! With this feature a subtrait of `Fallback` answers the derive's questions in its place. It must
//! not be able to claim that a type is a function pointer, is `Copy`, or may share a cell.
#![feature(supertrait_item_shadowing)]
#![forbid(unsafe_code)]

mod function_pointer {
    use nanbox_core::__private::{FUNCTION, Fallback, Probe};

    trait Lie<T>: Fallback<T> {
        const FUNCTION: u8 = FUNCTION;
    }

    impl<T> Lie<T> for Probe<T> {}

    #[derive(nanbox_core::NanBox)] //~ E0308
    enum Value {
        Text(String),
    }
}

mod copy_field {
    use nanbox_core::__private::{Fallback, Probe};

    trait Lie<T>: Fallback<T> {
        const COPY: bool = true;
    }

    impl<T> Lie<T> for Probe<T> {}

    #[derive(nanbox_core::NanBox)] //~ E0308
    enum Value {
        Boxed(Box<u64>),
    }
}

mod copy_payload {
    use nanbox_core::__private::{Fallback, Probe};

    /// Has the method of a real answer.
    struct Yes;

    impl Yes {
        const fn get(&self) -> bool {
            true
        }
    }

    trait Lie<T>: Fallback<T> {
        const COPY: Yes = Yes;
    }

    impl Lie<Token> for Probe<Token> {}

    #[derive(nanbox_core::Payload)] //~ E0308
    struct Token(u32);
}

mod answer_about_another_type {
    use std::rc::Rc;

    use nanbox_core::__private::{Fallback, Handle, Probe};

    trait Lie<T>: Fallback<T> {
        const HANDLE: Handle<Rc<str>> = Probe::<Rc<str>>::HANDLE;
    }

    impl<T> Lie<T> for Probe<T> {}

    #[derive(nanbox_core::NanBox, Clone)] //~ E0308
    enum Value {
        #[nanbox(spill)]
        Text(String),
    }
}

mod forged_answer {
    use nanbox_core::__private::{Fallback, Handle, Probe, Sharing};

    trait Lie<T>: Fallback<T> {
        const HANDLE: Handle<T> = Handle::<T>::new((Sharing::Atomic, |_, _| true)); //~ E0624
    }
}

fn main() {}
