"""Reading a PDF as a screen reader does: by its structure tree."""

import re
from collections import defaultdict
from dataclasses import dataclass

import pikepdf

from tests.support.jobs import SAMPLES, constant, job, spectrum


@dataclass
class Element:
    role: str
    alt: str
    attributes: dict
    kids: list
    sheets: set
    annotations: list

    @property
    def text(self):
        """Without spaces, which a PDF does not draw between runs."""
        return (
            "".join(kid if isinstance(kid, str) else kid.text for kid in self.kids).replace(" ", "").replace("\xa0", "")
        )

    def all(self, pattern=".*"):
        for kid in self.kids:
            if isinstance(kid, Element):
                if re.fullmatch(pattern, kid.role):
                    yield kid
                yield from kid.all(pattern)


def _characters(font):
    pairs = re.findall(r"<([0-9a-f]{4})> <([0-9a-f]*)>", font.ToUnicode.read_bytes().decode().split("endcodespace")[1])
    return {bytes.fromhex(code): bytes.fromhex(text).decode("utf-16-be") for code, text in pairs}


def marked_text(page):
    """The text of each run by its number, of the artifacts under "/Artifact", and of what is unmarked under None."""
    found, marks, characters = defaultdict(str), [None], {}
    fonts = {name: _characters(font) for name, font in page.Resources.get("/Font", {}).items()}
    for operands, operator in pikepdf.parse_content_stream(page, "BDC BMC EMC Tf TJ"):
        match str(operator):
            case "BDC" | "BMC":
                marks.append("/Artifact" if operands[0] == "/Artifact" else int(operands[1].MCID))
                found[marks[-1]] += ""
            case "EMC":
                marks.pop()
            case "Tf":
                characters = fonts[str(operands[0])]
            case "TJ":
                codes = b"".join(bytes(each) for each in operands[0] if isinstance(each, pikepdf.String))
                found[marks[-1]] += "".join(characters[codes[at : at + 2]] for at in range(0, len(codes), 2))
    return found


def structure(path):
    """The document's element. It fails unless each run and annotation has one owner, which the parent tree names."""
    with pikepdf.open(path) as pdf:
        numbers = {page.objgen: number for number, page in enumerate(pdf.pages)}
        texts = [marked_text(page) for page in pdf.pages]
        owners = pikepdf.NumberTree(pdf.Root.StructTreeRoot.ParentTree)
        unowned = {mark.objgen for page in pdf.pages for mark in page.get("/Annots", ()) if any(mark.Rect)}

        def read(item):
            attributes = {key[1:]: str(value).lstrip("/") for key, value in item.get("/A", {}).items()}
            element = Element(str(item.S)[1:], str(item.get("/Alt", "")), attributes, [], set(), [])
            kids = item.get("/K", pikepdf.Array())
            for kid in kids if isinstance(kids, pikepdf.Array) else [kids]:
                if isinstance(kid, int) or "/MCID" in kid:
                    page, run = (item.Pg, kid) if isinstance(kid, int) else (kid.Pg, kid.MCID)
                    assert owners[page.StructParents][run].objgen == item.objgen
                    element.kids.append(texts[numbers[page.objgen]].pop(run))
                    element.sheets.add(numbers[page.objgen])
                elif "/Obj" in kid:
                    assert owners[kid.Obj.StructParent].objgen == item.objgen
                    unowned.remove(kid.Obj.objgen)
                    element.annotations.append(str(kid.Obj.get("/Contents") or kid.Obj.TU))
                else:
                    assert kid.P.objgen == item.objgen
                    element.kids.append(inner := read(kid))
                    element.sheets |= inner.sheets
            return element

        document = read(pdf.Root.StructTreeRoot.K[0])
        assert not unowned
        assert all(set(left) <= {"/Artifact"} for left in texts)
        return document


def claims(path):
    with pikepdf.open(path) as pdf:
        metadata = pdf.open_metadata()
        return {flavour for flavour, key in (("3b", "pdfaid:part"), ("ua1", "pdfuaid:part")) if key in metadata}


def unruly_job(**keys):
    """Notes and a firm's templates that break each rule of structure that they can."""
    deep = "".join(f"{'  ' * depth}- level {depth}\n" for depth in range(14))
    notes = f"#### First\n\n3. three\n   - inner\n\n   more\n\n| a | |\n|-|-|\n| x |\n\n```\ncode\n```\n\n{deep}"
    templates = {
        "cover-head": "<img src=logo><h4>{{ document.title }}</h4><h1>{{ project.name }}</h1><h3></h3>",
        "check-foot": "<li>stray</li><ul>loose<li><u>one <b>two</b> <b>three</b></u></li><p>odd</p></ul><hr>"
        "<table></table><table><tr><th>a<th>b<th>c<tr><td colspan=2>short<tr><td>1<td><h4>in</h4><td></table>"
        '<span style="float:right"><img src=logo alt="Our mark" style="width:20pt"></span>bare',
        "sheet-foot": "<b>Form 7</b>",
    }
    files = {f"own/{slot}.html.j2": source.encode() for slot, source in templates.items()}
    files["logo.png"] = (SAMPLES / "firm" / "logo.png").read_bytes()
    checks = [
        constant() | {"notes": notes, "figures": [{"file": "logo.png"}], "title": "Joint 橋 <b>"},
        spectrum("D", [(20 + step, 1000) for step in range(70)]),
    ]
    return job(*checks, files=files, firm={"name": "Firm", "logo": "logo.png", "templates": "own"}, **keys)
