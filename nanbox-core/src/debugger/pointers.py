"""Prints a pointer payload, and what it points to."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import gdb

if TYPE_CHECKING:
    from rust_type import NanboxType


class NanboxPointers:
    """The pointer types whose `Raw` is known. For each of them, that is the address of the pointee."""

    COUNTED = re.compile(r"alloc::(\w+::)+(Rc|Arc)")
    WEAK = re.compile(r"alloc::(\w+::)+Weak")
    HANDLE = re.compile(r"core::ptr::(\w+::)*NonNull|gc_arena::(\w+::)*Gc")
    WEAK_HANDLE = re.compile(r"gc_arena::(\w+::)*GcWeak")

    @classmethod
    def text(cls, kind: NanboxType, address: int, follow: bool) -> str | None:
        """`None` for any other type."""
        if kind.code == gdb.TYPE_CODE_PTR:
            target = kind.target()
            if target.code == gdb.TYPE_CODE_FUNC or not follow:
                return str(kind.from_number(address))
            return cls.followed(target, address)
        if cls.WEAK.fullmatch(kind.path):
            return str(cls.counted(kind, address))
        is_counted = cls.COUNTED.fullmatch(kind.path)
        if is_counted and follow and cls.has_printer(kind, address):
            return str(cls.counted(kind, address))
        if is_counted or cls.HANDLE.fullmatch(kind.path):
            return cls.followed(kind.argument(), address) if follow else hex(address)
        return hex(address) if cls.WEAK_HANDLE.fullmatch(kind.path) else None

    @staticmethod
    def followed(target: NanboxType, address: int) -> str:
        if address == 0 or target.size == 0:
            return hex(address)
        try:
            return f"{address:#x} -> {target.at(address)}"
        except gdb.error:
            return f"{address:#x} -> <unreadable>"

    @staticmethod
    def counted(kind: NanboxType, address: int) -> gdb.Value:
        """The `Rc`, `Arc` or `Weak` itself, which points at the counts before the value."""
        value = kind.core().target().inner.fields()[-1]
        is_dangling = address == kind.argument().inner.alignof
        return kind.from_number(-1 if is_dangling else address - (value.bitpos or 0) // 8)

    @classmethod
    def has_printer(cls, kind: NanboxType, address: int) -> bool:
        """Whether the standard library's printers are loaded, and can read the counts."""
        try:
            counted = cls.counted(kind, address)
            kind.core().target().at(int(counted["ptr"]["pointer"]))
            return gdb.default_visualizer(counted) is not None
        except gdb.error:
            return False
