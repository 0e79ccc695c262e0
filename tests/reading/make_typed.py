# /// script
# dependencies = ["pandas", "pyarrow", "fastparquet", "pyreadstat"]
# ///
"""Writes one table in each typed format, with pandas, pyreadstat and (through make_typed.R) R.

The jamovi and JASP files are put together here from those programs' published layouts.
"""

import datetime
import json
import random
import sqlite3
import struct
import subprocess
import tempfile
import zipfile
from pathlib import Path

import pandas
import pyreadstat

FOLDER = Path(__file__).parent / "fixtures" / "typed"
SCALE = ["Never", "Rarely", "Sometimes", "Often", "Always"]
MISSING = -(2**31)


def make_table():
    draw, rows = random.Random(5), []
    for row in range(60):
        trait = draw.gauss(0, 1)
        rows.append({
            "height": round(170 + 8 * trait + draw.gauss(0, 4), 1),
            "speed": None if row % 17 == 3 else round(1.9 - 0.3 * trait + draw.gauss(0, 0.2), 2),
            "visits": max(0, round(20 + 9 * trait + draw.gauss(0, 6))),
            "worry": SCALE[min(4, max(0, round(2 + trait + draw.gauss(0, 0.7))))],
            "site": draw.choice(["Côte", "Hills", "Town"]),
            "seen": datetime.date(2024, 1, 1) + datetime.timedelta(days=draw.randrange(300)),
        })
    return pandas.DataFrame(rows)


def write_pandas(table):
    dated = table.assign(seen=pandas.to_datetime(table["seen"]))
    coded = dated.astype({"worry": "category", "site": "category", "height": "float32"})
    for version in (114, 117, 118, 119):
        stamp = datetime.datetime(2025, 1, 1)
        options = {"version": version, "write_index": False, "convert_dates": {"seen": "td"}, "time_stamp": stamp}
        coded.to_stata(FOLDER / f"pandas-{version}.dta", **options)
    dated.to_stata(FOLDER / "long-strings.dta", convert_strl=["site"], **options | {"version": 118})
    for codec in ("snappy", "gzip", "zstd", "lz4", None):
        table.to_parquet(FOLDER / f"{codec or 'plain'}.parquet", compression=codec, store_schema=False)
    coded.to_parquet(FOLDER / "pages-2.parquet", data_page_version="2.0", compression="zstd", row_group_size=25)
    dated.to_parquet(FOLDER / "old-times.parquet", version="1.0", use_deprecated_int96_timestamps=True)
    # fastparquet writes times in whole seconds a thousand times too small.
    dated.astype({"seen": "datetime64[ns]"}).to_parquet(FOLDER / "fastparquet.parquet", engine="fastparquet")


def write_readstat(table):
    coded = table.assign(worry=[SCALE.index(answer) + 1 for answer in table["worry"]])
    labels = {"worry": dict(enumerate(SCALE, 1))}
    for version in (8, 12, 15):
        pyreadstat.write_dta(coded, FOLDER / f"readstat-{version}.dta", version=version, variable_value_labels=labels)
    for version in (5, 8):
        pyreadstat.write_xport(table, FOLDER / f"readstat-{version}.xpt", file_format_version=version)


def as_words(table):
    """The columns of text, each with its different words."""
    return {name: sorted({str(cell) for cell in table[name]}) for name in ("worry", "site", "seen")}


def write_columns(table, name, is_jamovi):
    words, fields, data = as_words(table), [], b""
    for column in table:
        kind = "Text" if column in words else "Integer" if column == "visits" else "Decimal"
        measure = {"Text": "Nominal" if is_jamovi else "NominalText", "Integer": "Ordinal", "Decimal": "Continuous"}
        fields.append({"name": column, "measureType": measure[kind]} | ({"dataType": kind} if is_jamovi else {}))
        cells = [words[column].index(str(cell)) for cell in table[column]] if kind == "Text" else table[column]
        data += struct.pack(f"<{len(table)}{'d' if kind == 'Decimal' else 'i'}", *cells)
    with zipfile.ZipFile(FOLDER / name, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("metadata.json", json.dumps({"dataSet": {"rowCount": len(table), "fields": fields}}))
        archive.writestr("xdata.json", json.dumps({key: {"labels": list(enumerate(own))} for key, own in words.items()}))
        archive.writestr("data.bin", data)


def write_database(table):
    words = as_words(table)
    with tempfile.NamedTemporaryFile() as file:
        base = sqlite3.connect(file.name)
        pairs = ", ".join(f"Column_{at}_DBL REAL NULL, Column_{at}_INT INT NULL" for at in range(1, 7))
        base.executescript(f"""
            PRAGMA page_size = 512;
            CREATE TABLE DataSets (id INTEGER PRIMARY KEY, description TEXT, emptyValuesJson TEXT);
            CREATE TABLE Columns (id INTEGER PRIMARY KEY, dataSet INT, name TEXT, columnType TEXT, colIdx INT);
            CREATE TABLE Labels (id INTEGER PRIMARY KEY, columnId INT, value INT, ordering INT, label TEXT,
                originalValueJson TEXT);
            CREATE TABLE DataSet_1 (rowNumber INTEGER PRIMARY KEY, Filter_1 INT, {pairs});""")
        base.execute("INSERT INTO DataSets VALUES (1, ?, '')", ["a description that fills several pages " * 40])
        for at, column in enumerate(table, 1):
            base.execute("INSERT INTO Columns VALUES (?, 1, ?, ?, ?)", [at, column, "nominal" if column in words else "scale", at])
            for code, word in enumerate(words.get(column, [])):
                base.execute("INSERT INTO Labels VALUES (NULL, ?, ?, ?, ?, ?)", [at, code, code, word, json.dumps(word)])
        for _, row in table.iterrows():
            stored = [["nan", words[name].index(str(cell))] if name in words else [cell, MISSING] for name, cell in row.items()]
            base.execute(f"INSERT INTO DataSet_1 VALUES (NULL, 1{', ?' * 12})", sum(stored, []))
        base.commit()
        with zipfile.ZipFile(FOLDER / "new.jasp", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.write(file.name, "internal.sqlite")


FOLDER.mkdir(exist_ok=True)
table = make_table()
table.to_csv(FOLDER.parent / "typed.csv", index=False)
write_pandas(table)
write_readstat(table)
write_columns(table, "table.omv", True)
write_columns(table, "old.jasp", False)
write_database(table)
subprocess.run(["Rscript", "make_typed.R"], cwd=Path(__file__).parent, check=True)
