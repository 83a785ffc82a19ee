"""After a signature, only a signature, a timestamp or validation data is accepted. Each forgery has an honest twin."""

import io
import lzma
import re
from types import SimpleNamespace

import pikepdf
import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import pdf_name
from pyhanko.sign import fields

from tests.support.jobs import FROZEN
from tests.support.signing import appended, certify, paint_over, sign_elsewhere, swap_attachment, validation_data

SEAL = 3


def value(text):
    return generic.read_object(io.BytesIO(text.encode() + b" "), generic.Reference(0))


def drawing(writer, operators=b"0 0 1 rg 0 0 99 99 re f", entries="/BBox [0 0 99 99]"):
    form = generic.StreamObject(value(f"<< /Type /XObject /Subtype /Form {entries} >>"), stream_data=operators)
    return generic.DictionaryObject({pdf_name("/N"): writer.add_object(form)})


def field(writer, position):
    return writer.root["/AcroForm"]["/Fields"][position]


def seal_rect(data):
    with pikepdf.open(io.BytesIO(data)) as pdf:
        return tuple(map(float, pdf.Root.AcroForm.Fields[SEAL].Rect))


def setting(find, key, text):
    def change(writer):
        target = find(writer)
        target[pdf_name(key)] = text(writer) if callable(text) else value(text)
        writer.update_container(target)

    return change


def root(writer):
    return writer.root


def seal(writer):
    return field(writer, SEAL)


def second_sheet(writer):
    return writer.find_page_for_modification(1)[0].get_object()


def annotating(text, sheet=0):
    def change(writer):
        writer.register_annotation(writer.find_page_for_modification(sheet)[0], writer.add_object(value(text)))

    return change


def unsigned_widget(writer):
    fields.append_signature_field(writer, fields.SigFieldSpec("drawn", box=tuple(map(float, seal(writer)["/Rect"]))))
    field(writer, -1)["/AP"] = drawing(writer)


def redefining(find, data=b"0 0 99 99 re f"):
    def change(writer):
        reference = find(writer)
        entries = {key: item for key, item in reference.get_object().items() if key not in ("/Filter", "/Length")}
        writer.objects[reference.generation, reference.idnum] = generic.StreamObject(entries, stream_data=data)

    return change


def retitle(writer):
    writer.document_meta.title = "Approved for construction"


def drop_conformance(writer):
    writer._update_meta = lambda: None
    xmp = writer.root["/Metadata"].data.replace(b"pdfaid:part", b"pdfaid:trap")
    redefining(lambda writer: writer.root.raw_get("/Metadata"), xmp)(writer)


def drop_last_sheet(writer):
    tree = writer.root["/Pages"]
    tree["/Kids"].pop()
    tree["/Count"] = generic.NumberObject(tree["/Count"] - 1)
    writer.update_container(tree)


def copy_approval_to_seal(writer):
    setting(seal, "/V", lambda writer: field(writer, 2).raw_get("/V"))(writer)


CHANGES = {
    "an unsigned widget in the seal's box": (unsigned_widget, '"drawn", was added with no valid signature'),
    "a drawing in the empty seal field": (setting(seal, "/AP", drawing), 'of "seal" was changed'),
    "the empty seal's drawing redefined": (redefining(lambda it: seal(it)["/AP"].raw_get("/N")), '"seal" was changed'),
    "the approver's drawing redefined": (redefining(lambda it: field(it, 2)["/AP"].raw_get("/N")), '"approver" was ch'),
    "the approver's box hidden": (setting(lambda it: field(it, 2), "/F", "2"), '"approver" was changed'),
    "the approval copied to the seal": (copy_approval_to_seal, '"seal"'),
    "paint on a sheet": (paint_over, "Sheet 2 was changed"),
    "a sheet cropped": (setting(second_sheet, "/CropBox", "[0 0 612 300]"), r"Sheet 2 was changed \(/CropBox"),
    "a sheet dropped": (drop_last_sheet, "Sheets were added, removed"),
    "an attachment swapped": (swap_attachment("job.json", lambda job: job + b" "), "An attachment"),
    "a link with a border": (annotating("<< /Subtype /Link /Rect [9 9 99 99] /Border [0 0 40] >>"), "A link was laid"),
    "a script": (setting(root, "/OpenAction", "<< /S /JavaScript /JS (1) >>"), "/OpenAction"),
    "layers": (setting(root, "/OCProperties", "<< /OCGs [] /D << >> >>"), "/OCProperties"),
    "an XFA form": (setting(lambda it: it.root["/AcroForm"], "/XFA", "[]"), "/XFA"),
    "the title": (retitle, "/Title"),
    "the XMP": (drop_conformance, r"metadata was changed \(part"),
    "text as an extension": (setting(root, "/Extensions", "<< /X << /Note (Void) >> >>"), "extension"),
}


