"""Writes the files beside this script with pandas, pyarrow and LibreOffice. Their numbers are synthetic.

Run it here, with pandas, pyarrow, fastparquet and openpyxl installed and soffice on the path. The value of row i is
(i * 37 % 101) / 4 + 0.1, which the tests work out for themselves.
"""

import datetime
import decimal
import struct
import subprocess
import tempfile
from pathlib import Path

import fastparquet.compression
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq


def values(count):
    return [round(i * 37 % 101 / 4 + 0.1, 2) for i in range(count)]


def parquet():
    for name, frequency, count in [("days", "D", 400), ("months", "M", 60), ("years", "Y", 30), ("hours", "h", 60)]:
        index = pd.period_range("1965-01-01", periods=count, freq=frequency, name="stamp")
        pd.DataFrame({"q": values(count)}, index=index).to_parquet(f"period-{name}.parquet")
    pd.DataFrame({"6335020": values(30)}).to_parquet("numeric-name.parquet")
    pd.DataFrame({"year": np.arange(1965, 1995, dtype="uint16"),
                  "small": np.arange(30, dtype="uint32") + 4_000_000_000,
                  "large": np.arange(30, dtype="uint64") * 4096 + 2**63}).to_parquet("unsigned.parquet")

    days = [datetime.date(1965, 1, 1) + datetime.timedelta(i) for i in range(400)]
    flow = [None if i == 7 else value for i, value in enumerate(values(400))]
    table = pa.table({"date": days,
                      "stamp": pa.array(pd.to_datetime(days), pa.timestamp("ns")),
                      "text": [day.isoformat() for day in days],
                      "again": [day.isoformat() for day in days],
                      "double": flow,
                      "single": pa.array(flow, pa.float32()),
                      "decimal": [None if x is None else decimal.Decimal(f"{x:.2f}") for x in flow],
                      "hundredths": pa.array([None if x is None else round(100 * x) for x in flow], pa.int32())})
    encodings = {"date": "DELTA_BINARY_PACKED", "stamp": "DELTA_BINARY_PACKED", "hundredths": "DELTA_BINARY_PACKED",
                 "text": "DELTA_BYTE_ARRAY", "again": "DELTA_LENGTH_BYTE_ARRAY", "decimal": "DELTA_BYTE_ARRAY",
                 "double": "BYTE_STREAM_SPLIT", "single": "BYTE_STREAM_SPLIT"}
    pq.write_table(table, "dictionary.parquet", row_group_size=300, store_schema=False)
    for version, codec in [("1.0", "none"), ("2.0", "zstd")]:
        pq.write_table(table, f"delta-v{version[0]}.parquet", use_dictionary=False, column_encoding=encodings,
                       data_page_version=version, compression=codec, row_group_size=300, store_schema=False)


