"""`permea screen` on a made-up long table, from start-up to a written file, beside pandas reading it."""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import xlsxwriter

from permea.db import connect

RUNS = 5
SIZES = (10_000, 100_000)
SUFFIXES = ("txt", "csv", "json", "xlsx", "html")
ANALYTES = (
    "benzeen", "tolueen", "ethylbenzeen", "o-xyleen", "p- en m-xyleen", "styreen", "naftaleen",
    "fenantreen", "antraceen", "fluorantheen", "chryseen", "benzo(a)pyreen", "acenafteen", "fenol",
    "vinylchloride", "dichloormethaan", "trichloormethaan", "tetrachloormethaan", "trichlooretheen",
    "tetrachlooretheen", "1,1-dichloorethaan", "1,2-dichloorethaan", "1,1,1-trichloorethaan",
    "1,1,2-trichloorethaan", "cis-1,2-dichlooretheen", "trans-1,2-dichlooretheen", "1,1-dichloorpropaan",
    "1,2-dichloorpropaan", "1,3-dichloorpropaan", "monochloorbenzeen", "1,2-dichloorbenzeen",
    "1,4-dichloorbenzeen", "MTBE", "pentachloorfenol", "PCB 28", "minerale olie C10-C12",
    "minerale olie C12-C22", "minerale olie C22-C30", "minerale olie C30-C40", "minerale olie C10-C40",
)  # fmt: skip


def write_report(path: Path, results: int) -> None:
    """A third of the samples are soil, and half of the results are non-detects."""
    rng = random.Random(1)
    lines = ["Monster;Parameter;Waarde;Eenheid"]
    for sample in range(results // len(ANALYTES)):
        for analyte in ANALYTES:
            value = "<0,2" if rng.random() < 0.5 else f"{10 ** rng.uniform(-1, 3):.2f}".replace(".", ",")
            lines.append(f"M{sample};{analyte};{value};{'µg/l' if sample % 3 else 'mg/kg ds'}")
    path.write_text("\n".join(lines), encoding="utf-8")


def write_workbook(path: Path, report: Path) -> None:
    """The same table as a spreadsheet holds it: shared texts, a bold header and numbers with a format."""
    with xlsxwriter.Workbook(path) as book:
        sheet, decimals = book.add_worksheet(), book.add_format({"num_format": "0.00"})
        header, *rows = (line.split(";") for line in report.read_text(encoding="utf-8").splitlines())
        sheet.write_row(0, 0, header, book.add_format({"bold": True}))
        for index, row in enumerate(rows, 1):
            sheet.write_row(index, 0, row)
            if not row[2].startswith("<"):
                sheet.write_number(index, 2, float(row[2].replace(",", ".")), decimals)


def run(*arguments: object) -> tuple[float, float, float]:
    """Of several runs of a Python process, the one with the median CPU time."""
    return sorted((run_once(*arguments) for _ in range(RUNS)), key=lambda times: times[1])[RUNS // 2]


def run_once(*arguments: object) -> tuple[float, float, float]:
    """Wall seconds, CPU seconds and peak MB of a Python process."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {arguments}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes


def main() -> None:
    connect().close()  # a build is not part of the time
    with tempfile.TemporaryDirectory() as folder:
        small, large = (Path(folder, f"{size}.csv") for size in SIZES)
        for path, size in zip((small, large), SIZES, strict=True):
            write_report(path, size)
        _, peer_s, _ = run("-c", "import pandas, sys; pandas.read_csv(sys.argv[1], sep=';')", large)
        print(f"{SIZES[1]:,} results; pandas.read_csv, with its start-up: {peer_s:.2f} CPU s")
        print(f"output  wall s  CPU s  peak MB  × pandas  × the CPU time for {SIZES[0]:,}")
        for suffix in SUFFIXES:
            output = Path(folder, f"out.{suffix}")
            _, small_s, _ = run("-m", "permea.cli", "screen", small, "--output", output)
            wall_s, cpu_s, megabytes = run("-m", "permea.cli", "screen", large, "--output", output)
            ratios = f"{cpu_s / peer_s:10.1f}{cpu_s / small_s:7.1f}"
            print(f"{suffix:6}{wall_s:8.1f}{cpu_s:7.1f}{megabytes:9.0f}{ratios}")
        workbook = large.with_suffix(".xlsx")
        write_workbook(workbook, large)
        _, peer_s, _ = run(
            "-c", "import pandas, sys; pandas.read_excel(sys.argv[1], engine='openpyxl')", workbook
        )
        print(f"The same from XLSX; pandas.read_excel with openpyxl, with its start-up: {peer_s:.2f} CPU s")
        wall_s, cpu_s, megabytes = run(
            "-m", "permea.cli", "screen", workbook, "--output", Path(folder, "out.txt")
        )
        print(f"{'txt':6}{wall_s:8.1f}{cpu_s:7.1f}{megabytes:9.0f}{cpu_s / peer_s:10.2f}")


if __name__ == "__main__":
    main()