@pytest.fixture(scope="module")
def carriers(stages, firm, tsa):
    """The honest revisions, each of which can be made to carry a further change."""

    def stored(change):
        return appended(
            stages.approved, lambda writer: (validation_data(firm.issuer)(writer), change and change(writer))
        )

    return {
        "validation data": stored,
        "a timestamp": lambda change: tsa.stamp(stages.approved, change),
        "a signature": lambda change: sign_elsewhere(stages.approved, "witness", firm.engineer, change=change),
    }


def says(report, words):
    assert (report.ok, report.intact.holds, report.only_comments) == (False, False, False), str(report)
    assert re.search(words, " ".join(report.intact.details)), str(report)


@pytest.mark.parametrize("carrier", ["validation data", "a timestamp", "a signature"])
def test_an_honest_revision_verifies(carriers, verify, carrier):
    report = verify(carriers[carrier](None), deep=True)
    assert (report.ok, report.status) == (True, "approved"), str(report)
    assert [stamp.state for stamp in report.timestamps] == ["trusted"] * (carrier == "a timestamp")


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_inside_an_honest_revision_is_named(carriers, verify, name):
    change, words = CHANGES[name]
    for carry in carriers.values():
        says(verify(carry(change)), words)


def test_a_later_timestamp_excuses_nothing_and_nor_does_undoing_the_change(stages, tsa, verify):
    forged = appended(stages.approved, lambda it: (unsigned_widget(it), setting(root, "/DSS", "<< >>")(it)))
    says(verify(forged), "no valid signature")
    says(verify(tsa.stamp(forged)), "no valid signature")
    turned = appended(stages.approved, setting(second_sheet, "/Rotate", "90"))
    says(verify(tsa.stamp(turned, setting(second_sheet, "/Rotate", "null"))), "/Rotate")


def test_only_a_signer_may_leave_spare_objects_and_a_bare_revision_is_refused(stages, carriers, verify):
    def spare(writer):
        writer.add_object(generic.StreamObject(stream_data=b"hidden"))

    says(verify(carriers["validation data"](spare)), "nothing uses it")
    says(verify(carriers["a timestamp"](spare)), "nothing uses it")
    assert verify(carriers["a signature"](spare)).ok
    says(verify(appended(stages.approved, lambda writer: writer.update_root())), "holds no signature")


def test_the_store_holds_only_validation_data_and_never_loses_any(carriers, verify):
    def store(writer):
        return writer.root["/DSS"]

    def script(writer):
        return generic.ArrayObject([writer.add_object(generic.StreamObject(stream_data=b"not a list"))])

    says(verify(carriers["validation data"](setting(store, "/Note", "(Void)"))), r"security store \(/Note")
    says(verify(carriers["validation data"](setting(store, "/CRLs", script))), r"security store \(/CRLs")
    says(verify(appended(carriers["validation data"](None), setting(store, "/Certs", "[]"))), "taken out")


def test_a_timestamp_may_not_draw_or_take_a_box(stages, tsa, verify):
    def boxed(writer):
        fields.append_signature_field(writer, fields.SigFieldSpec("stamp", box=seal_rect(stages.approved)))
        field(writer, -1)["/AP"] = drawing(writer)

    says(verify(tsa.stamp(stages.approved, boxed, "stamp")), "Only a signature may draw")
    says(report := verify(tsa.stamp(stages.approved, field="seal")), "seal box, which only a person signs")
    assert report.status == "approved"


def with_appearance(*arguments):
    def apply(widget):
        widget["/AP"] = drawing(writers[0], *arguments)

    writers = []
    return SimpleNamespace(
        create_stamp=lambda writer, *_: writers.append(writer) or SimpleNamespace(apply_appearance=apply)
    )


def test_a_seal_keeps_to_its_box(stages, firm, verify):
    def sealed(**options):
        return verify(sign_elsewhere(stages.approved, "seal", firm.engineer, **options), require="sealed")

    assert sealed(stamp_style=with_appearance()).ok
    says(sealed(change=setting(seal, "/Rect", "[0 0 612 792]")), "moved or resized")
    says(sealed(change=setting(seal, "/F", "140")), "shown in another way")
    says(sealed(change=setting(seal, "/AA", "<< >>")), "/AA")
    says(sealed(stamp_style=with_appearance(b"Q Q 0 0 612 792 re f")), "not confined")
    says(sealed(stamp_style=with_appearance(b"0 0 612 792 re f", "")), "not confined")


def test_a_seal_may_lock_its_field_or_the_document(stages, firm, tsa, verify):
    lock = setting(seal, "/Lock", lambda it: it.add_object(value("<< /Type /SigFieldLock /Action /All /P 1 >>")))
    locked = sign_elsewhere(stages.approved, "seal", firm.engineer, change=lock)
    assert verify(tsa.stamp(locked), require="sealed").ok
    says(verify(sign_elsewhere(locked, "witness", firm.checker)), "had locked it")


def test_a_field_may_be_made_before_it_is_signed_but_must_be_signed(stages, firm, verify):
    box = seal_rect(stages.approved)
    empty = appended(stages.approved, lambda it: fields.append_signature_field(it, fields.SigFieldSpec("own", box=box)))
    says(verify(empty), "no valid signature")
    signed = sign_elsewhere(empty, "own", firm.engineer)
    assert verify(signed).ok
    says(verify(sign_elsewhere(signed, "seal", firm.engineer)), "drawn over another")
    assert not verify(sign_elsewhere(empty, "own", firm.preparer)).ok  # it looks like a seal, and is none