def parquet_beyond_numbers():
    """Flags, nesting, indices, zones and the older LZ4."""
    days = pd.date_range("1965-01-01", periods=400)
    nested = pa.table({"samples": [[1.5] * (i % 3) for i in range(400)],
                       "date": days,
                       "flow": values(400),
                       "qualifier": [["suspect"] if i in (290, 399) else [None, [], ["ice", None, "estimated"]][i % 3] for i in range(400)],
                       "valid": [None if i % 5 == 0 else i != 13 for i in range(400)],
                       "gauge": [None if i == 1 else {"stage": None if i == 2 else x} for i, x in enumerate(values(400))]})
    for version in ["1.0", "2.0"]:
        pq.write_table(nested, f"nested-v{version[0]}.parquet", data_page_version=version, row_group_size=300,
                       data_page_size=64, write_batch_size=50, store_schema=False)

    for name, label in [("named", "water year"), ("unnamed", None)]:
        pd.DataFrame({"q": values(30)}, index=pd.RangeIndex(1965, 1995, name=label)).to_parquet(f"range-{name}.parquet")

    years = pd.date_range("1965-01-01", periods=30, freq="YS")
    for name, times in [("years", years.tz_localize("Australia/Sydney")),
                        ("utc-dates", years.tz_localize("UTC").tz_convert("America/New_York")),
                        ("days", pd.date_range("2001-01-01", periods=400, tz="Europe/London")),
                        ("hours", pd.date_range("2001-10-27", periods=60, freq="h", tz="Europe/Amsterdam"))]:
        pd.DataFrame({"q": values(len(times))}, index=times.rename("time")).to_parquet(f"zoned-{name}.parquet")
    pq.write_table(pa.table({"q": values(30), "time": years.tz_localize("+05:30")}), "zoned-arrow.parquet")

    flat = pd.DataFrame({"date": days, "flow": values(400)})
    flat.to_parquet("lz4-bare.parquet", engine="fastparquet", compression="LZ4")
    bare = fastparquet.compression.compressions["LZ4"]

    def framed(page):
        halves = [bytes(page)[:100], bytes(page)[100:]]
        return b"".join(struct.pack(">II", len(half), len(bare(half))) + bytes(bare(half)) for half in halves)

    fastparquet.compression.compressions["LZ4"] = framed
    flat.to_parquet("lz4-hadoop.parquet", engine="fastparquet", compression="LZ4")
    assert pq.read_table("lz4-hadoop.parquet")["flow"].to_pylist() == values(400)


def spreadsheets(folder):
    """Drafts each workbook, and has LibreOffice calculate it and save it in three formats."""
    book = openpyxl.Workbook()
    book.active.title = "About"
    book.active.append(["Synthetic records for tests"])

    def sheet(name, rows, *merged):
        made = book.create_sheet(name)
        for row in rows:
            made.append(row)
        for cells in merged:
            made.merge_cells(cells)
        return made

    # Formulas make these dates, since the draft's format cannot state those around 1900.
    daily = sheet("Daily", [["Date", "Flow (m3/s)"]]
                  + [[f"=DATE(1899,12,1)+{i}", value] for i, value in enumerate(values(120))])
    for date, flow in daily.iter_rows(min_row=2):
        date.number_format, flow.number_format = "DD.MM.YY", "0"
    hourly = sheet("Hourly", [["Date", "Time", "Level"]]
                   + [[datetime.date(1965, 1, 1 + i // 24), datetime.time(i % 24), x] for i, x in enumerate(values(48))])
    hourly["C9"] = "=NA()"
    sheet("Named", [["6335020"]] + [[value] for value in values(30)])
    sheet("Merged", [["Mill Brook, yearly"], ["Year", "Flow", None, "Stage"], [None, "Mean", "Peak", "Mean"]]
          + [[1965 + i, 1, value, 2] for i, value in enumerate(values(30))], "A1:D1", "A2:A3", "B2:C2")
    sheet("Monthly", [["Year", "Month", "Rain"]]
          + [[None if i % 12 else 1965 + i // 12, i % 12 + 1, value] for i, value in enumerate(values(36))],
          "A2:A13", "A14:A25", "A26:A37")
    sheet("Summed", [["Peak"]] + [[x] for x in values(30)] + [["=SUM(A2:A31)", "Total"], ["=AVERAGE(A2:A31)", "Mean"]])
    sheet("Bare", [["Peak"]] + [[x] for x in values(30)] + [[], ["=SUM(A2:A31)"]])
    sheet("Mixed", [["Year", "Peak"]] + [[1965 + i, "1,250" if i == 9 else x] for i, x in enumerate(values(30))])
    book.save(folder / "calc.xlsx")
    for kind in ["xlsx", "xls", "ods"]:
        subprocess.run(["soffice", "--headless", "--convert-to", kind, str(folder / "calc.xlsx")], check=True)


parquet()
parquet_beyond_numbers()
with tempfile.TemporaryDirectory() as draft:
    spreadsheets(Path(draft))
