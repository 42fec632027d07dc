"""Requests per second of the substance page, against unmodified Datasette's table page on the same file."""

import statistics
import time

from serving import serving, visit, well_filled_substances

from permea.db import database_path

CLIENTS, ROUNDS, SECONDS = 4, 3, 4
TARGET = 3


def rate(port: int, paths: list[str]) -> float:
    start = time.perf_counter()
    times, errors = visit(port, paths, CLIENTS, SECONDS)
    if errors:
        raise SystemExit(f"errors: {dict(errors)}")
    return len(times) / (time.perf_counter() - start)


def main() -> None:
    substances = well_filled_substances()
    file = database_path()
    table = f"/{file.stem}/norms"
    with (
        serving("permea.cli", "serve") as (ours, _),
        serving("datasette", "serve", "--immutable", str(file)) as (stock, _),
    ):
        cases = {
            "Permea, substance page": (ours, [f"/substances/{name}" for name in substances]),
            "Datasette, table page": (stock, [table]),
            "Datasette, rows of one substance": (stock, [f"{table}?substance={name}" for name in substances]),
            "Permea, table page": (ours, ["/permea/norms"]),
        }
        # The cases take turns, so that a busy moment hits them alike. The first round warms up.
        rounds = [[rate(*case) for case in cases.values()] for _ in range(1 + ROUNDS)][1:]
    rates = [statistics.median(case) for case in zip(*rounds, strict=True)]
    for name, per_second in zip(cases, rates, strict=True):
        print(f"{name:34}{per_second:7.1f} requests/s")
    print(
        f"The substance page serves {rates[0] / rates[1]:.1f} times Datasette's table page (target {TARGET})."
    )


if __name__ == "__main__":
    main()
