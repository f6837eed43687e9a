"""Registers the printer of packed values. It only reads memory, and so works on a core dump too."""

from __future__ import annotations

from typing import TYPE_CHECKING

import gdb
import gdb.printing

if TYPE_CHECKING:
    from plan import NanboxInvalid
    from records import NanboxRecords
    from render import NanboxRenderer
    from rust_type import NanboxType


class NanboxValue:
    """A packed value, which is decoded when gdb asks for its text."""

    def __init__(self, printer: NanboxPrinter, word: gdb.Value) -> None:
        self._printer = printer
        self._enum = NanboxType(word.type).argument()
        self._stored = NanboxType.bytes_of(word)

    def to_string(self) -> str:
        return self._printer.text(self._enum, self._stored)


class NanboxPrinter(gdb.printing.PrettyPrinter):
    """Recognises packed values, and bounds how far their pointers are followed."""

    WORD = "nanbox_core::word::value::Word<"
    # The standard library's printers print each element twice, so the work can double with each level.
    MAX_DEPTH = 6
    MAX_VALUES = 5000

    def __init__(self) -> None:
        super().__init__("nanbox")
        self.loaded: object = None
        self.known: NanboxRecords | None = None
        # The values that are being printed, outermost first, and how many the outermost has led to.
        self.open: list[tuple[str, bytes]] = []
        self.count = 0

    def __call__(self, value: gdb.Value) -> NanboxValue | None:
        try:
            word = self.word_in(value)
            return None if word is None or word.is_optimized_out else NanboxValue(self, word)
        except gdb.error:
            return None  # gdb has its own words for a value that it cannot read.

    def word_in(self, value: gdb.Value) -> gdb.Value | None:
        """The `Word` of a packed type, which is a tuple struct of that alone."""
        kind = value.type.strip_typedefs()
        fields = kind.fields() if kind.code == gdb.TYPE_CODE_STRUCT else []
        if len(fields) == 1 and fields[0].type and (fields[0].type.name or "").startswith(self.WORD):
            return value[fields[0]]
        return None

    def records(self) -> NanboxRecords:
        """Addresses change with each run, and records come and go with libraries."""
        inferior = gdb.selected_inferior()
        loaded = (inferior.num, inferior.pid, gdb.objfiles())
        if self.known is None or loaded != self.loaded:
            self.loaded, self.known = loaded, NanboxRecords()
        return self.known

    def text(self, enum: NanboxType, stored: bytes) -> str:
        self.count = self.count + 1 if self.open else 0
        follow = self.may_follow() and (enum.name, stored) not in self.open
        self.open.append((enum.name, stored))
        try:
            return self.decoded(enum, stored, follow)
        finally:
            self.open.pop()

    def may_follow(self) -> bool:
        """A backtrace asks only for a summary of each argument."""
        is_summary = hasattr(gdb, "print_options") and gdb.print_options().get("summary")
        return not is_summary and len(self.open) < self.MAX_DEPTH and self.count < self.MAX_VALUES

    def decoded(self, enum: NanboxType, stored: bytes, follow: bool) -> str:
        order = NanboxType.byte_order()
        word, pointer_size = int.from_bytes(stored[:8], order), enum.inner.pointer().sizeof
        pointer = int.from_bytes(stored[8 : 8 + pointer_size], order) if len(stored) > 8 else None
        try:
            plan = self.records().plan_of(enum)
            if plan is not None:
                return NanboxRenderer(follow).value(enum, plan.find(word, pointer), plan.handle)
            problem = "no layout for"
        except NanboxInvalid:
            problem = "invalid"
        except gdb.MemoryError:
            problem = "unreadable"
        except Exception as error:  # A printer that raises leaves the user without even the word.
            problem = f"{type(error).__name__} ({error}) in"
        return f"<{problem} {enum.name}: {word:#018x}>"


gdb.printing.register_pretty_printer(gdb.current_objfile(), NanboxPrinter(), replace=True)
