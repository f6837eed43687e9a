"""Turns a decoded word into the text that gdb prints for the enum.

The plan says where the bits of each field lie, and the debug information what its type is. This file walks
both at once, and has gdb print each scalar.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Sequence

import gdb

if TYPE_CHECKING:
    from plan import NanboxBits, NanboxField, NanboxFound, NanboxInvalid, NanboxShape, NanboxVariant
    from pointers import NanboxPointers
    from rust_type import NanboxType


class NanboxRenderer:
    """Prints one value. It reads what pointers point to only if it is to `follow` them."""

    # The plan's kinds of scalar, and gdb's for the types that have them. A `u64` may hold a float's bits.
    SCALARS = {
        "Integer": (gdb.TYPE_CODE_INT,),
        "Bool": (gdb.TYPE_CODE_BOOL,),
        "Char": (gdb.TYPE_CODE_CHAR,),
        "F32": (gdb.TYPE_CODE_FLT,),
        "Float": (gdb.TYPE_CODE_FLT, gdb.TYPE_CODE_INT),
    }
    TEXTS = {"InlineStr": 6, "InlineBytes": 5}

    def __init__(self, follow: bool) -> None:
        self.follow = follow

    def value(self, enum: NanboxType, found: NanboxFound, handle: str) -> str:
        """`handle` is the type behind which wide integers are, as the enum spells it."""
        part, raw = found.part, found.raw
        kind = enum.member(part.outer.name)
        if found.heap and part.storage == "Spilled":
            return str(enum.at(raw)) if self.follow else f"{kind.name}(...)"
        if found.heap and part.storage == "Wide" and not self.points_at_number(handle):
            return f"{kind.name}(<behind the {handle} at {raw:#x}>)"
        if found.heap:
            raw = int(NanboxType(gdb.selected_inferior().architecture().integer_type(64)).at(raw))
        return self.variant(kind, part.outer, part.number, raw)

    @staticmethod
    def points_at_number(handle: str) -> bool:
        """Any other handle has a `Deref` impl of the user's, which only the program could run."""
        name = handle.partition("<")[0].rpartition("::")[2]
        return handle.endswith("i64") if handle.startswith("&") else name == "Gc"

    def variant(self, kind: NanboxType, variant: NanboxVariant, part: int, raw: int) -> str:
        return kind.spell(self.fields(kind, variant.fields, variant.shape, part, raw), is_variant=True)

    def fields(
        self, kind: NanboxType, specs: Sequence[NanboxField], shape: NanboxShape, part: int, raw: int
    ) -> list[str]:
        """Shares `raw` out among the fields, of which a struct has no `specs`."""
        types = [member for _, member in kind.members()]
        specs = specs or [NanboxField(None, False)] * len(types)
        known = [shape] if len(types) == 1 else [spec.shape for spec in specs]
        fixed = [(own or member).has_one_value() for own, member in zip(known, types)]
        shares = iter(shape.split(raw, fixed.count(False)))
        return [
            self.zero(member) if is_fixed else self.share(member, spec, part, next(shares))
            for member, spec, is_fixed in zip(types, specs, fixed)
        ]

    def share(self, kind: NanboxType, spec: NanboxField, part: int, share: tuple[NanboxShape, int]) -> str:
        shape, raw = share
        return self.stored(kind, raw) if spec.is_adapted else self.field(kind, shape, part, raw)

    def field(self, kind: NanboxType, shape: NanboxShape, part: int, raw: int) -> str:
        if shape.kind == "Variants":
            return self.nested(kind, shape, part, raw)
        if kind.path == "core::option::Option":
            return self.option(kind, shape, raw)
        if shape.has_one_value():
            return self.zero(kind)
        text = self.leaf(kind, shape, raw)
        return self.struct(kind, shape, part, raw) if text is None else text

    def struct(self, kind: NanboxType, shape: NanboxShape, part: int, raw: int) -> str:
        if kind.code != gdb.TYPE_CODE_STRUCT or kind.is_enum or shape.kind == "Opaque":
            return self.stored(kind, raw)
        try:
            return kind.spell(self.fields(kind, (), shape, part, raw), is_variant=False)
        except TypeError:
            return self.stored(kind, raw)

    @staticmethod
    def stored(kind: NanboxType, raw: int) -> str:
        """For a type that only the user's code can make of its bits."""
        return f"<{kind.name or kind.inner} stored as {raw & NanboxBits.ALL:#x}>"

    def nested(self, kind: NanboxType, shape: NanboxShape, part: int, raw: int) -> str:
        variant, within = shape.variant_with(part)
        if kind.is_enum:
            return self.variant(kind.member(variant.name), variant, within, raw)
        if not variant.owner and kind.path.rpartition("::")[2] == variant.name:
            # A struct with `spill` is an enum of one variant to the plan.
            return kind.spell(self.fields(kind, variant.fields, variant.shape, within, raw), is_variant=False)
        return self.struct(kind, shape, part, raw)

    def option(self, kind: NanboxType, shape: NanboxShape, raw: int) -> str:
        """An `Option` whose `None` is zero. If the content can be zero too, the lowest bit says `Some`."""
        if raw == 0:
            return self.zero(kind)
        if shape.kind == "Pair":
            if raw & 1 == 0:
                raise NanboxInvalid
            shape = shape.halves[1]
            raw = shape.value(raw >> 1)
        some = kind.member("Some")
        return some.spell([self.field(some.member("__0"), shape, 0, raw)], is_variant=True)

    def leaf(self, kind: NanboxType, shape: NanboxShape, raw: int) -> str | None:
        """`None` if the type has to be taken apart first."""
        if shape.kind == "Pointer":
            return NanboxPointers.text(kind, raw, self.follow)
        if shape.kind == "Enum" and kind.code == gdb.TYPE_CODE_ENUM:
            return self.enumerator(kind, shape, raw)
        if kind.core().code in self.SCALARS.get(shape.kind, ()):
            return self.scalar(kind, shape, raw)
        if shape.kind == "Bytes" and kind.code == gdb.TYPE_CODE_ARRAY:
            return str(kind.from_number(raw))
        if shape.kind in self.TEXTS and kind.path.rpartition("::")[2] == shape.kind:
            return self.text(kind, self.TEXTS[shape.kind], raw)
        return None

    @staticmethod
    def scalar(kind: NanboxType, shape: NanboxShape, raw: int) -> str:
        number = NanboxBits.extend(raw, shape.significant, shape.signed)
        if (number - raw) & NanboxBits.ALL:
            raise NanboxInvalid
        if shape.kind == "Char" and (number > 0x10FFFF or 0xD800 <= number <= 0xDFFF):
            raise NanboxInvalid
        return str(kind.from_number(number))

    @staticmethod
    def enumerator(kind: NanboxType, shape: NanboxShape, raw: int) -> str:
        """The stored number need not be the discriminant, so it goes by the name."""
        for name, number in shape.names:
            if number == raw:
                return f"{kind.name}::{name}"
        raise NanboxInvalid

    @staticmethod
    def text(kind: NanboxType, capacity: int, raw: int) -> str:
        """Inline text: `capacity` bytes, and in an `InlineBytes` their count above them."""
        length, field = divmod(raw, 1 << 8 * capacity)
        fields = {"bytes": field.to_bytes(capacity, kind.byte_order()), "len": bytes([length & 0xFF])}
        in_memory = sorted(kind.inner.fields(), key=lambda member: member.bitpos or 0)
        return str(kind.from_bytes(b"".join(fields[member.name or ""] for member in in_memory)))

    def zero(self, kind: NanboxType) -> str:
        """The value of a field that can have no other: zero, null, `None` or the first variant."""
        if kind.code == gdb.TYPE_CODE_ENUM:
            return f"{kind.name}::{(kind.inner.fields()[0].name or '').rpartition('::')[2]}"
        if kind.code != gdb.TYPE_CODE_STRUCT or kind.core().code in NanboxType.PRIMITIVES:
            return str(kind.from_number(0))
        first = kind.members()[0][1] if kind.is_enum else kind
        return first.spell([self.zero(member) for _, member in first.members()], is_variant=kind.is_enum)
