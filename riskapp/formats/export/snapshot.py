"""What an export and an import need to know of a project."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Self

from riskapp.engine import Study

_STAMP = re.compile(r"p(\d{1,18})r(\d{1,18})v(\d{1,18})")


class Stamp(NamedTuple):
    """Which stored row, at which revision, a row of an export was written from."""

    project: int
    row: int
    revision: int

    def __str__(self) -> str:
        # The letters keep a spreadsheet from taking it for a number or a date.
        return f"p{self.project}r{self.row}v{self.revision}"

    @classmethod
    def read(cls, text: str) -> Self | None:
        match = _STAMP.fullmatch(text)
        return cls(*map(int, match.groups())) if match else None


@dataclass(frozen=True)
class Snapshot:
    """``members`` are names by e-mail address, and ``stamps`` are by reference."""

    study: Study
    members: Mapping[str, str] = field(default_factory=dict)
    stamps: Mapping[str, Stamp] = field(default_factory=dict)

    def name_of(self, person: str) -> str:
        """A member's name, unless another member has it too. Anyone else is as stored."""
        return self._names.get(person, person)

    def address_of(self, person: str) -> str:
        """The address of the member who is meant by a name, an address or ``Name <address>``. Anyone else stays."""
        return self._addresses.get(_plain(person.rpartition("<")[2].removesuffix(">")), person)

    @cached_property
    def _names(self) -> dict[str, str]:
        bearers = Counter(map(_plain, self.members.values()))
        return {address: name for address, name in self.members.items() if bearers[_plain(name)] == 1}

    @cached_property
    def _addresses(self) -> dict[str, str]:
        by_name = {_plain(name): address for address, name in self._names.items()}
        return by_name | {_plain(address): address for address in self.members}


def _plain(person: str) -> str:
    return " ".join(person.casefold().split())
