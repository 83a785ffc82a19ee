"""One structure tree for the joined parts. A part's tags count its own sheets, so they hold wherever it is put."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fatiguebook.render.pdf.objects import Objects, references, text
from fatiguebook.render.pdf.part import Content, Link, Tag
from fatiguebook.render.pdf.sheets import Placed

#: The entries of each link's annotation, by its sheet in the package and its place among that sheet's links.
Links = Mapping[tuple[int, int], str]

#: These may go on from one part into the next.
_LONG = ("Sect", "Table")


def write(
    objects: Objects, placed: Sequence[Placed], pages: Sequence[int], links: Links, boxes: Mapping[str, str]
) -> tuple[int, list[list[int]]]:
    """The root, and the annotations of each sheet. `boxes` has the entries of the cover's, by their anchors."""
    tree, root = _Tree(objects, pages, links, boxes), objects.reserve()
    document = tree.open("Document", root)
    for tree.placed in placed:
        for at, tag in enumerate(tree.placed.part.tags):
            tree.add(tag, document, goes_on=tree.placed.part.continues and not at)
    tree.close()
    owners = [objects.add(references(each for _, each in sorted(sheet.items()))) for sheet in tree.content]
    owners += tree.annotated
    by_key = objects.add(f"<</Nums[{' '.join(f'{key} {owner} 0 R' for key, owner in enumerate(owners))}]>>")
    objects.put(
        root,
        f"<</Type/StructTreeRoot/K[{document.number} 0 R]/ParentTree {by_key} 0 R/ParentTreeNextKey {len(owners)}>>",
    )
    return root, tree.annotations


class _Open(NamedTuple):
    """An element that a later part may add to. `last` has its last kid, if that is such a one too."""

    role: str
    number: int
    entries: str
    kids: list[str]
    last: list["_Open"]


class _Tree:
    placed: Placed

    def __init__(self, objects: Objects, pages: Sequence[int], links: Links, boxes: Mapping[str, str]) -> None:
        self._objects, self._pages, self._links, self._boxes = objects, pages, links, boxes
        #: The element that owns each run of each sheet, and that of each annotation.
        self.content: list[dict[int, int]] = [{} for _ in pages]
        self.annotated: list[int] = []
        self.annotations: list[list[int]] = [[] for _ in pages]
        self._open: list[_Open] = []
        self._open_headings: list[int] = []

    def open(self, role: str, parent: int) -> _Open:
        self._open.append(element := _Open(role, self._objects.reserve(), f"/S/{role}/P {parent} 0 R", [], []))
        return element

    def close(self) -> None:
        for element in self._open:
            self._objects.put(element.number, f"<<{element.entries}/K[{' '.join(element.kids)}]>>")

    def add(self, tag: Tag, parent: _Open, *, goes_on: bool) -> None:
        if tag.role not in _LONG or not all(isinstance(kid, Tag) for kid in tag.kids):
            parent.kids.append(f"{self._element(tag, parent.number)} 0 R")
            parent.last.clear()
            return
        if not (goes_on := goes_on and [tag.role] == [each.role for each in parent.last]):
            parent.last[:] = [self.open(tag.role, parent.number)]
            parent.kids.append(f"{parent.last[0].number} 0 R")
        for at, kid in enumerate(tag.kids):
            assert isinstance(kid, Tag)
            self.add(kid, parent.last[0], goes_on=goes_on and not at)

    def _element(self, tag: Tag, parent: int) -> int:
        number, placed = self._objects.reserve(), self.placed
        role = self._role(tag) if tag.role in ("H", "Link") else tag.role
        entries = f"/S/{role}/P {parent} 0 R" + (f"/A<<{tag.attributes}>>" if tag.attributes else "")
        if role == "Annot":
            # Not in an array: that is the only form in which pyHanko lets a later signature fill a tagged field.
            self._objects.put(
                number, f"<<{entries}/K{self._annotation(self._boxes[tag.words], placed.sheet, number)}>>"
            )
            return number
        if tag.words:
            entries += f"/Alt{text(tag.words)}"
        kids, home = [], None
        for kid in tag.kids:
            if isinstance(kid, Tag):
                kids.append(f"{self._element(kid, number)} 0 R")
            elif isinstance(kid, Content):
                sheet, run = placed.sheet + kid.sheet, kid.run if kid.sheet else kid.run + placed.runs
                if home is None:
                    home, entries = sheet, f"{entries}/Pg {self._pages[sheet]} 0 R"
                self.content[sheet][run] = number
                kids.append(str(run) if sheet == home else f"<</Type/MCR/Pg {self._pages[sheet]} 0 R/MCID {run}>>")
            elif (place := self._place(kid)) in self._links:
                kids.append(self._annotation(self._links[place], place[0], number))
        if kids:
            # A lone element stays in an array: pyHanko would not know it for part of the tree.
            entries += f"/K {kids[0]}" if len(kids) == 1 and kids[0].isdecimal() else f"/K[{' '.join(kids)}]"
        self._objects.put(number, f"<<{entries}>>")
        return number

    def _place(self, link: Link) -> tuple[int, int]:
        return self.placed.sheet + link.sheet, link.link if link.sheet else link.link + self.placed.links

    def _role(self, tag: Tag) -> str:
        if tag.role == "H":
            # A heading is one level below the nearest greater one, whatever levels notes and templates skip.
            self._open_headings = [*(level for level in self._open_headings if level < tag.level), tag.level]
            return f"H{len(self._open_headings)}"
        return "Link" if any(isinstance(kid, Link) and self._place(kid) in self._links for kid in tag.kids) else "Span"

    def _annotation(self, entries: str, sheet: int, owner: int) -> str:
        number = self._objects.add(f"<</Type/Annot{entries}/StructParent {len(self._pages) + len(self.annotated)}>>")
        self.annotated.append(owner)
        self.annotations[sheet].append(number)
        return f"<</Type/OBJR/Pg {self._pages[sheet]} 0 R/Obj {number} 0 R>>"
