"""Rust's types, as gdb knows them and as it prints their values."""

from __future__ import annotations

from typing import Iterator, Literal, Sequence

import gdb


class NanboxType:
    """A type of the program's."""

    PRIMITIVES = (gdb.TYPE_CODE_INT, gdb.TYPE_CODE_BOOL, gdb.TYPE_CODE_CHAR, gdb.TYPE_CODE_FLT)

    def __init__(self, inner: gdb.Type) -> None:
        self.inner = inner.strip_typedefs()
        self.code: int = self.inner.code
        self.name: str = self.inner.name or ""
        self.size: int = self.inner.sizeof

    @staticmethod
    def byte_order() -> Literal["little", "big"]:
        probe = gdb.Value(b"\x01\x00", gdb.selected_inferior().architecture().integer_type(16))
        return "little" if int(probe) == 1 else "big"

    @property
    def path(self) -> str:
        """The name without its arguments."""
        return self.name.partition("<")[0]

    @property
    def is_enum(self) -> bool:
        """Whether it is an enum that gdb shows as a struct with one member for each variant."""
        return self.code == gdb.TYPE_CODE_STRUCT and any(
            member.name == f"{self.name}::{name}" for name, member in self.members()
        )

    def members(self) -> list[tuple[str, NanboxType]]:
        """The fields or the variants, in the order of the source."""
        fields = self.inner.fields() if self.code == gdb.TYPE_CODE_STRUCT else []
        return [(f.name, NanboxType(f.type)) for f in fields if f.name and f.type and not f.artificial]

    def member(self, name: str) -> NanboxType:
        return dict(self.members())[name]

    def target(self) -> NanboxType:
        return NanboxType(self.inner.target())

    def argument(self) -> NanboxType:
        """The first type argument."""
        argument = self.inner.template_argument(0)
        return NanboxType(argument.type if isinstance(argument, gdb.Value) else argument)

    def core(self) -> NanboxType:
        """What is left without the structs that wrap one field of their own size."""
        sized = [member for _, member in self.members() if member.size]
        is_wrapper = len(sized) == 1 and sized[0].size == self.size and not self.is_enum
        return sized[0].core() if is_wrapper else self

    def has_one_value(self) -> bool:
        members = [member for _, member in self.members()]
        if self.code == gdb.TYPE_CODE_ENUM:
            return len(self.inner.fields()) == 1
        if self.is_enum:
            return len(members) == 1 and not members[0].members()
        if self.code == gdb.TYPE_CODE_STRUCT:
            return all(member.has_one_value() for member in members)
        return self.size == 0

    def from_bytes(self, content: bytes) -> gdb.Value:
        return gdb.Value(content.ljust(max(self.size, 1), b"\0"), self.inner)

    def from_number(self, number: int) -> gdb.Value:
        return self.from_bytes((number % (1 << 8 * self.size)).to_bytes(self.size, self.byte_order()))

    def at(self, address: int) -> gdb.Value:
        """The value in memory. Raises `gdb.MemoryError` if it cannot be read."""
        for edge in (address, address + self.size - 1) if self.size else ():
            gdb.selected_inferior().read_memory(edge % (1 << 64), 1)
        return NanboxType(self.inner.pointer()).from_number(address).dereference()

    def spell(self, texts: Sequence[str], is_variant: bool) -> str:
        """A struct, a tuple or a variant whose fields print as `texts`, with gdb's own punctuation."""
        names = [name for name, _ in self.members()]
        if self.name.startswith("("):
            return f"({', '.join(texts)})"
        if not texts:
            return self.name
        head = self.name if is_variant else f"{self.name} "
        if names == [f"__{at}" for at in range(len(names))]:
            return f"{head}({', '.join(texts)})"
        return head + "{" + ", ".join(f"{name}: {text}" for name, text in zip(names, texts)) + "}"

    @classmethod
    def bytes_of(cls, value: gdb.Value) -> bytes:
        """The bytes of a struct of integers and pointers, which may be in a register."""
        content = bytearray(value.type.sizeof)
        for offset, scalar in cls.scalars(value, 0):
            size = scalar.type.sizeof
            content[offset : offset + size] = (int(scalar) % (1 << 8 * size)).to_bytes(size, cls.byte_order())
        return bytes(content)

    @classmethod
    def scalars(cls, value: gdb.Value, offset: int) -> Iterator[tuple[int, gdb.Value]]:
        kind = cls(value.type)
        if kind.code == gdb.TYPE_CODE_STRUCT:
            for field in kind.inner.fields():
                if field.type and field.type.sizeof:
                    yield from cls.scalars(value[field], offset + (field.bitpos or 0) // 8)
        else:
            yield offset, value
