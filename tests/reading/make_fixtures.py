# /// script
# dependencies = ["pandas", "openpyxl", "xlwt", "odfpy", "pyreadstat"]
# ///
"""Writes the fixtures with programs other than ours. Run with `uv run make_fixtures.py`."""

import datetime
import random
from pathlib import Path

import pandas
import pyreadstat
import xlwt

FOLDER = Path(__file__).parent / "fixtures"
SCALE = {1: "Never", 2: "Rarely", 3: "Sometimes", 4: "Often", 5: "Always"}


def clean_table():
    draw = random.Random(3)
    rows = []
    for row in range(16):
        trait = draw.gauss(0, 1)
        rows.append({
            "Größe": round(170 + 8 * trait + draw.gauss(0, 4), 1),
            "reaction_time": round(1.9 - 0.2 * trait + draw.gauss(0, 0.2), 3),
            "income": round(2500 + 600 * trait + draw.gauss(0, 500), 2),
            "worry": None if row == 4 else min(5, max(1, round(3 + trait + draw.gauss(0, 1)))),
            "site": ["north", "south"][row % 2],
            "seen": datetime.date(2024, 2, 20) + datetime.timedelta(days=row),
        })
    return pandas.DataFrame(rows)


def write_xls(table):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    dates = xlwt.easyxf(num_format_str="YYYY-MM-DD")
    for column, name in enumerate(table):
        sheet.write(0, column, name)
        for row, value in enumerate(table[name], 1):
            if name == "seen":
                sheet.write(row, column, value, dates)
            elif not pandas.isna(value):
                sheet.write(row, column, value)
    book.save(FOLDER / "clean.xls")


def write_labelled(table):
    labelled = pandas.DataFrame({
        "worry": table["worry"].fillna(9),
        "sleep": [-1, -7] + [1 + row % 4 for row in range(14)],
        "region": [1 + row % 3 for row in range(16)],
        "remark": ["long " * 70 + "end"] + [f"what person {row} said at the end" for row in range(15)],
        "last": table["income"],
    })
    pyreadstat.write_sav(
        labelled,
        FOLDER / "labelled.sav",
        row_compress=True,
        column_labels={"worry": "How often do you worry?"},
        variable_value_labels={"worry": SCALE | {9: "Refused"}, "region": {1: "Coast", 2: "Hills", 3: "City"}},
        missing_ranges={"worry": [9], "sleep": [{"lo": -9, "hi": -1}]},
        variable_measure={"worry": "nominal", "region": "nominal"},
    )


def write_strings(table):
    strings = table[["income", "worry"]].assign(arm=["placebo_group", "REFUSED"] * 8, seen=datetime.datetime(2024, 3, 1, 9, 30))
    options = {"variable_value_labels": {"arm": {"placebo_group": "Placebo"}}, "missing_ranges": {"arm": ["REFUSED"]}}
    pyreadstat.write_sav(strings, FOLDER / "strings.sav", variable_format={"seen": "YMDHMS19"}, **options)


table = clean_table()
table.to_csv(FOLDER / "clean.csv", index=False)
table.to_excel(FOLDER / "clean.xlsx", index=False)
table.to_excel(FOLDER / "clean.ods", index=False, engine="odf")
write_xls(table)
pyreadstat.write_sav(table, FOLDER / "clean.sav")
pyreadstat.write_sav(table, FOLDER / "packed.sav", row_compress=True)
pyreadstat.write_sav(table, FOLDER / "clean.zsav", compress=True)
write_labelled(table)
write_strings(table)