def test_a_stranger_cannot_add_a_signature(stages, verify, tmp_path):
    report = verify(sign_elsewhere(stages.approved, "witness", certify(tmp_path, "Example Stranger")))
    assert (report.ok, report.intact.holds, report.trusted.holds) == (False, True, False)


def raw_update(data, body, entries):
    """A revision written by hand, with a table. `entries` give each object's place in `body`, or its free mark."""
    with pikepdf.open(io.BytesIO(data)) as pdf:
        kept = b" ".join(key.encode() + b" " + pdf.trailer[key].unparse() for key in ("/Root", "/Info", "/ID"))
        size = int(pdf.trailer.Size) + 1
    rows = b"".join(
        b"%d 1\n%010d %s \n" % (number, *((0, b"00001 f") if place is None else (len(data) + place, b"00000 n")))
        for number, place in entries.items()
    )
    previous = re.findall(rb"startxref\s+(\d+)", data)[-1]
    trailer = b"trailer\n<< /Size %d /Prev %s %s >>\n" % (size, previous, kept)
    return data + body + b"xref\n" + rows + trailer + b"startxref\n%d\n%%%%EOF\n" % (len(data) + len(body))


def test_objects_cannot_be_repointed_freed_or_smuggled_between_others(carriers, verify):
    data = carriers["validation data"](None)
    with pikepdf.open(io.BytesIO(data)) as pdf:
        number, sheet = pdf.pages[0].obj.objgen[0], pdf.pages[0].obj.unparse(resolved=True)
        contents = pdf.pages[1].Contents.objgen[0]
        box = pdf.Root.AcroForm.Fields[2].objgen[0]
    same = b"%d 0 obj\n%s\nendobj\n" % (number, sheet)
    assert verify(raw_update(data, same, {number: 0})).ok
    says(verify(raw_update(data, same + b"%d 0 obj 1 endobj\n" % contents, {number: 0})), "belong to no object")
    says(verify(raw_update(data, same, {number: 0, contents: None})), "Sheet 2 was changed")
    unsigned_box = data.index(b"\n%d 0 obj" % box) + 1 - len(data)
    assert verify(raw_update(data, same, {number: 0, box: unsigned_box})).intact.holds is False
    twice = same.replace(b"<< ", b"<< /Contents %d 0 R " % contents, 1)
    says(verify(raw_update(data, twice, {number: 0})), "more than one way|cannot be read")


def test_no_bytes_may_trail_or_hide(stages, tsa, verify):
    stamped = tsa.stamp(stages.approved)
    says(verify(stamped + b"% more"), "added at the end")
    says(verify(tsa.stamp(stages.approved + b"% more\n")), "belong to no object")
    padding = stamped.rindex(b"0000>")
    says(verify(stamped[:padding] + b"41" + stamped[padding + 2 :]), "hidden in the space")


def test_comments_fail_but_are_not_called_tampering(stages, verify):
    note = annotating("<< /Subtype /Text /Rect [9 9 99 99] /T (Reviewer) /Contents (Which weld?) >>", 1)
    commented = appended(appended(stages.approved, note), annotating("<< /Subtype /Stamp /Rect [9 9 99 99] >>"))
    report = verify(commented)
    assert (report.ok, report.only_comments, all(item.intact for item in report.signatures)) == (False, True, True)
    assert [(item.sheet, item.kind, item.text) for item in report.comments] == [
        (2, "note", "Which weld?"),
        (1, "stamp", ""),
    ]
    assert "signed sheets are intact" in str(report)
    assert 'On sheet 2, a note by Reviewer: "Which weld?"' in str(report)
    assert not re.search("tamper|alter|changed", str(report))
    says(report := verify(appended(commented, paint_over)), "Sheet 2 was changed")
    assert "sheets are intact" not in str(report)


def test_a_draft_cannot_carry_an_unsigned_widget(stages, verify):
    report = verify(appended(stages.draft, annotating("<< /Subtype /Widget /T (drawn) /Rect [0 0 0 0] >>")))
    says(report, "no valid signature")


@pytest.mark.parametrize(
    ("name", "status"), [("sealed-by-poppler", "sealed"), ("countersigned-by-poppler", "approved")]
)
def test_what_poppler_signed_verifies_and_can_be_timestamped(name, status, firm, tsa, verify):
    trust = [FROZEN / "long-term-1" / "authority.pem", firm.trust]
    data = lzma.decompress((FROZEN / "long-term-1" / f"{name}.pdf.xz").read_bytes())  # poppler embeds whole fonts
    for report in (verify(data, trust=trust, deep=True), verify(tsa.at(2000).stamp(data), trust=trust)):
        assert (report.ok, report.status, len(report.signatures)) == (True, status, 4), str(report)
