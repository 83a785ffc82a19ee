import io

import openpyxl
import pytest

import fatiguebook
from fatiguebook.record.blocks import Step
from fatiguebook.record.expression import lift, minimum
from tests.support.jobs import constant, job, spectrum
from tests.support.libreoffice import value_cell

HOSTILE = '=HYPERLINK("x","y")'


def workbook(result, **options):
    return openpyxl.load_workbook(io.BytesIO(fatiguebook.render_xlsx(result)), **options)


def with_first_step(result, **members):
    blocks = list(result.checks[0].blocks)
    at = next(at for at, block in enumerate(blocks) if isinstance(block, Step))
    blocks[at] = blocks[at].model_copy(update=members)
    return result.model_copy(update={"checks": (result.checks[0].model_copy(update={"blocks": tuple(blocks)}),)})


def test_inputs_constants_and_formulas_are_told_apart():
    sheet = workbook(fatiguebook.check(job(constant())))["F1"]
    styles = [value_cell(sheet, symbol).style for symbol in ("nN", "γ", "U")]
    assert styles == ["Package input", "Package fixed", "Package formula"]
    demand, resistance = (value_cell(sheet, symbol).coordinate for symbol in ("f_sr", "F_sr"))
    assert value_cell(sheet, "U").value == f"={demand}/{resistance}"


def test_every_step_is_a_formula_and_none_comes_with_an_answer(girder):
    live, stored = workbook(girder.result), workbook(girder.result, data_only=True)
    for check in girder.result.checks:
        numbers = {block.number for block in check.blocks if isinstance(block, Step)}
        cells = [row[3] for row in live[check.id].iter_rows() if row[0].value in numbers]
        assert [cell.data_type for cell in cells] == ["f"] * len(numbers)
        assert {stored[check.id][cell.coordinate].value for cell in cells} == {None}


def test_it_says_that_it_is_a_copy_and_names_the_fingerprint(girder):
    text = " ".join(str(cell.value) for cell in workbook(girder.result).worksheets[0]["A"])
    assert "editable copy" in text
    assert girder.result.fingerprint in text


def test_a_users_text_never_becomes_a_formula():
    check = constant(source=HOSTILE) | {"title": HOSTILE}
    book = workbook(fatiguebook.check(job(check, project={"name": HOSTILE, "number": "=1+1"})))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if "HYPERLINK" in str(cell.value)]
    assert len(cells) >= 4
    assert {cell.data_type for cell in cells} == {"s"}


def test_ids_become_names_that_excel_takes():
    result = fatiguebook.check(job(constant()))
    ids = ["Summary", "history", "a/b:c'[d]", "a_b_c__d_", "f", "F", "x" * 40, "x" * 41]
    checks = tuple(result.checks[0].model_copy(update={"id": each}) for each in ids)
    names = workbook(result.model_copy(update={"checks": checks})).sheetnames
    assert len({name.lower() for name in names} - {"history"}) == len(ids) + 1
    assert all(len(name) <= 31 and not set(name) & set("[]:*?/\\'") for name in names)


def test_a_step_keeps_its_formula_where_the_package_disagrees_with_it():
    result = with_first_step(fatiguebook.check(job(constant())), expression=lift(2) + 3, symbol="X")
    cell = value_cell(workbook(result)["F1"], "X")
    assert (cell.value, cell.offset(column=2).value) == ("=2+3", pytest.approx(1440e9 ** (1 / 3) / 100))


def test_a_formula_that_excel_would_refuse_is_a_fixed_value():
    deep = lift(1)
    for _ in range(70):
        deep = minimum(deep, 2)
    result = with_first_step(fatiguebook.check(job(constant())), expression=deep, symbol="X")
    cell = value_cell(workbook(result)["F1"], "X")
    assert (cell.style, cell.data_type) == ("Package fixed", "n")
    assert "too long" in cell.offset(column=4).value


def test_checks_that_are_not_printed_have_sheets_too():
    result = fatiguebook.check(job(constant(), spectrum("D", [(50, 1e5)]), level_of_detail="summary"))
    assert workbook(result).sheetnames == ["Summary", "F1", "F2"]
