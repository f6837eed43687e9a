// Makes and reads each variant of the zoo through its header. Fields travel as four numbers; text
// is the bytes of the first, with its length in the second.

static double to_double(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

int kind(uint64_t word) { return Zoo_kind(word); }

bool make(int variant, const uint64_t in[4], uint64_t *word) {
    float single;
    uint32_t low = (uint32_t)in[0];
    const uint8_t *bytes = (const uint8_t *)in;
    const void *pointer = (const void *)(uintptr_t)in[0];
    memcpy(&single, &low, sizeof single);
    switch ((Zoo_Kind)variant) {
#if defined(Zoo_HEAPTAG_Float)
    case Zoo_KIND_Float: return Zoo_try_Float(to_double(in[0]), word);
#elif defined(Zoo_TAG_Float)
    case Zoo_KIND_Float: return (void)to_double, false;
#else
    case Zoo_KIND_Float: *word = Zoo_from_Float(to_double(in[0])); return true;
#endif
    case Zoo_KIND_Nil: *word = Zoo_from_Nil(); return true;
    case Zoo_KIND_Bool: *word = Zoo_from_Bool(in[0] & 1); return true;
    case Zoo_KIND_Int: *word = Zoo_from_Int((int32_t)in[0]); return true;
    case Zoo_KIND_Narrow: return Zoo_try_Narrow((int64_t)in[0], word);
    case Zoo_KIND_Wide: *word = Zoo_from_Wide((int32_t)in[0]); return true;
    case Zoo_KIND_Big: return Zoo_try_Big((int64_t)in[0], word);
    case Zoo_KIND_Char: return Zoo_try_Char(low, word);
    case Zoo_KIND_Single: *word = Zoo_from_Single(single); return true;
    case Zoo_KIND_Id: return Zoo_try_Id((uint16_t)in[0], word);
    case Zoo_KIND_Op: return Zoo_try_Op((int64_t)in[0], word);
    case Zoo_KIND_Point: return Zoo_try_Point((int64_t)in[0], (int64_t)in[1], (uint8_t)in[2], (int8_t)in[3], word);
    case Zoo_KIND_Cut: return Zoo_try_Cut((uint8_t)in[0], (int64_t)in[1], word);
    case Zoo_KIND_Flagged: *word = Zoo_from_Flagged(in[1] & 1, bytes); return true;
    case Zoo_KIND_Bytes: return Zoo_try_Bytes(bytes, in[1], word);
    case Zoo_KIND_Text: return Zoo_try_Text((const char *)bytes, in[1], word);
    case Zoo_KIND_Raw: return Zoo_try_Raw(pointer, word);
    case Zoo_KIND_Native: return Zoo_try_Native(in[0], word);
    case Zoo_KIND_Shared: return Zoo_try_Shared(pointer, word);
    case Zoo_KIND_Maybe: return Zoo_try_Maybe(pointer, word);
    case Zoo_KIND_Long:
    case Zoo_NOKIND: break;
    }
    return false;
}

// `out` starts as zeros.
void take(uint64_t word, uint64_t out[4]) {
    int64_t first, second;
    uint8_t start;
    int8_t length;
    bool flag;
    size_t size;
    if (Zoo_is_Float(word)) {
        double value = Zoo_as_Float(word);
        memcpy(out, &value, sizeof value);
    }
    if (Zoo_is_Bool(word)) out[0] = Zoo_as_Bool(word);
    if (Zoo_is_Int(word)) out[0] = (uint64_t)Zoo_as_Int(word);
    if (Zoo_is_Narrow(word)) out[0] = (uint64_t)Zoo_as_Narrow(word);
    if (Zoo_is_Wide(word)) out[0] = (uint64_t)Zoo_as_Wide(word);
    if (Zoo_is_Big(word)) out[0] = (uint64_t)Zoo_as_Big(word);
    if (Zoo_is_Char(word)) out[0] = Zoo_as_Char(word);
    if (Zoo_is_Single(word)) {
        float value = Zoo_as_Single(word);
        uint32_t bits;
        memcpy(&bits, &value, sizeof bits);
        out[0] = bits;
    }
    if (Zoo_is_Id(word)) out[0] = Zoo_as_Id(word);
    if (Zoo_is_Op(word)) out[0] = (uint64_t)Zoo_as_Op(word);
    if (Zoo_is_Point(word)) {
        Zoo_as_Point(word, &first, &second, &start, &length);
        out[0] = (uint64_t)first, out[1] = (uint64_t)second, out[2] = start, out[3] = (uint64_t)length;
    }
    if (Zoo_is_Cut(word)) {
        Zoo_as_Cut(word, &start, &second);
        out[0] = start, out[1] = (uint64_t)second;
    }
    if (Zoo_is_Flagged(word)) Zoo_as_Flagged(word, &flag, (uint8_t *)out), out[1] = flag;
    if (Zoo_is_Bytes(word)) Zoo_as_Bytes(word, (uint8_t *)out, &size), out[1] = size;
    if (Zoo_is_Text(word)) Zoo_as_Text(word, (char *)out, &size), out[1] = size;
    if (Zoo_is_Raw(word)) out[0] = (uintptr_t)Zoo_as_Raw(word);
}

// What the word points to, or the address of its function.
uint64_t follow(uint64_t word) {
    if (Zoo_is_Native(word)) return Zoo_as_Native(word);
    return *(const uint64_t *)(Zoo_is_Shared(word) ? Zoo_as_Shared(word) : Zoo_as_Maybe(word));
}

int sets(uint64_t word) { return Zoo_owns(word) | Zoo_in_number(word) << 1; }
