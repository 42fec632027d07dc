"""A seeded report reads back exactly in every ordinary layout, also by the mapping that is written for it."""

import random

import pytest

from permea.screening.account import Concern
from permea.screening.reading import read_report

SUBSTANCES = {
    "benzeen": "benzene",
    "Toluene": "toluene",
    "TCE": "trichloroethene",
    "naftaleen": "naphthalene",
}
LIMIT = "0.2"


class MadeUp:
    def __init__(self, rng):
        self.rng = rng
        self.analytes = rng.sample(list(SUBSTANCES), rng.randint(1, 4))
        wells = rng.sample(["W1", "PB 2", "MW-3", "Noord", "07", "B4_0.5"], rng.randint(1, 3))
        dates = rng.sample(["2021-03-02", "2022-04-05"], rng.randint(1, 2))
        self.samples = [(well, date) for well in wells for date in dates]
        self.values = {
            (sample, analyte): rng.choice([LIMIT, LIMIT, LIMIT, "3", "12.5", "9000", "0.7"])
            for sample in self.samples
            for analyte in self.analytes
        }
        self.flags = rng.choice(["in the cell", "as a word", "after", "before"])
        self.flag_heading = rng.choice(["Flag", "Qualifier", "", "Q" * (self.flags == "after")])
        self.naming = rng.choice(["Monster", "Well", "Sample ID", "Location"])
        self.limits = (
            [rng.choice(["RL", "LOQ", "LOR"])] if self.flags == "as a word" or rng.random() < 0.3 else []
        )

    def with_flag(self, text, flag=""):
        return {"after": [text, flag], "before": [flag, text]}.get(self.flags, [text])

    def headings(self, texts):
        return [cell for text in texts for cell in self.with_flag(text, self.flag_heading)]

    def spread(self, texts):
        return [cell for text in texts for cell in self.with_flag(text)]

    def cells(self, samples, analytes):
        cells = []
        for value in (self.values[sample, analyte] for sample in samples for analyte in analytes):
            if value != LIMIT:
                cells += self.with_flag(value, self.rng.choice(["", "J"]) if self.flags == "after" else "")
            else:
                text = {"in the cell": f"<{LIMIT}", "as a word": "n.d."}.get(self.flags, LIMIT)
                cells += self.with_flag(text, "U" if self.flags == "after" else "<")
        return cells

    def long(self):
        yield [self.naming, "Date", "Analyte", *self.headings(["Result"]), "Unit", *self.limits]
        for sample, analyte in self.values:
            yield [*sample, analyte, *self.cells([sample], [analyte]), "ug/l", *[LIMIT] * len(self.limits)]

    def samples_down(self):
        yield [self.naming, "Date", *self.headings(self.analytes)]
        yield [self.rng.choice(["", "Unit"]), "", *self.spread(["ug/l"] * len(self.analytes))]
        for heading in self.limits:
            yield [heading, "", *self.spread([LIMIT] * len(self.analytes))]
        for sample in self.samples:
            yield [*sample, *self.cells([sample], self.analytes)]

    def analytes_down(self):
        wells, dates = zip(*self.samples, strict=True)
        left, gap = ["Analyte", "Unit", *self.limits], [""] * (1 + len(self.limits))
        over_results = self.rng.choice([None, "Result", ""])
        yield (
            [*left, *self.headings(wells)]
            if over_results is None
            else [self.naming, *gap, *self.spread(wells)]
        )
        yield ["Date", *gap, *self.spread(dates)]
        if over_results is not None:
            yield [*left, *self.headings([over_results] * len(wells))]
        for analyte in self.analytes:
            yield [analyte, "ug/l", *[LIMIT] * len(self.limits), *self.cells(self.samples, [analyte])]


@pytest.mark.parametrize("layout", ["long", "samples_down", "analytes_down"])
@pytest.mark.parametrize("seed", range(2))
def test_a_report_reads_back(db, layout, seed):
    rng = random.Random(f"{layout} {seed}")
    for _ in range(25):
        made_up = MadeUp(rng)
        rows = [*rng.choice([[], [["Project 12"], []]]), *getattr(made_up, layout)()]
        content = "\n".join(map(";".join, rows)).encode()
        report = read_report(content, db)
        taken = {name: (where.place, str(where.date)) for name, where in report.whereabouts.items()}
        assert sorted(
            (taken[a.sample], a.substance, a.qualifier, a.value) for a in report.analyses
        ) == sorted(
            (sample, SUBSTANCES[analyte], "<" if value == LIMIT else "=", float(value))
            for (sample, analyte), value in made_up.values.items()
        ), content.decode()
        assert all(item.concern is Concern.NONE for item in report.account.left_out), content.decode()
        assert read_report(content, db, mapping=report.review.as_yaml().encode()).analyses == report.analyses
