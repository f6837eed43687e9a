// Makes and reads each leaf of the enum in `nested.rs`. Leaves are numbered as its `Leaf` has them.

enum { FLOAT, INT, RATIO, NIL, COUNTED, TEXT, RANGE, LONG_RANGE, SLICE, LONG_SLICE, ORDER, PEEKED };

int kind(uint64_t word) { return Value_kind(word); }

// One bit for each leaf whose test the word passes.
int leaves(uint64_t word) {
    return Value_is_Number_Float(word) << FLOAT | Value_is_Number_Exact_Int(word) << INT
        | Value_is_Number_Exact_Ratio(word) << RATIO | Value_is_Heap_Nil(word) << NIL
        | Value_is_Heap_Counted(word) << COUNTED | Value_is_Heap_Text(word) << TEXT
        | Value_is_Range_inline(word) << RANGE | Value_is_Range_heap(word) << LONG_RANGE
        | Value_is_Slice_inline(word) << SLICE | Value_is_Slice_heap(word) << LONG_SLICE
        | Value_is_Order(word) << ORDER | Value_is_Peeked(word) << PEEKED;
}

// One bit for each variant, in the enum's order, and then the group and the owners.
int sets(uint64_t word) {
    return Value_is_Number(word) | Value_is_Heap(word) << 1 | Value_is_Range(word) << 2 | Value_is_Slice(word) << 3
        | Value_is_Order(word) << 4 | Value_is_Peeked(word) << 5 | Value_is_Void(word) << 6
        | Value_in_numeric(word) << 7 | Value_owns(word) << 8;
}

bool make(int leaf, const uint64_t in[2], uint64_t *word) {
    double value;
    const void *pointer = (const void *)(uintptr_t)in[0];
    memcpy(&value, in, sizeof value);
    switch (leaf) {
#ifdef Value_HEAPTAG_Number_Float
    case FLOAT: return Value_try_Number_Float(value, word);
#else
    case FLOAT: *word = Value_from_Number_Float(value); return true;
#endif
    case INT: return Value_try_Number_Exact_Int((int64_t)in[0], word);
    case RATIO: *word = Value_from_Number_Exact_Ratio((int8_t)in[0], (uint8_t)in[1]); return true;
    case NIL: *word = Value_from_Heap_Nil(); return true;
    case COUNTED: return Value_try_Heap_Counted(pointer, word);
    case RANGE:
    case LONG_RANGE: return Value_try_Range_inline((int64_t)in[0], in[1], word);
    case SLICE: return Value_try_Slice_inline(pointer, word);
    case ORDER: return Value_try_Order((int64_t)in[0], word);
    }
    return false;
}

// `out` starts as zeros.
void take(uint64_t word, uint64_t out[2]) {
    if (Value_is_Number_Float(word)) {
        double value = Value_as_Number_Float(word);
        memcpy(out, &value, sizeof value);
    }
    if (Value_is_Number_Exact_Int(word)) out[0] = (uint64_t)Value_as_Number_Exact_Int(word);
    if (Value_is_Number_Exact_Ratio(word)) {
        int8_t above;
        uint8_t below;
        Value_as_Number_Exact_Ratio(word, &above, &below);
        out[0] = (uint64_t)above, out[1] = below;
    }
    if (Value_is_Heap_Counted(word)) out[0] = (uintptr_t)Value_as_Heap_Counted(word);
    if (Value_is_Range_inline(word)) {
        int64_t start;
        Value_as_Range_inline(word, &start, &out[1]);
        out[0] = (uint64_t)start;
    }
    if (Value_is_Slice_inline(word)) out[0] = (uintptr_t)Value_as_Slice_inline(word);
    if (Value_is_Order(word)) out[0] = (uint64_t)Value_as_Order(word);
    if (Value_is_Peeked(word)) {
        bool is_some;
        uint32_t letter;
        Value_as_Peeked(word, &is_some, &letter);
        out[0] = is_some, out[1] = letter;
    }
}
