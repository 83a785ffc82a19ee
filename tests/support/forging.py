"""Records and PDFs that were edited by someone who knows how to make the fingerprint match again."""

import io
import json

import pikepdf

from fatiguebook.record.replay.numerals import fingerprint
from fatiguebook.render.pdf.sheet_digest import box_digests, sheet_digests


def forged(result_json, *edits):
    raw = json.loads(result_json)
    for edit in edits:
        edit(raw)
    return json.dumps(raw | {"fingerprint": fingerprint(raw)}).encode()


def restate(quantity, value):
    """With digits that agree, so that only arithmetic can show it."""
    quantity.update(value=value, printed=repr(value), figures=None)


def blocks(raw, kind, check=0):
    return [block for block in raw["checks"][check]["blocks"] if block["block"] == kind]


def as_version(version):
    return lambda raw: raw["software"].update(version=version)


def without_formulas(raw):
    """As the releases up to 0.12 stored their tables."""
    for check in range(len(raw["checks"])):
        for column in (column for table in blocks(raw, "table", check) for column in table["columns"]):
            for member in ("symbol", "formula", "cases"):
                column.pop(member, None)


def resaved(data, *changes, **options):
    with pikepdf.open(io.BytesIO(data)) as pdf:
        for change in changes:
            change(pdf)
        pdf.save(output := io.BytesIO(), **options)
    return output.getvalue()


def attached(data, name):
    with pikepdf.open(io.BytesIO(data)) as pdf:
        return pdf.attachments[name].obj.EF.F.read_bytes()


def attaching(name, content):
    return lambda pdf: pdf.attachments[name].obj.EF.F.write(content)


def rehash(pdf):
    """Make the manifest agree with the sheets and boxes as they now are."""
    manifest = json.loads(pdf.attachments["manifest.json"].obj.EF.F.read_bytes())
    attaching(
        "manifest.json", json.dumps(manifest | {"sheets": sheet_digests(pdf), "boxes": box_digests(pdf)}).encode()
    )(pdf)
