//! The C functions that encoders and decoders call. A header has only those that it needs.

use core::fmt::{self, Display, Formatter};

use super::CHeader;
use crate::Repr;
use crate::report::parts::parts;

// In each text, `$` stands for the prefix.

const DOUBLE: &str = "
static inline bool $_nan(uint64_t bits) { return bits << 1 > UINT64_C(0x7FF) << 53; }

static inline uint64_t $_canonical(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return $_nan(bits) ? $_NAN : bits;
}

static inline double $_double(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}
";

const CELL: &str = "
// The number that Rust has spilled to this address.
static inline uint64_t $_cell(uint64_t address) {
    uint64_t bits;
    memcpy(&bits, (const void *)(uintptr_t)address, sizeof bits);
    return bits;
}
";

const SINGLE: &str = "
static inline uint64_t $_floatbits(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float $_float(uint64_t field) {
    uint32_t bits = (uint32_t)field;
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}
";

const TEXT: &str = "
// Where a field of `size` bytes begins in a uint64_t. Text keeps its order in memory.
static inline size_t $_start(size_t size) {
    const uint64_t one = 1;
    return *(const unsigned char *)&one ? 0 : 8 - size;
}

static inline uint64_t $_pack(const void *text, size_t length, size_t size, int padding) {
    uint64_t field = 0;
    unsigned char *bytes = (unsigned char *)&field + $_start(size);
    memset(bytes, padding, size);
    if (length > 0) memcpy(bytes, text, length);
    return field;
}

static inline void $_unpack(uint64_t field, size_t size, void *text) {
    memcpy(text, (const unsigned char *)&field + $_start(size), size);
}
";

const UTF8: &str = "
static inline bool $_utf8(const char *text, size_t length) {
    const unsigned char *bytes = (const unsigned char *)text;
    for (size_t at = 0; at < length;) {
        unsigned first = bytes[at++];
        if (first < 0x80) continue;
        size_t more = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
        if (first < 0xC2 || first > 0xF4 || more > length - at) return false;
        if (bytes[at] < (first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80)) return false;
        if (bytes[at] > (first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF)) return false;
        for (; more > 0; more--) {
            if ((bytes[at++] & 0xC0) != 0x80) return false;
        }
    }
    return true;
}

// The length of six bytes of text without their padding.
static inline size_t $_length(const char *text) {
    size_t length = 6;
    while (length > 0 && (unsigned char)text[length - 1] == 0xFF) length--;
    return length;
}
";

impl CHeader<'_> {
    pub(super) fn support(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let variants = self.plan.variants.iter();
        let parts =
            variants.clone().flat_map(|variant| variant.inline.iter().flat_map(|form| parts(variant, form)));
        let has = |wanted: &[Repr]| parts.clone().any(|part| wanted.contains(&part.shape.repr));
        let texts = [
            (self.plan.float.is_some(), DOUBLE),
            (variants.clone().any(super::variant::spills_number), CELL),
            (has(&[Repr::F32]), SINGLE),
            (has(&[Repr::Bytes, Repr::InlineBytes, Repr::InlineStr]), TEXT),
            (has(&[Repr::InlineStr]), UTF8),
        ];
        for (_, text) in texts.into_iter().filter(|(needed, _)| *needed) {
            for (at, piece) in text.split('$').enumerate() {
                if at > 0 {
                    self.prefix.fmt(f)?;
                }
                f.write_str(piece)?;
            }
        }
        Ok(())
    }
}
