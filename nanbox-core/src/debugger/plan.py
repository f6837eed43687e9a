"""An enum's plan, copied out of the program: the printer's side of `layout/model.rs` and `shape/`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Iterator

import gdb


class NanboxInvalid(Exception):
    """No value has these bits."""


class NanboxBits:
    """Arithmetic on 64-bit words."""

    ALL = (1 << 64) - 1

    @staticmethod
    def extend(field: int, bits: int, signed: bool) -> int:
        """The number in the low `bits` of `field`."""
        field &= (1 << bits) - 1
        return field - (1 << bits) if signed and bits and field >> (bits - 1) else field

    @classmethod
    def rotate_left(cls, word: int, count: int) -> int:
        word &= cls.ALL
        return (word << count | word >> (64 - count)) & cls.ALL

    @classmethod
    def from_self_tagged(cls, word: int, tag: int) -> int:
        return cls.rotate_left(cls.rotate_left(word, 1) - (2 * tag + 1), 58)

    @staticmethod
    def is_nan(bits: int) -> bool:
        return bits & ~(1 << 63) > 0x7FF0_0000_0000_0000


class NanboxRead:
    """Reads the standard types that a plan is made of."""

    @staticmethod
    def text(value: gdb.Value) -> str:
        length = int(value["length"])
        return value["data_ptr"].string("utf-8", length=length) if length else ""

    @staticmethod
    def pointers(items: gdb.Value) -> Iterator[gdb.Value]:
        return (items["data_ptr"] + at for at in range(int(items["length"])))

    @classmethod
    def items(cls, items: gdb.Value) -> Iterator[gdb.Value]:
        return (pointer.dereference() for pointer in cls.pointers(items))

    @staticmethod
    def field(pointer: gdb.Value, name: str) -> gdb.Value:
        """One field of a struct. gdb 13 cannot read the whole if another field is an `Option<i128>`."""
        field = pointer.type.target()[name]
        assert field.type is not None and field.bitpos is not None
        return gdb.Value(int(pointer) + field.bitpos // 8).cast(field.type.pointer()).dereference()

    @staticmethod
    def variant(value: gdb.Value) -> tuple[str, gdb.Value]:
        """The name and the fields of an enum value. gdb lists only the variant that the value has."""
        field = value.type.fields()[-1]
        return field.name or "", value[field]

    @classmethod
    def option(cls, value: gdb.Value) -> gdb.Value | None:
        name, fields = cls.variant(value)
        return fields["__0"] if name == "Some" else None


@dataclass(frozen=True)
class NanboxShape:
    """A `Shape`. `kind` names its `Repr`, whose fields are the last three."""

    kind: str
    bits: int
    significant: int
    signed: bool
    optional: bool
    parts: int
    halves: tuple[NanboxShape, ...] = ()
    names: tuple[tuple[str, int], ...] = ()
    variants: tuple[NanboxVariant, ...] = ()

    @classmethod
    def read(cls, shape: gdb.Value) -> NanboxShape:
        kind, inside = NanboxRead.variant(shape["repr"])
        pair = inside["__0"].dereference() if kind == "Pair" else None
        names = NanboxRead.items(inside["__0"]) if kind == "Enum" else ()
        variants = NanboxRead.pointers(inside["__0"]) if kind == "Variants" else ()
        return cls(
            kind,
            int(shape["bits"]),
            int(shape["significant"]),
            bool(shape["signed"]),
            bool(shape["optional"]),
            int(shape["parts"]),
            () if pair is None else (cls.read(pair[0]), cls.read(pair[1])),
            tuple((NanboxRead.text(name["__0"]), int(name["__1"])) for name in names),
            tuple(map(NanboxVariant.read, variants)),
        )

    def value(self, field: int) -> int:
        """The number that the low bits of `field` store."""
        return NanboxBits.extend(field, self.bits, self.signed)

    def has_one_value(self) -> bool:
        if self.kind in ("Pointer", "Variants"):
            return False
        return self.bits == 0 or len(self.names) == 1 or bool(self.halves) and not self.varying(0)

    def varying(self, raw: int) -> list[tuple[NanboxShape, int]]:
        """The halves of a pair that have more than one value, and their shares of `raw`."""
        low, high = self.halves
        halves = [(low, low.value(raw)), (high, high.value(raw >> low.bits))]
        return [(shape, bits) for shape, bits in halves if not shape.has_one_value()]

    def split(self, raw: int, count: int) -> list[tuple[NanboxShape, int]]:
        """The shapes and the bits of `count` fields that vary. Raises `TypeError` if there are fewer."""
        halves = self.varying(raw) if self.halves and not self.optional else []
        if len(halves) == 1:
            return halves[0][0].split(halves[0][1], count)
        if count <= 1:
            return [(self, raw)]
        if not halves:
            raise TypeError
        first, (rest, bits) = halves
        return [first] + rest.split(bits, count - 1)

    def variant_with(self, part: int) -> tuple[NanboxVariant, int]:
        """The variant of a nested enum that has this `part`, and the number of the part within it."""
        for variant in self.variants:
            if part < variant.parts:
                return variant, part
            part -= variant.parts
        raise NanboxInvalid


@dataclass(frozen=True)
class NanboxField:
    """A `FieldSpec`."""

    shape: NanboxShape | None
    is_adapted: bool

    @classmethod
    def read(cls, field: gdb.Value) -> NanboxField:
        shape = NanboxRead.option(field["shape"])
        is_adapted = NanboxRead.text(field["settings"]).startswith("with")
        return cls(None if shape is None else NanboxShape.read(shape), is_adapted)


@dataclass(frozen=True)
class NanboxVariant:
    """What a `Variant` and a `VariantSpec` have in common."""

    name: str
    owner: str
    shape: NanboxShape
    fields: tuple[NanboxField, ...]
    parts: int

    @classmethod
    def read(cls, pointer: gdb.Value) -> NanboxVariant:
        variant = {
            name: NanboxRead.field(pointer, name) for name in ("name", "owner", "shape", "fields", "fit")
        }
        shape = NanboxShape.read(variant["shape"])
        return cls(
            NanboxRead.text(variant["name"]),
            NanboxRead.text(variant["owner"]),
            shape,
            tuple(map(NanboxField.read, NanboxRead.items(variant["fields"]))),
            shape.parts + str(variant["fit"]).endswith("::Fitted"),
        )


@dataclass(frozen=True)
class NanboxForm:
    """A `Form`."""

    tag: int
    payload: int
    shift: int
    bits: int
    nonzero: int
    pointer: int

    @classmethod
    def read(cls, form: gdb.Value) -> NanboxForm:
        return cls(*(int(form[name]) for name in ("tag", "payload", "shift", "bits", "nonzero", "pointer")))

    def matches(self, word: int) -> bool:
        return word & ~self.payload == self.tag and not (self.nonzero and word == self.tag)

    def field(self, word: int) -> int:
        return (word & self.payload) >> self.shift


@dataclass(frozen=True)
class NanboxPart:
    """One way in which a variant of the enum is stored."""

    outer: NanboxVariant
    number: int
    """Its place among the parts of `outer`."""
    shape: NanboxShape
    storage: str

    @classmethod
    def read(cls, plan: gdb.Value, index: int) -> NanboxPart:
        variants = plan["variants"]["data_ptr"]
        part = variants[index]
        outer = variants + int(part["outer"])
        return cls(
            NanboxVariant.read(outer),
            index - int(outer.dereference()["parts"]["__0"]),
            NanboxShape.read(part["shape"]),
            NanboxRead.variant(part["storage"])[0],
        )


@dataclass(frozen=True)
class NanboxFound:
    """A word's part, and its payload: the `Raw` of the fields, or if it is on the `heap` an address."""

    part: NanboxPart
    raw: int
    heap: bool = False


