"""LibreOffice, which shares no code with the writers of the workbook and the Word copy."""

import io
import subprocess

import openpyxl


def converted(files, ending, folder):
    """The path of each of `files`, by its name. One run takes them all, because it is slow to start."""
    for name, data in files.items():
        (folder / name).write_bytes(data)
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command += ["--convert-to", ending, "--outdir", folder / "out", *(folder / name for name in files)]
    subprocess.run(command, check=True, capture_output=True, timeout=400)
    return {name: (folder / "out" / name).with_suffix(f".{ending}") for name in files}


def recalculated(books, folder):
    paths = converted({f"{name}.xlsx": data for name, data in books.items()}, "xlsx", folder)
    return {name: openpyxl.load_workbook(paths[f"{name}.xlsx"], data_only=True) for name in books}


def value_cell(sheet, symbol):
    """Of the last row that has this symbol."""
    return [row[3] for row in sheet.iter_rows(min_row=8) if row[2].value == symbol][-1]


def changed(data, sheet, **inputs):
    """The workbook with other values in the cells that are marked as inputs, named by their symbols."""
    book = openpyxl.load_workbook(io.BytesIO(data))
    for symbol, value in inputs.items():
        cell = value_cell(book[sheet], symbol)
        assert cell.style == "Package input"
        cell.value = value
    book.save(saved := io.BytesIO())
    return saved.getvalue()
