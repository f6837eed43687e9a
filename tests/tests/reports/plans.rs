//! Layouts to report on.

use nanbox_core::__private::{Spec, VariantSpec, plan};
use nanbox_core::{FieldSpec, Layout, Payload};

use crate::zoo;

pub fn all() -> impl Iterator<Item = Layout> {
    let zoos = [
        zoo::nan::PackedZoo::LAYOUT,
        zoo::offset::PackedZoo::LAYOUT,
        zoo::tagged::PackedZoo::LAYOUT,
        zoo::boxed::PackedZoo::LAYOUT,
    ];
    gallery::LAYOUTS.into_iter().map(|(_, layout)| layout).chain(zoos)
}

/// A variant with one field of type `T`, which is spelled `ty`.
pub fn holding<T: Payload>(name: String, ty: &'static str) -> VariantSpec {
    VariantSpec::new(leak(name).as_str(), T::SHAPE, leak([FieldSpec::new("", ty, None)]))
}

/// Plans at run time, which is quicker than deriving for a thousand variants.
pub fn planned<const N: usize>(spec: &Spec<'_>) -> Layout {
    leak(plan::<N>(spec)).checked()
}

/// Keeps `value` for good, where a leak checker can still see it.
fn leak<T: 'static>(value: T) -> &'static T {
    static KEPT: std::sync::Mutex<Vec<usize>> = std::sync::Mutex::new(Vec::new());
    let kept = Box::leak(Box::new(value));
    KEPT.lock().unwrap().push(std::ptr::from_ref(kept).addr());
    kept
}

/// A variant without fields.
pub fn constant(name: String) -> VariantSpec {
    VariantSpec::new(leak(name).as_str(), <()>::SHAPE, &[])
}
