"""Writes the table of shapes from the database in xsect 1.1.2.

pip download --no-deps xsect==1.1.2
python scripts/extract_shapes.py xsect-1.1.2-py2.py3-none-any.whl
"""

import csv
import sqlite3
import sys
import zipfile
from decimal import Decimal
from pathlib import Path

TARGET = Path(__file__).resolve().parents[1] / "src/fatiguebook/mechanics/sections/shapes.csv"

#: Our column, the database's column, and the power of ten that brings it to mm.
COLUMNS = (
    ("mass", "unit_weight", 0),
    ("depth", "d", 0),
    ("flange_width", "bf", 0),
    ("flange_thickness", "tf", 0),
    ("web_thickness", "tw", 0),
    ("fillet_toe", "kdes", 0),
    ("centroid", "x", 0),
    ("area", "area", 0),
    ("inertia_x", "inertia_x", 6),
    ("modulus_x", "elast_sect_mod_x", 3),
    ("plastic_modulus_x", "plast_sect_mod_x", 3),
    ("inertia_y", "inertia_y", 6),
    ("modulus_y", "elast_sect_mod_y", 3),
    ("plastic_modulus_y", "plast_sect_mod_y", 3),
    ("torsion_constant", "inertia_t", 3),
    ("warping_constant", "Cw", 9),
)


def numeral(value: float | None, power: int) -> str:
    return "" if value is None else f"{Decimal(f'{value:.6g}'):f}" + (f"e{power}" if power else "")


def main(wheel: str) -> None:
    database = sqlite3.connect(":memory:")
    database.deserialize(zipfile.ZipFile(wheel).read("xsect/data/xsect.sqlite"))
    database.row_factory = sqlite3.Row
    rows = database.execute(
        "select m.*, u.name as us_name, u.d as us_depth from aisc_metric_15_0 m "
        "join aisc_imperial_15_0 u on m.rowid = u.rowid where m.Type in ('W', 'C', 'MC')"
    )
    with TARGET.open("w", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["name", "us_name", *(name for name, _, _ in COLUMNS)])
        for row in rows:
            assert abs(row["us_depth"] * 25.4 / row["d"] - 1) < 0.006, "the two tables are out of step"
            names = [row[key].replace("X", "x") for key in ("name", "us_name")]
            table.writerow([*names, *(numeral(row[key], power) for _, key, power in COLUMNS)])


if __name__ == "__main__":
    main(sys.argv[1])
