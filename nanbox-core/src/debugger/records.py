"""Finds the plan of an enum, by the `Record` that `mod.rs` leaves for it."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Iterator

import gdb

if TYPE_CHECKING:
    from plan import NanboxPlan
    from rust_type import NanboxType


class NanboxRecords:
    """The records of the program as it is loaded now."""

    MARKER = b"\xffnanbox record 1"
    # A record has pointers, so it is among the plain constants only if the program has a fixed address.
    SECTIONS = (".data.rel.ro", ".rodata")
    CHUNK = 1 << 20

    def __init__(self) -> None:
        self.unsearched = list(self.SECTIONS)
        self.records: dict[str, list[tuple[NanboxType, gdb.Value]]] = {}
        self.plans: dict[int, NanboxPlan] = {}

    def plan_of(self, enum: NanboxType) -> NanboxPlan | None:
        """`None` if there is no record, or if enums that gdb cannot tell apart have different words."""
        while enum.name not in self.records and self.unsearched:
            self.search(self.unsearched.pop(0))
        records = self.records.get(enum.name, [])
        if len(records) > 1:
            records = [record for record in records if self.outline(record[0]) == self.outline(enum)]
        plans = [self.plan_at(pointer) for _, pointer in records]
        return plans[0] if plans and all(plan.has_words_of(plans[0]) for plan in plans) else None

    @staticmethod
    def outline(enum: NanboxType) -> list[tuple[str, list[str]]]:
        """What tells two enums of one name apart, as from two versions of a crate."""
        return [(name, [field.name for _, field in variant.members()]) for name, variant in enum.members()]

    def plan_at(self, pointer: gdb.Value) -> NanboxPlan:
        if int(pointer) not in self.plans:
            self.plans[int(pointer)] = NanboxPlan(pointer.dereference())
        return self.plans[int(pointer)]

    def search(self, section: str) -> None:
        listing = gdb.execute("info files", to_string=True) or ""
        pattern = rf"(0x[0-9a-f]+) - (0x[0-9a-f]+) is {re.escape(section)}(?: in .*)?$"
        for start, end in set(re.findall(pattern, listing, re.MULTILINE)):
            try:
                for address in self.markers(int(start, 16), int(end, 16)):
                    self.add(address + len(self.MARKER))
            except gdb.MemoryError:
                continue  # A core dump may lack the sections of some library.

    def markers(self, start: int, end: int) -> Iterator[int]:
        for chunk in range(start, end, self.CHUNK):
            length = min(self.CHUNK + len(self.MARKER) - 1, end - chunk)
            content = bytes(gdb.selected_inferior().read_memory(chunk, length))
            yield from (chunk + found.start() for found in re.finditer(re.escape(self.MARKER), content))

    def add(self, fields: int) -> None:
        """Notes the record whose two pointers are at `fields`, if its witness has debug information."""
        pointer = NanboxType(gdb.selected_inferior().architecture().integer_type(8).pointer())
        parameters = self.witness_parameters(int(pointer.at(fields)))
        if len(parameters) == 2:
            enum, plan = (
                parameters[0].target(),
                parameters[1].from_number(int(pointer.at(fields + pointer.size))),
            )
            self.records.setdefault(enum.name, []).append((enum, plan))

    @staticmethod
    def witness_parameters(address: int) -> list[NanboxType]:
        block = gdb.selected_inferior().progspace.block_for_pc(address)
        # The innermost block may be that of an inlined function.
        while block is not None:
            function = block.function
            if function is not None and function.type and "::debugger::witness" in function.name:
                return [NanboxType(field.type) for field in function.type.fields() if field.type]
            block = block.superblock
        return []
