use nanbox_core::NanBox;

#[derive(NanBox, Clone, Debug)]
#[nanbox(derived(Clone, Debug))]
enum UnknownTrait {
    Nil,
}

#[derive(NanBox, Clone, PartialEq)]
#[nanbox(derived(Clone, PartialEq, Clone))]
enum RepeatedName {
    Nil,
}

#[derive(NanBox, Clone, PartialEq)]
#[nanbox(derived(Clone), derived(PartialEq))]
enum RepeatedSetting {
    Nil,
}

#[derive(NanBox, Clone)]
#[nanbox(derived)]
enum NoList {
    Nil,
}

#[derive(NanBox, Clone)]
#[nanbox(derived())]
enum EmptyList {
    Nil,
}

#[derive(NanBox, Clone)]
#[nanbox(derived = Clone)]
enum Assigned {
    Nil,
}

#[derive(NanBox, Clone)]
enum OnVariant {
    #[nanbox(derived(Clone))]
    Nil,
}

fn main() {
    let _ = PackedUnknownTrait::Nil.clone();
    let _ = PackedRepeatedName::Nil == PackedRepeatedName::Nil;
    let _ = PackedAssigned::Nil.clone();
}
