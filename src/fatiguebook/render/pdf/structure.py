"""One structure tree for the joined parts. A part's tags count its own sheets, so they hold wherever it is put."""

from collections.abc import Mapping, Sequence

from pikepdf import Array, Dictionary, Name, Object, Pdf

from fatiguebook.render.pdf.part import Content, Link, Part, Tag

#: Each link that was written, by its sheet in the package and its place among that sheet's links.
Links = Mapping[tuple[int, int], Object]


def write(pdf: Pdf, parts: Sequence[Part], links: Links, boxes: Mapping[str, Object]) -> None:
    """`boxes` has the annotation of each of the cover's boxes, by its anchor."""
    tree = _Tree(pdf, links, boxes)
    root = pdf.make_indirect(Dictionary(Type=Name.StructTreeRoot))
    document = pdf.make_indirect(Dictionary(Type=Name.StructElem, S=Name.Document, P=root))
    kids = []
    for part in parts:
        kids += [tree.element(tag, document) for tag in part.tags]
        tree.first_sheet += len(part.sheets)
    document.K, root.K = Array(kids), Array([document])
    for number, page in enumerate(tree.pages):
        page.StructParents, page.Tabs = number, Name.S
    owners: list[Object] = [
        pdf.make_indirect(Array([each for _, each in sorted(sheet.items())])) for sheet in tree.content
    ]
    owners += tree.annotated
    root.ParentTree = pdf.make_indirect(Dictionary(Nums=Array([item for pair in enumerate(owners) for item in pair])))
    root.ParentTreeNextKey = len(owners)
    pdf.Root.StructTreeRoot, pdf.Root.MarkInfo = root, Dictionary(Marked=True)


class _Tree:
    def __init__(self, pdf: Pdf, links: Links, boxes: Mapping[str, Object]) -> None:
        self._pdf, self._links, self._boxes = pdf, links, boxes
        self.pages = [page.obj for page in pdf.pages]
        self.first_sheet = 0
        #: The element that owns each run of each sheet, and that of each annotation.
        self.content: list[dict[int, Object]] = [{} for _ in self.pages]
        self.annotated: list[Object] = []
        self._open_headings: list[int] = []

    def element(self, tag: Tag, parent: Object) -> Object:
        # Parsing is several times faster than setting each key, and a long package has tens of thousands of these.
        attributes = "".join(f"/{key} {_written(value)}" for key, value in tag.attributes.items())
        source = f"<</S/{self._role(tag)}{f'/A<<{attributes}>>' if attributes else ''}>>"
        element = self._pdf.make_indirect(Object.parse(source.encode()))
        element["/P"] = parent
        if tag.role == "Annot":
            # Not in an array: that is the only form in which pyHanko lets a later signature fill a tagged field.
            element["/K"] = self._annotation(self._boxes[tag.words], self.first_sheet, element)
            return element
        if tag.words:
            element["/Alt"] = tag.words
        kids: list[Object | int] = []
        home = None
        for kid in tag.kids:
            if isinstance(kid, Tag):
                kids.append(self.element(kid, element))
                continue
            sheet = self.first_sheet + kid.sheet
            if isinstance(kid, Content):
                if home is None:
                    home, element["/Pg"] = sheet, self.pages[sheet]
                self.content[sheet][kid.run] = element
                kids.append(kid.run if sheet == home else Dictionary(Type=Name.MCR, Pg=self.pages[sheet], MCID=kid.run))
            elif (sheet, kid.link) in self._links:
                kids.append(self._annotation(self._links[sheet, kid.link], sheet, element))
        if kids:
            # A lone element stays in an array: pyHanko would not know it for part of the tree.
            element["/K"] = kids[0] if len(kids) == 1 and isinstance(kids[0], int) else Array(kids)
        return element

    def _role(self, tag: Tag) -> str:
        if tag.role == "H":
            # A heading is one level below the nearest greater one, whatever levels notes and templates skip.
            self._open_headings = [*(level for level in self._open_headings if level < tag.level), tag.level]
            return f"H{len(self._open_headings)}"
        if tag.role == "Link":
            places = ((self.first_sheet + kid.sheet, kid.link) for kid in tag.kids if isinstance(kid, Link))
            return "Link" if any(place in self._links for place in places) else "Span"
        return tag.role

    def _annotation(self, annotation: Object, sheet: int, owner: Object) -> Object:
        annotation.StructParent = len(self.pages) + len(self.annotated)
        self.annotated.append(owner)
        return Dictionary(Type=Name.OBJR, Pg=self.pages[sheet], Obj=annotation)


def _written(value: int | str | list[float]) -> str:
    if isinstance(value, list):
        return f"[{' '.join(f'{number:.1f}' for number in value)}]"
    return f"/{value}" if isinstance(value, str) else str(value)
