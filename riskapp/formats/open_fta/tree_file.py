"""The nodes of one .fta file."""

import re
from dataclasses import dataclass, field

from riskapp.engine.problems import quoted
from riskapp.formats.drafts import fault_at, text_of
from riskapp.formats.files import File

_NODE = re.compile(r"([A-Za-z])[Dd]?[ \t]+(.*?)[ \t]+(\d{1,9})")
_BLOCK = re.compile(r"[ \t]*(\d{1,9})(?:[ \t](.*))?", re.DOTALL)
_LETTERS = "MAOXPHBUECNIT"


@dataclass
class Node:
    letter: str
    id: str
    place: str
    text: str = ""
    children: list["Node"] = field(default_factory=list)


@dataclass(frozen=True)
class TreeFile:
    database: str | None
    root: Node


def read_tree_file(file: File) -> TreeFile:
    lines = _Lines(file)
    database = lines.next("the name of its .ped file").strip()
    if not lines.next("“S NULL 0”").strip().upper().startswith("S "):
        raise fault_at(lines.place, "The second line of an OpenFTA tree is “S NULL 0”.")
    lines.text_block()
    above = Node("", "", "")
    unfilled = [(above, 1)]
    while unfilled:
        parent, count = unfilled[-1]
        if len(parent.children) == count:
            unfilled.pop()
            continue
        line = lines.next(f"the {count} nodes under {quoted(parent.id)} ({parent.place})" if parent.id else "its top")
        if not (found := _NODE.fullmatch(line.strip())) or found[1].upper() not in _LETTERS:
            cause = f"is no node. A node has one of the letters {_LETTERS}, an id and its number of children"
            raise fault_at(lines.place, f"{quoted(line.strip())} {cause}.")
        parent.children.append(node := Node(found[1].upper(), found[2], lines.place))
        node.text = lines.text_block() if node.letter == "M" else ""
        unfilled.append((node, int(found[3])))
    lines.require_end()
    return TreeFile(None if database.upper() == "NULL" else database, above.children[0])


class _Lines:
    def __init__(self, file: File) -> None:
        text = text_of(file._replace(content=file.content.replace(b"\x1a", b"")))
        self._name, self._lines, self._at = file.name, re.split(r"\r*\n|\r", text), 0

    @property
    def place(self) -> str:
        return f"{self._name}, line {self._at}"

    def _skip_blanks(self) -> bool:
        while self._at < len(self._lines) and not self._lines[self._at].strip():
            self._at += 1
        return self._at < len(self._lines)

    def next(self, wanted: str) -> str:
        if not self._skip_blanks():
            raise fault_at(self.place, f"The file ends before {wanted}.")
        self._at += 1
        return self._lines[self._at - 1]

    def require_end(self) -> None:
        if self._skip_blanks():
            self._at += 1
            raise fault_at(self.place, "The tree is complete before this line: some node counts too few children.")

    def text_block(self) -> str:
        """The count is of bytes, which new line ends or a new encoding change. So a text ends with a line."""
        if not (found := _BLOCK.fullmatch(self.next("a text"))):
            raise fault_at(self.place, "A text belongs here: its length and its words, or 0.")
        count, parts = int(found[1]), [found[2] or ""]
        most = len(parts[0].encode())  # The bytes that it can have had: in UTF-8, and with CR LF.
        fewest = len(parts[0])
        while fewest < count and self._at < len(self._lines):
            line = self._lines[self._at]
            is_node = (node := _NODE.fullmatch(line.strip())) and node[1] in _LETTERS
            if is_node and (most >= count or fewest + 1 + len(line) > count):
                break
            parts.append(line)
            self._at, fewest, most = self._at + 1, fewest + 1 + len(line), most + 2 + len(line.encode())
        return " ".join(" ".join(parts).split())
