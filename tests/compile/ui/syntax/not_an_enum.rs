use nanbox_core::NanBox;

#[derive(NanBox)]
struct Record {
    number: f64,
}

#[derive(NanBox)]
union Overlay {
    number: f64,
    bits: u64,
}

#[derive(NanBox)]
enum Never {}

#[derive(NanBox)]
struct Generic<'a, T>(&'a T);

fn uses(record: PackedRecord, _: PackedOverlay, _: NeverKind, _: PackedGeneric<'_, u8>) -> PackedNever {
    let _: RecordRef<'_> = record.view();
    PackedNever::Nil
}

fn main() {}
