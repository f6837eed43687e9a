//! An address comes back exact or is refused. None of these is dereferenced.

use std::ptr::{self, NonNull};

use nanbox_core::NanBox;
use nanbox_tests::each_encoding;
use nanbox_tests::probes::{WIDE, panic_message};

each_encoding!(
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Value {
        Float(f64),
        Nil,
        Raw(*const u64),
        NonNull(NonNull<u64>),
    }

    /// Whether `Raw` and `NonNull` accept `address`. Nothing may be lost either way.
    fn accepts(address: usize) -> [bool; 2] {
        let pointer = NonNull::<u64>::new(ptr::without_provenance_mut(address)).unwrap();
        let raw = pointer.as_ptr().cast_const();
        let outcomes =
            [Value::Raw(raw), Value::NonNull(pointer)].map(|value| match PackedValue::try_pack(value) {
                Ok(packed) => {
                    assert_eq!(packed.with(|lent| *lent), value);
                    assert_eq!(
                        std::hint::black_box(Some(packed.clone())).map(PackedValue::unpack),
                        Some(value)
                    );
                    true
                }
                Err(error) => {
                    assert_eq!(error.into_inner(), value);
                    false
                }
            });
        if outcomes[0] {
            assert_eq!(PackedValue::Raw(raw).as_raw(), Some(raw));
        } else {
            let message = panic_message(|| PackedValue::Raw(raw)).replace('_', "").to_lowercase();
            assert!(message.contains("`raw`") && message.contains(&format!("{address:x}")), "{message}");
        }
        outcomes
    }

    #[test]
    fn the_top_bit_of_an_address_is_not_a_sign() {
        assert_eq!([0x8000_1000, 0xFFFF_FFF8].map(accepts), [[true; 2]; 2]);
        #[cfg(target_pointer_width = "64")]
        assert_eq!([0x0000_8000_0000_1000, 0x0000_FFFF_FFFF_FFF8].map(accepts), [[true; 2]; 2]);
    }

    #[test]
    #[cfg(target_pointer_width = "64")]
    fn a_wide_address_needs_tagged_words_or_wide_storage() {
        let android = 0xB400_0077_5703_6010;
        for address in [1 << 48, 1 << 48 | 0x1000, 1 << 51 | 0x1000, 1 << 56 | 0x1000, 1 << 63, android] {
            assert_eq!(accepts(address), [TAGGED || WIDE; 2], "{address:#x}");
        }
    }

    #[test]
    fn a_misaligned_address_is_refused_where_tags_use_its_low_bits() {
        for address in [0x1001, 0x1002, 0x1004] {
            let free =
                [PackedValue::RAW_MASK, PackedValue::NON_NULL_MASK].map(|mask| address as u64 & mask == 0);
            assert_eq!(accepts(address), free.map(|free| free || WIDE), "{address:#x}");
            assert!(free == [true; 2] || TAGGED);
        }
    }
);

#[test]
fn pointers_to_bytes_keep_their_low_bits() {
    macro_rules! check {
        ($($encoding:ident $bits:literal)*) => {$({
            #[derive(NanBox)]
            #[nanbox(encoding = $encoding, niche)]
            enum Value<'a> {
                Nil,
                Int(i32),
                #[nanbox(bits = $bits)]
                Byte(&'a u8),
                #[nanbox(bits = $bits)]
                Half(Option<&'a u16>),
                #[nanbox(bits = $bits)]
                Raw(*const u8),
            }
            let (bytes, halves) = ([0_u8; 8], [0_u16; 8]);
            for (byte, half) in bytes.iter().zip(&halves) {
                assert!(ptr::eq(PackedValue::Byte(byte).as_byte().unwrap(), byte));
                assert!(ptr::eq(PackedValue::Half(Some(half)).as_half().flatten().unwrap(), half));
                assert!(ptr::eq(PackedValue::Raw(byte).as_raw().unwrap(), byte));
            }
        })*};
    }
    check!(nan 48 offset 48 tagged 56);
}

#[test]
fn a_refused_owner_is_given_back_or_dropped() {
    #[derive(NanBox)]
    enum Value {
        Nil,
        #[nanbox(bits = 16)]
        Counted(std::rc::Rc<u64>),
    }
    let owner = std::rc::Rc::new(7);
    match PackedValue::try_pack(Value::Counted(owner.clone())) {
        Ok(packed) => assert!(WIDE && *packed.as_counted().unwrap() == 7),
        Err(error) => {
            assert!(!WIDE && matches!(error.into_inner(), Value::Counted(back) if *back == 7));
            panic_message(|| PackedValue::Counted(owner.clone()));
            panic_message(|| PackedValue::pack(Value::Counted(owner.clone())));
            let mut nil = PackedValue::Nil;
            panic_message(|| nil.with_mut(|value| *value = Value::Counted(owner.clone())));
        }
    }
    assert_eq!(std::rc::Rc::strong_count(&owner), 1);
}

#[test]
fn a_cell_whose_address_is_refused_is_freed() {
    #[derive(NanBox, Debug, PartialEq)]
    enum Value {
        #[nanbox(bits = 8, spill, heap_bits = 16)]
        Int(i64),
    }
    let heap = allocation_counter::measure(|| {
        // Or the optimiser leaves out a cell that is freed at once.
        let outcome = std::hint::black_box(PackedValue::try_pack(Value::Int(1000))).map(PackedValue::unpack);
        assert_eq!(outcome.is_ok(), WIDE);
        assert_eq!(outcome.unwrap_or_else(|error| error.into_inner()), Value::Int(1000));
    });
    assert_eq!((heap.count_total, heap.count_current), (1, 0));
}
