"""`seasam tickets`, checks included, against a plain pandas read and group-by, and a bare DuckDB scan.

Each runs in its own process, and the quickest of its runs counts. Use an idle machine.

python benchmarks/tickets.py [--rows 1000000 10000000] [--wide] [--repeats 3]
"""

import argparse
import io
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import duckdb
import pandas as pd

# Three items a ticket, from 5,000 vessels and 60 plants, in no order.
TICKETS = """
SELECT
    2014 AS ADFG_B_BATCH_YEAR,
    10000000 + i // 3 AS ADFG_H_SEQ_TICKET_NUMBER,
    i % 3 + 1 AS ADFG_I_ITEM_NUMBER,
    strftime(DATE '2014-01-01' + draw(i // 3, 1, 365), '%Y%m%d') AS ADFG_H_DATE_LANDED,
    printf('%05d', draw(i // 3, 2, 5000) + 1) AS CFEC_CORRECTED_ADFG,
    ['KOD', 'DUT', 'AKU', 'SPT', 'NAK'][draw(i // 3, 3, 5) + 1] AS ADFG_H_PORT_CODE,
    printf('F%05d', draw(i // 3, 4, 60) + 1) AS ADFG_H_PROCESSOR_CODE,
    ['47', '07', '61', '91', '03'][draw(i // 3, 5, 5) + 1] AS ADFG_H_GEAR_CODE,
    ['270', '110', '710', '420', '200'][draw(i, 6, 5) + 1] AS ADFG_I_SPECIES_CODE,
    '01' AS ADFG_I_DELIVERY_CODE,
    if(i % 25 = 0, '99', '60') AS ADFG_I_DISPOSITION_CODE,
    '16' AS ADFG_I_HARVEST_CODE,
    draw(i, 7, 20000) + 1 AS ADFG_I_POUNDS,
    draw(i, 7, 20000) + 1 AS CFEC_WHOLE_POUNDS,
    (if(i % 25 = 0, 0, draw(i, 8, 2000000) + 1) / 100)::DECIMAL(12, 2) AS CFEC_VALUE,
    if(i % 25 = 0, 'N', 'C') AS CFEC_LANDING_STATUS,
    'M 7GG' AS CFEC_PMT_FSHY,
    'R' AS CFEC_ADR_RESIDENCY
    {more}
FROM range({rows}) AS numbers(i)
"""
# A full extract has 108 columns.
UNUSED = "".join(f", {value} AS UNUSED_{at}" for at, value in enumerate(["draw(i, 9, 99)", "'AB'", "NULL"] * 30))
PANDAS = """
import sys, pandas
rows = pandas.read_csv(sys.argv[1]).query("CFEC_LANDING_STATUS == 'C'")
groups = rows.groupby(["ADFG_H_PORT_CODE", "ADFG_H_GEAR_CODE", "ADFG_I_SPECIES_CODE"])
print(groups[["CFEC_WHOLE_POUNDS", "CFEC_VALUE"]].sum().to_csv())
"""
# The same sums with no checks: about the least that any reader of the file can take.
DUCKDB = """
import sys, duckdb
rows = duckdb.read_csv(sys.argv[1]).filter("CFEC_LANDING_STATUS = 'C'")
groups = "ADFG_H_PORT_CODE, ADFG_H_GEAR_CODE, ADFG_I_SPECIES_CODE"
duckdb.execute("SET enable_progress_bar = false")
sums = rows.aggregate("sum(CFEC_WHOLE_POUNDS), sum(CFEC_VALUE)", groups).fetchall()
print("dollars", *(row[1] for row in sums), sep="\\n")
"""


def write(path, rows, wide):
    with duckdb.connect() as database:
        database.execute("SET enable_progress_bar = false")
        database.execute("CREATE MACRO draw(i, stream, size) AS (hash(i * 16 + stream) % size)::INTEGER")
        database.sql(TICKETS.format(rows=rows, more=UNUSED * wide)).write_csv(str(path))


def measure(*arguments, cwd):
    """Seconds on the clock, seconds of CPU, peak gigabytes, and the dollars printed."""
    start = time.perf_counter()
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([sys.executable, *map(str, arguments)], cwd=cwd, text=True, **pipes)
    printed = process.stdout.read()
    _, _, usage = os.wait4(process.pid, 0)
    dollars = pd.read_csv(io.StringIO(printed)).iloc[:, -1].sum()
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e9, dollars


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[1_000_000, 10_000_000])
    parser.add_argument("--wide", action="store_true", help="write all 108 columns instead of 18")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    for rows in options.rows:
        with tempfile.TemporaryDirectory() as folder:
            write(file := Path(folder, "tickets.csv"), rows, options.wide)
            commands = {
                "seasam": ("-m", "seasam", "tickets", file, "--format", "csv"),
                "pandas": ("-c", PANDAS, file),
                "bare scan": ("-c", DUCKDB, file),
            }
            runs = [[measure(*each, cwd=folder) for each in commands.values()] for _ in range(options.repeats)]
            print(f"{rows:,} rows, {file.stat().st_size / 1e6:,.0f} MB")
        best = dict(zip(commands, map(min, zip(*runs, strict=True)), strict=True))
        usual_clock, usual_cpu, _, usual_dollars = best["pandas"]
        for name, (clock, cpu, peak, dollars) in best.items():
            assert abs(dollars / usual_dollars - 1) < 1e-12, f"{name} and pandas disagree on the dollars."
            print(
                f"  {name:>9}: {clock:5.1f} s, {cpu:5.1f} s of CPU, {peak:.2f} GB; "
                f"{usual_clock / clock:.2f} times pandas on the clock, {usual_cpu / cpu:.2f} in CPU"
            )


main()
