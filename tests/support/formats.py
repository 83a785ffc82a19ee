"""The same rows, or the same arrays, in each format that the readers take. Other libraries write them."""

import csv
import gzip
import io
import zipfile
from xml.sax.saxutils import escape

import h5py
import numpy as np
import openpyxl
import pyarrow
import xlwt
from pyarrow import parquet
from scipy.io import savemat

from tests.support.workbooks import edited

_ODS = (
    '<office:document-content xmlns:office="{0}office:1.0" xmlns:table="{0}table:1.0" xmlns:text="{0}text:1.0">'
    '<office:body><office:spreadsheet><table:table table:name="Data">{1}</table:table></office:spreadsheet>'
    "</office:body></office:document-content>"
)
_STRICT = (
    (b"http://schemas.openxmlformats.org/spreadsheetml/2006/main", b"http://purl.oclc.org/ooxml/spreadsheetml/main"),
    (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
        b"http://purl.oclc.org/ooxml/officeDocument/relationships",
    ),
)


def text(rows, separator=",", mark=".", encoding="utf-8"):
    def written(cell):
        return "" if cell is None else cell if isinstance(cell, str) else f"{cell:.12g}".replace(".", mark)

    csv.writer(out := io.StringIO(), delimiter=separator).writerows(map(written, row) for row in rows)
    return out.getvalue().encode(encoding)


def xlsx(rows, merges=()):
    """A merge is (first row, last row, first column, last column), from 0."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for top, bottom, left, right in merges:
        book.active.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(data := io.BytesIO())
    return data.getvalue()


def strict(rows, merges=()):
    return edited(xlsx(rows, merges), *_STRICT)


def xls(rows, merges=()):
    sheet = (book := xlwt.Workbook()).add_sheet("Data", cell_overwrite_ok=True)
    for merge in merges:
        sheet.merge(*merge)
    for line, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell is not None:
                sheet.write(line, column, cell)
    book.save(data := io.BytesIO())
    return data.getvalue()


def ods(rows, merges=()):
    spans = {(top, left): (bottom - top + 1, right - left + 1) for top, bottom, left, right in merges}

    def written(cell, span):
        kind = "" if cell is None else 'office:value-type="string"'
        kind = f'office:value-type="float" office:value="{cell}"' if isinstance(cell, int | float) else kind
        spanned = 'table:number-rows-spanned="{}" table:number-columns-spanned="{}"'.format(*span)
        words = "" if cell is None else f"<text:p>{escape(str(cell))}</text:p>"
        return f"<table:table-cell {kind} {spanned}>{words}</table:table-cell>"

    table = "".join(
        f"<table:table-row>{''.join(written(cell, spans.get((line, at), (1, 1))) for at, cell in enumerate(row))}"
        "</table:table-row>"
        for line, row in enumerate(rows)
    )
    content = _ODS.format("urn:oasis:names:tc:opendocument:xmlns:", table).encode()
    return zipped(**{"mimetype": b"application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def zipped(**files):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def gzipped(data):
    return gzip.compress(data, mtime=0)


def as_parquet(arrays):
    parquet.write_table(pyarrow.table(arrays), out := io.BytesIO())
    return out.getvalue()


def as_matlab(arrays):
    savemat(out := io.BytesIO(), {name: np.asarray(values) for name, values in arrays.items()}, do_compression=True)
    return out.getvalue()


def as_hdf5(arrays, **attributes):
    with h5py.File(out := io.BytesIO(), "w") as file:
        for name, values in arrays.items():
            file.create_dataset(name, data=values).attrs.update(attributes)
    return out.getvalue()


WORKBOOKS = {"xlsx": xlsx, "strict": strict, "xls": xls, "ods": ods}
ARRAYS = {"parquet": as_parquet, "matlab": as_matlab, "hdf5": as_hdf5}
