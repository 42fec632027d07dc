"""The mean risk limit for the same substances and pipes: by pipepermcalc, by SQL and by the array call."""

import random
import time
import tracemalloc
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from pipepermcalc.pipe import Pipe as PeerPipe
from pipepermcalc.pipe import Segment

from permea import calculators
from permea.calculators.materials import MEAN, PE40
from permea.db import connect
from permea.db.catalogue import Catalogue

# All have a limit of 1 µg/l at the tap, and a name that the peer matches rightly.
SUBSTANCES = ("Benzeen", "Tolueen", "Ethylbenzeen", "Naftaleen")
CASES, SQL_REPEATS, SCENARIOS = 30, 5000, 1_000_000

Case = tuple[str, float, float, float, float, float]


def timed(run: Callable[[], Any], rounds: int = 1) -> tuple[Any, float]:
    """The result, and the best time in seconds."""
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        result = run()
        times.append(time.perf_counter() - start)
    return result, min(times)


def by_peer(case: Case) -> float:
    name, length_m, diameter_mm, wall_mm, flow_m3_day, temperature_c = case
    pipe = PeerPipe([Segment("pipe", PE40, length_m, diameter_mm / 1000, wall_mm / 1000)])
    conditions = {"temperature_groundwater": temperature_c, "flow_rate": flow_m3_day}
    pipe.set_conditions(name, concentration_drinking_water=0.001, suppress_print=True, **conditions)
    pipe.validate_input_parameters()
    return 1000 * pipe.calculate_mean_allowable_gw_concentration()


def main() -> None:
    warnings.simplefilter("ignore")
    rng = random.Random(1)
    u = rng.uniform
    cases = [
        (rng.choice(SUBSTANCES), u(5, 50), u(15, 50), u(2, 6), u(0.2, 2), u(5, 20)) for _ in range(CASES)
    ]
    theirs, peer_s = timed(lambda: [by_peer(case) for case in cases])

    connection = connect()
    query = f"""with recursive
        repeat(n) as (select 1 union all select n + 1 from repeat where n < {SQL_REPEATS}),
        cases(name, l, d, w, q, t) as (values {", ".join(map(str, cases))})
        select avg(risk_limit(name, 'PE40', 'mean', l + 0 * n, d, w, q, t)) from cases, repeat"""
    (by_sql,), sql_s = timed(lambda: connection.execute(query).fetchone(), rounds=3)

    catalogue = Catalogue(connection)
    fields = (
        "molar_mass_g_mol",
        "solubility_mg_l",
        "log_kow",
        "regression_group",
        "drinking_water_limit_ug_l",
    )
    rows = [[getattr(catalogue.chemical(name), field) for field in fields] + sizes for name, *sizes in cases]
    tracemalloc.start()
    columns = [np.resize(column, SCENARIOS) for column in np.array(rows).T]

    def by_array() -> Any:
        chemical, pipe = calculators.Chemical(*columns[:5]), calculators.Pipe(*columns[5:])
        return calculators.risk_limit(chemical, PE40, MEAN, pipe)

    by_array()
    peak_mb = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    ours, array_s = timed(by_array, rounds=3)

    peer_us = 1e6 * peer_s / CASES
    print(f"pipepermcalc  {peer_us:12.2f} µs per limit (much of it is fuzzy matching of the name)")
    for name, us in (("SQL", 1e6 * sql_s / CASES / SQL_REPEATS), ("array", 1e6 * array_s / SCENARIOS)):
        print(f"{name:12}  {us:12.2f} µs per limit, {peer_us / us:,.0f} times as fast")
    print(f"a million scenarios: {peak_mb:.0f} MB at most, inputs included")
    print(f"off the peer (default tolerance) by at most: {max(abs(ours[:CASES] / theirs - 1)):.2%}")
    print(f"SQL against array: {abs(by_sql / ours[:CASES].mean() - 1):.0e}")


if __name__ == "__main__":
    main()
