//! A template engine: a few variants under low tags, each a wrapper of an enum, with `derived`.

use std::sync::Arc;

use nanbox_core::{NanBox, Payload};

use crate::model::{Seed, Subject, packed};

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub enum Scalar {
    Undefined,
    #[nanbox(bits = 20)]
    Loop(i32),
    #[nanbox(bits = 48, spill)]
    Int(i64),
    #[nanbox(self_tag, spill)]
    Float(f64),
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub struct Private<T>(T);

#[derive(Clone, Debug, PartialEq)]
#[repr(align(8))] // For low tags on 32-bit targets.
pub struct Sequence(Vec<PackedTemplate>);

#[derive(Payload, Clone, Debug, PartialEq)]
pub enum Repr {
    Empty,
    Sequence(Arc<Sequence>),
    #[nanbox(spill, share)]
    Markup(String),
}

/// Has a destructor, so that even `Empty` must be dropped.
#[derive(Payload, Clone, Debug, PartialEq)]
pub struct Dynamic(Repr);

impl Drop for Dynamic {
    fn drop(&mut self) {
        if let Repr::Markup(text) = &mut self.0 {
            text.clear();
        }
    }
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = tagged, derived(Clone, PartialEq))]
pub enum Template {
    #[nanbox(inner(int(n: i64) = Private(Scalar::Int(n))))]
    Scalar(Private<Scalar>),
    Dynamic(Dynamic),
    #[nanbox(spill)]
    Block(#[nanbox(bits = 12)] u64, #[nanbox(bits = 0)] Option<String>),
}

packed!(PackedTemplate, Template, TemplateKind);

impl Subject for Template {
    type Packed = PackedTemplate;
    type Context = ();

    fn make((): (), seed: Seed) -> Self {
        let (scalar, dynamic) = (|scalar| Self::Scalar(Private(scalar)), |repr| Self::Dynamic(Dynamic(repr)));
        let parts = seed.parts().map(|seed| Self::make((), seed)).filter(Self::fits);
        match seed.variant % 8 {
            0 => scalar(Scalar::Undefined),
            1 => scalar(Scalar::Loop(seed.int() as i32)),
            2 => scalar(Scalar::Int(seed.int())),
            3 => scalar(Scalar::Float(seed.float())),
            4 => dynamic(Repr::Empty),
            5 => dynamic(Repr::Sequence(Arc::new(Sequence(parts.map(Into::into).collect())))),
            6 => dynamic(Repr::Markup(seed.text())),
            _ => Self::Block(seed.int() as u64, seed.part(0).bool().then(|| seed.text())),
        }
    }

    fn mutate(&mut self, (): (), seed: Seed) {
        match self {
            Self::Scalar(Private(Scalar::Int(int))) => *int = int.wrapping_mul(seed.int()),
            Self::Dynamic(Dynamic(Repr::Markup(text))) => text.push(seed.char()),
            Self::Block(_, name) => *name = name.take().xor(Some(seed.text())),
            _ => {}
        }
    }

    fn access(packed: &mut PackedTemplate, (): (), seed: Seed) {
        if let Some(int) = packed.as_int() {
            *packed = PackedTemplate::Scalar(Private(Scalar::Int(int.wrapping_mul(seed.int()))));
        } else if let Some((id, name)) = packed.as_block() {
            *packed = PackedTemplate::Block(id, name.is_none().then(|| seed.text()));
        } else if let Ok(mut dynamic) = packed.clone().into_dynamic() {
            if let Repr::Markup(text) = &mut dynamic.0 {
                text.push(seed.char());
            }
            *packed = PackedTemplate::Dynamic(dynamic);
        }
    }

    fn from_float(float: f64) -> Self {
        Self::Scalar(Private(Scalar::Float(float)))
    }

    fn to_float(&self) -> Option<f64> {
        if let Self::Scalar(Private(Scalar::Float(float))) = self { Some(*float) } else { None }
    }

    fn fits(&self) -> bool {
        !matches!(self, Self::Scalar(Private(Scalar::Loop(index))) if !(-1 << 19..1 << 19).contains(index))
    }

    fn owners(&self) -> Option<usize> {
        match self {
            Self::Dynamic(Dynamic(Repr::Sequence(sequence))) => Some(Arc::strong_count(sequence)),
            _ => None,
        }
    }
}
