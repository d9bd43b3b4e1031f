"""The elements that a table's rows name by their paths in the system breakdown."""

import re
from collections import defaultdict
from collections.abc import Sequence

from riskapp.engine.fmeca import element_paths
from riskapp.engine.study.fmeca import Element
from riskapp.formats.open_psa.names import Names
from riskapp.formats.tables.ledger import Ledger

_LONGEST_NAME = 190


class Breakdown:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._free = Names((element.name for element in ledger.study.elements), numbered="{} {}")
        self._by_path: dict[tuple[str, ...], str] = {}
        self._by_title: dict[str, list[str]] = defaultdict(list)
        for name, path in element_paths(ledger.study.elements).items():
            self._by_path.setdefault(tuple(map(str.casefold, path)), name)
            self._by_title[path[-1].casefold()].append(name)
        self._by_text = {" / ".join(path): name for path, name in self._by_path.items()}

    def element(self, cells: Sequence[str]) -> str:
        """The element under these titles from the top down, made if need be. One cell alone may hold a whole path."""
        if len(cells) == 1:
            text = cells[0].casefold()
            if text in self._by_text:
                return self._by_text[text]
            if len(self._by_title.get(text, ())) == 1:
                return self._by_title[text][0]
            cells = re.split(r" [/>\u203a] ", cells[0])
        parent = None
        for depth, title in enumerate(cells, start=1):
            path = tuple(map(str.casefold, cells[:depth]))
            if path not in self._by_path:
                name = self._free.claim(title[:_LONGEST_NAME])
                values = {"name": name, "label": "" if name == title else title, "parent": parent}
                self._by_path[path] = self._ledger.make(Element, values).name
            parent = self._by_path[path]
        assert parent
        return parent
