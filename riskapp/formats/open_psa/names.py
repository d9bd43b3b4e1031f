"""Hands out names that are not yet in use."""

from collections import Counter
from collections.abc import Iterable


class Names:
    def __init__(self, taken: Iterable[str] = (), *, numbered: str = "{} ({})") -> None:
        self._taken = set(taken)
        self._numbered = numbered
        self._repeats: Counter[str] = Counter()

    def __contains__(self, name: str) -> bool:
        return name in self._taken

    def claim(self, wish: str) -> str:
        """The name itself if it is free, and otherwise the name with a number."""
        name = wish
        while name in self._taken:
            self._repeats[wish] += 1
            name = self._numbered.format(wish, self._repeats[wish] + 1)
        self._taken.add(name)
        return name