class NanboxPlan:
    """A `Plan`. An enum may have a thousand variants, so each is read when a word first needs it."""

    def __init__(self, plan: gdb.Value) -> None:
        encoding, inside = NanboxRead.variant(plan["encoding"])
        niche, bare, wide = (NanboxRead.option(plan[name]) for name in ("niche", "float", "wide"))
        self.offset = int(inside["__0"]) if encoding == "Offset" else 0
        self.nan = int(plan["nan"])
        self.niche = 0 if niche is None else int(niche)
        self.float_index = None if bare is None else int(bare)
        self.handle = "" if wide is None else NanboxRead.text(wide["__1"])
        self.leaves = [
            (NanboxForm.read(leaf["form"]), int(leaf["variant"]), bool(leaf["heap"]))
            for leaf in NanboxRead.items(plan["leaves"])
        ]
        self.source = plan
        self.parts: dict[int, NanboxPart] = {}

    def has_words_of(self, other: NanboxPlan) -> bool:
        mine, theirs = ((p.offset, p.nan, p.niche, p.float_index, p.leaves) for p in (self, other))
        return mine == theirs

    def part(self, index: int) -> NanboxPart:
        if index not in self.parts:
            self.parts[index] = NanboxPart.read(self.source, index)
        return self.parts[index]

    def find(self, stored: int, pointer: int | None) -> NanboxFound:
        """Decodes what memory holds. Only wide storage has a `pointer` beside the word."""
        word = stored ^ self.niche
        for form, index, heap in self.leaves:
            if not form.matches(word):
                continue
            part = self.part(index)
            if heap or form.pointer:
                return NanboxFound(part, form.field(word) if pointer is None else pointer, heap)
            return NanboxFound(part, self.number(part, form, word))
        return self.bare_float(word)

    @staticmethod
    def number(part: NanboxPart, form: NanboxForm, word: int) -> int:
        if part.storage == "SelfTagged":
            return NanboxBits.from_self_tagged(word, form.tag)
        number = NanboxBits.extend(form.field(word), form.bits, part.shape.signed)
        if number != part.shape.value(number):
            raise NanboxInvalid
        return number

    def bare_float(self, word: int) -> NanboxFound:
        bits = (word - self.offset) & NanboxBits.ALL
        if self.float_index is None or self.part(self.float_index).storage != "Float":
            raise NanboxInvalid
        if NanboxBits.is_nan(bits) and bits != self.nan:
            raise NanboxInvalid
        return NanboxFound(self.part(self.float_index), bits)
